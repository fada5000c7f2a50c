package codepage

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"strings"
	"testing"
	"unicode/utf8"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

func asText(data []byte) (string, error) { return string(data), nil }

func refuse([]byte) (string, error) { return "", errors.New("no headings") }

func firstTable(data []byte) (string, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return "", err
	}
	table, err := fs.ReadFile(archive, "stops.txt")
	return string(table), err
}

func TestEachEncodingIsReadOrSuggested(t *testing.T) {
	for name, want := range map[string]string{"GBK": "名称,纬度\n东门站,32\n", "CP949": "이름,위도\n똠방,37\n", "Shift-JIS": "名称,緯度\n表参道,35\n"} {
		saved, err := encodings[name].NewEncoder().Bytes([]byte(want))
		inputtest.Must(t, err)
		var packed bytes.Buffer
		writer := gzip.NewWriter(&packed)
		_, err = writer.Write(saved)
		inputtest.Must(t, errors.Join(err, writer.Close()))
		for _, data := range [][]byte{saved, packed.Bytes(), []byte(want)} {
			if got, err := Read(data, name, asText); got != want {
				t.Errorf("%s gives %q, %v", name, got, err)
			}
		}
		if got, err := Read(inputtest.Zip(t, map[string]string{"stops.txt": string(saved)}), name, firstTable); got != want {
			t.Errorf("%s in an archive gives %q, %v", name, got, err)
		}
		for _, data := range [][]byte{saved, packed.Bytes()} {
			_, err = Read(data, "", refuse)
			inputtest.Refused(t, err, "the likely cause is the encoding")
		}
	}
}

func TestOtherTextIsNotBlamedOnItsEncoding(t *testing.T) {
	for _, file := range []string{"Gr\xf6\xdfe,Caf\xe9\n", "名称,纬度\n"} {
		if _, err := Read([]byte(file), "", refuse); strings.Contains(err.Error(), "encoding") {
			t.Errorf("%q gives %v", file, err)
		}
	}
}

func TestAWrongEncodingIsRefused(t *testing.T) {
	_, err := Read([]byte("name\nCaf\xe9,1\n"), "CP949", asText)
	inputtest.Refused(t, err, "line 2 is not valid CP949")
	_, err = Read(nil, "Big5", asText)
	inputtest.Refused(t, err, choices)
}

func FuzzRead(f *testing.F) {
	const legacy = "a,\xb1\xb1\xbe\xa9\n"
	f.Add([]byte(legacy), "GBK")
	f.Add([]byte(legacy), "")
	f.Add(inputtest.Zip(f, map[string]string{"stops.txt": legacy, "a.png": ""}), "CP949")
	f.Fuzz(func(t *testing.T, data []byte, name string) {
		if _, err := Read(data, name, refuse); err == nil {
			t.Error("the reader's error is lost")
		}
		got, err := Read(data, name, asText)
		if plain := !bytes.ContainsAny(data, "\x00\x01\x03\x08") && !bytes.HasPrefix(data, []byte("BZh")) && !isWideOrBinary(data); err == nil && name != "" && plain &&
			!strings.HasPrefix(got, "\ufeff") && !utf8.ValidString(got) {
			t.Errorf("%q is not UTF-8", got)
		}
	})
}
