// Package jsonsize refuses JSON that is over a limit before it is decoded, which takes many times its size in memory.
package jsonsize

import (
	"bytes"
	"fmt"

	"chargesim.dev/chargesim/api/limits"
)

// Check bounds the length of each string, and the objects in each list or in a sequence. It leaves the syntax to a decoder.
func Check(data []byte, mostObjects int) error {
	// objects is a stack of counts of objects: first at the top level, and then directly within each open bracket.
	objects := []int{0}
	for at := 0; at < len(data); at++ {
		switch data[at] {
		case '"':
			start := at
			for at++; at < len(data) && data[at] != '"'; at++ {
				if data[at] == '\\' {
					at++
				}
				if at-start > limits.TokenBytes {
					return fmt.Errorf("line %d has a text longer than %d MiB: check that its quote is closed", lineAt(data, start), limits.TokenBytes>>20)
				}
			}
		case '{':
			if objects[len(objects)-1]++; objects[len(objects)-1] > mostObjects {
				return fmt.Errorf("the JSON lists more than %d entries: cut it to those you need", mostObjects)
			}
			fallthrough
		case '[':
			if objects = append(objects, 0); len(objects) > limits.JSONNesting+1 {
				return fmt.Errorf("line %d nests more than %d deep: export the file again", lineAt(data, at), limits.JSONNesting)
			}
		case '}', ']':
			objects = objects[:max(len(objects)-1, 1)]
		}
	}
	return nil
}

func lineAt(data []byte, at int) int { return 1 + bytes.Count(data[:at], []byte("\n")) }
