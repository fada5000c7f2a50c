// Command apimoves completes apidiff for the internal types that an exported API exposes, as the type of a field or
// a parameter. A program cannot name such a type, so the type may move or be renamed. But the program can use its
// fields and methods, so those must stay. apidiff reports the first kind of change, and misses the second.
//
// Usage: apidiff -m -incompatible OLD NEW | apimoves OLD NEW
package main

import (
	"archive/zip"
	"fmt"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: apidiff -m -incompatible OLD NEW | apimoves OLD NEW")
	}
	old, now := must(readModule(os.Args[1])), must(readModule(os.Args[2]))
	findings := strings.FieldsFunc(string(must(io.ReadAll(os.Stdin))), func(r rune) bool { return r == '\n' })
	for _, finding := range breaks(old, now, findings) {
		fmt.Println(finding)
	}
}

// readModule reads a file of `apidiff -m -w`, which is an archive of each package's export data.
func readModule(file string) (module, error) {
	archive, err := zip.OpenReader(file)
	if err != nil {
		return nil, err
	}
	defer archive.Close()
	packages := module{}
	for _, entry := range archive.File {
		path, isPackage := strings.CutSuffix(entry.Name, ".x")
		if !isPackage {
			continue
		}
		data, err := entry.Open()
		if err != nil {
			return nil, err
		}
		if packages[path], err = gcexportdata.Read(data, token.NewFileSet(), map[string]*types.Package{}, path); err != nil {
			return nil, fmt.Errorf("%s in %s: %w", path, file, err)
		}
	}
	return packages, nil
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal("apimoves: ", err)
	}
	return value
}
