package export

import (
	"cmp"
	"fmt"
	"path"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// The mounts of an export's pod, below source.MountRoot.
const (
	// DestinationMount has the volume, or the keys of the bucket.
	DestinationMount = "export/destination"
	// ScratchMount is an emptyDir, where the result folder is written before it is copied.
	ScratchMount = "export/scratch"
)

// Folder returns the folder of a valid export, relative to the root of its volume or bucket. The root itself is ".".
func Folder(to v1alpha1.Export, runName string) string {
	var given string
	if to.Volume != nil {
		given = to.Volume.Path
	} else {
		given = to.S3.Prefix
	}
	return path.Clean(strings.Trim(cmp.Or(given, runName), "/"))
}

// Describe names a destination in messages.
func Describe(to v1alpha1.Export, runName string) string {
	if to.Volume != nil {
		return "volume " + path.Join(to.Volume.ClaimName, Folder(to, runName))
	}
	return fmt.Sprintf("s3://%s at %s", path.Join(to.S3.Bucket, Folder(to, runName)), to.S3.Endpoint)
}
