package xmlstream

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

// ids lists those of the root's children.
func ids(data []byte) (string, error) {
	x, err := Open(data)
	if err != nil {
		return "", err
	}
	var found []string
	for range x.Children() {
		found = append(found, x.Name("id"))
	}
	return strings.Join(found, " "), x.Close()
}

func gzipped(tb testing.TB, text string) []byte {
	tb.Helper()
	var out bytes.Buffer
	writer := gzip.NewWriter(&out)
	_, err := writer.Write([]byte(text))
	inputtest.Must(tb, err)
	inputtest.Must(tb, writer.Close())
	return out.Bytes()
}

const sample = "<?xml version='1.0' encoding='UTF-8'?>\n<!DOCTYPE r SYSTEM 'r.dtd'>\n<r><a id='Köln'><a id='inner'/></a>\n<b id='x&amp;y'/></r>\n"

func TestChildrenInAnyEncoding(t *testing.T) {
	forms := inputtest.Reencoded(t, sample)
	forms["gzip"] = gzipped(t, sample)
	for size := headBytes - 30; size < headBytes; size++ {
		forms[strings.Repeat("+", size)] = []byte("<r>" + strings.Repeat(" ", size) + "<a id='Köln'/><b id='x&amp;y'/></r>")
	}
	for name, form := range forms {
		if got, err := ids(form); err != nil || got != "Köln x&y" {
			t.Errorf("%.20s: got %q, %v", name, got, err)
		}
	}
}

func TestBrokenFilesAreRefused(t *testing.T) {
	packed := gzipped(t, "<r>"+strings.Repeat("<a id='1'/>", 9000)+"</r>")
	for file, want := range map[string]string{
		"a,b":                           "not an XML file",
		"<!-- -->":                      "no element",
		"<r>\n<a>":                      "line 2: the file is truncated",
		"<r>\n<a></b></r>":              "line 2: element <a> closed by </b>",
		"<r/><r/>":                      "a second document",
		strings.Repeat("<r>", 100):      "nest more than 64 deep",
		string(packed[:len(packed)-20]): "compressed data is truncated",
		"<r><a id='" + strings.Repeat("x", 600) + "'/></r>":                "longer than 512 bytes",
		string(gzipped(t, "<r>"+strings.Repeat(" ", 2*limits.TokenBytes))): "longer than 8 MiB",
	} {
		_, err := ids([]byte(file))
		inputtest.Refused(t, err, want)
	}
}

func FuzzChildren(f *testing.F) {
	f.Add([]byte(sample))
	f.Add(gzipped(f, sample))
	f.Fuzz(func(t *testing.T, data []byte) {
		plain, err := ids(data)
		if err != nil || data[0] != '<' {
			return
		}
		if packed, err := ids(gzipped(t, string(data))); err != nil || packed != plain {
			t.Errorf("gzip changes %q to %q, %v", plain, packed, err)
		}
	})
}
