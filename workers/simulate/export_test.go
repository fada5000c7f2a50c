package simulate

var (
	EncodeCheckpoint = encodeCheckpoint
	Restore          = restore
	EncodePart       = encodePart
	Seal             = seal
)
