// Package zipmember unpacks one file of a zip archive within a limit.
package zipmember

import (
	"archive/zip"
	"fmt"

	"chargesim.dev/chargesim/workers/input/text"
)

// Read unpacks a member of at most limit bytes. It trusts the size that the member states, since archive/zip reads no
// further.
func Read(file *zip.File, limit int64) ([]byte, error) {
	if file.UncompressedSize64 > uint64(limit) {
		return nil, fmt.Errorf("the file holds more than %d MiB once unpacked: cut it to the part you need", limit>>20)
	}
	reader, err := file.Open()
	if err != nil {
		return nil, fmt.Errorf("%w: zip it again", err)
	}
	defer reader.Close()
	const plausibleRatio = 20
	return text.Unpack("zip", reader, int64(min(file.UncompressedSize64, plausibleRatio*min(file.CompressedSize64, 1<<22))), limit)
}
