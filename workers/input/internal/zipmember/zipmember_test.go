package zipmember

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

const limit = 1 << 20

// member returns the one file of an archive.
func member(t *testing.T, method uint16, content string) *zip.File {
	t.Helper()
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	entry, err := writer.CreateHeader(&zip.FileHeader{Name: "stops.txt", Method: method})
	inputtest.Must(t, err)
	_, err = entry.Write([]byte(content))
	inputtest.Must(t, err)
	inputtest.Must(t, writer.Close())
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	inputtest.Must(t, err)
	return archive.File[0]
}

func TestAMemberMayReachTheLimitButNotPassIt(t *testing.T) {
	full := strings.Repeat("0123456\n", limit/8)
	for _, method := range []uint16{zip.Store, zip.Deflate} {
		for _, content := range []string{"", "id,name\n", full} {
			if got, err := Read(member(t, method, content), limit); err != nil || string(got) != content {
				t.Errorf("method %d: %d bytes read as %d, with the error %v", method, len(content), len(got), err)
			}
		}
		_, err := Read(member(t, method, full+"7"), limit)
		inputtest.Refused(t, err, "more than 1 MiB once unpacked: cut it")
	}
}

func TestADamagedMemberIsRefusedWithAFix(t *testing.T) {
	for _, c := range []struct {
		damage func(*zip.File)
		want   string
	}{
		{func(f *zip.File) { f.Method = 99 }, "zip it again"},
		{func(f *zip.File) { f.CRC32++ }, "the zip data is damaged"},
		{func(f *zip.File) { f.UncompressedSize64-- }, "the zip data is damaged"},
		{func(f *zip.File) { f.UncompressedSize64++ }, "the zip data is truncated"},
	} {
		file := member(t, zip.Deflate, "id,name\n")
		c.damage(file)
		_, err := Read(file, limit)
		inputtest.Refused(t, err, c.want)
	}
}
