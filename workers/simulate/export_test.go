package simulate

import (
	"time"

	"chargesim.dev/chargesim/workers/model"
)

var (
	EncodeCheckpoint = encodeCheckpoint
	Restore          = restore
	Seal             = seal
)

func EncodePart(index, count int, part *model.Part) ([]byte, error) {
	return encodePart(index, count, part, times{})
}

const LeastBytesPerVehicle = leastBytesPerVehicle

// Consolidated says whether the shard that wrote a part was ever run by the first.
func Consolidated(part []byte, index, count int) bool {
	took, _, err := openPart(part, index, count)
	return err == nil && took.Gathered > 0
}

// PartThatTook returns an empty part of a shard that spent its time so.
func PartThatTook(index, count int, whole, waiting, consolidated time.Duration) []byte {
	data, _ := encodePart(index, count, &model.Part{}, times{whole, waiting, consolidated})
	return data
}
