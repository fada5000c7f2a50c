package v1alpha1

// Source says where an input file is. Its format is recognised by its content.
// +kubebuilder:validation:ExactlyOneOf=file;configMap;volume;url;upload
// +kubebuilder:validation:XValidation:rule="!(has(self.url) || has(self.upload)) || has(self.sha256)",message="url and upload need sha256, so that every run reads the same bytes"
type Source struct {
	// File is a path relative to the manifest, for `chargesim run` and `chargesim submit` only.
	// +optional
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=1024
	File string `json:"file,omitempty"`

	// ConfigMap holds the file, in the same namespace. A ConfigMap holds at most 1 MiB.
	// +optional
	ConfigMap *ConfigMapFile `json:"configMap,omitempty"`

	// Volume holds the file.
	// +optional
	Volume *VolumeFile `json:"volume,omitempty"`

	// URL is where workers download the file. On a cluster, the chart must allow its scheme and host.
	// +optional
	// +kubebuilder:validation:MaxLength=1024
	// +kubebuilder:validation:XValidation:rule="self.matches('^https?://.')",message="must start with https:// or http://"
	URL string `json:"url,omitempty"`

	// Upload is the name of a file that `chargesim submit` stored on the cluster under its sha256.
	// +optional
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=1024
	Upload string `json:"upload,omitempty"`

	// Encoding of a text file that is neither Unicode nor Western European.
	// +optional
	// +kubebuilder:validation:Enum=GBK;CP949;Shift-JIS
	Encoding string `json:"encoding,omitempty"`

	// SHA256 is the file's checksum as `sha256sum` prints it. A file that differs is refused.
	// +optional
	// +kubebuilder:validation:MaxLength=64
	// +kubebuilder:validation:XValidation:rule="self.matches('^[0-9a-fA-F]{64}$')",message="must be the 64 hex digits that sha256sum prints"
	SHA256 string `json:"sha256,omitempty"`
}

// ConfigMapFile is one key of a ConfigMap.
type ConfigMapFile struct {
	// Name of the ConfigMap.
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$`
	Name string `json:"name"`
	// Key in its data or binaryData.
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[-._a-zA-Z0-9]+$`
	Key string `json:"key"`
}

// VolumeFile is a file on a PersistentVolumeClaim, which workers mount read-only.
type VolumeFile struct {
	// ClaimName is the name of the PersistentVolumeClaim, in the same namespace.
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$`
	ClaimName string `json:"claimName"`
	// Path of the file from the root of the volume. It cannot lead out of the volume.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=1024
	Path string `json:"path"`
}

// String names the file in messages.
func (s Source) String() string {
	switch {
	case s.ConfigMap != nil:
		return "configMap " + s.ConfigMap.Name + "/" + s.ConfigMap.Key
	case s.Volume != nil:
		return "volume " + s.Volume.ClaimName + "/" + s.Volume.Path
	default:
		return s.File + s.URL + s.Upload
	}
}

// FieldSource is a Source with the path of its field below the spec, such as "map.from".
// +kubebuilder:object:generate=false
type FieldSource struct {
	Field  string
	Source *Source
	// Where is the filter that stands beside the source, or nil.
	Where *RowFilter
}

// Sources returns every input file of m in the order of the fields. The pointers lead into m.
func (m *Model) Sources() []FieldSource {
	filters := map[*Source]*RowFilter{}
	eachField(m, func(_ string, part filtered) {
		from, where := part.filter()
		filters[from] = where
	})
	var sources []FieldSource
	eachField(m, func(path string, source *Source) {
		sources = append(sources, FieldSource{path, source, filters[source]})
	})
	return sources
}
