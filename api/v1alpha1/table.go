package v1alpha1

// RowFilter maps a heading of a table to the value of the rows to keep.
// +kubebuilder:validation:MinProperties=1
// +kubebuilder:validation:MaxProperties=8
type RowFilter map[string]string

// FileTimes says how to read the times in a table, where the file leaves that open.
type FileTimes struct {
	// TimeColumn is the heading of the times. Default: the first column of starts.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	TimeColumn string `json:"timeColumn,omitempty"`

	// TimeZone is the clock of the file's times: a name such as Europe/Berlin or UTC, or a fixed offset such as "+10:00".
	// Default: what the file states, or else the city's.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	TimeZone string `json:"timeZone,omitempty"`

	// TimesAre says whether each time starts or ends its step. Default: Starts, unless the file shows that they are ends.
	// +optional
	// +kubebuilder:validation:Enum=Starts;Ends
	TimesAre string `json:"timesAre,omitempty"`

	// PeriodLength is the length of a day's numbered periods, such as 30m. Default: a day divided by their number.
	// +optional
	PeriodLength Duration `json:"periodLength,omitempty"`
}

// PointColumns says where a table of points has their positions.
type PointColumns struct {
	// Lon heads the longitudes.
	// +optional
	Lon string `json:"lon,omitempty"`
	// Lat heads the latitudes.
	// +optional
	Lat string `json:"lat,omitempty"`
	// East heads the eastings.
	// +optional
	East string `json:"east,omitempty"`
	// North heads the northings.
	// +optional
	North string `json:"north,omitempty"`
	// CRS is the coordinate system of the eastings and northings, such as EPSG:3035. Default: the map's own metres.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	CRS string `json:"crs,omitempty"`
}

// filtered is a part of a manifest that has the fields from and where.
type filtered interface {
	filter() (from *Source, where *RowFilter)
}

func (p *ProfileFile) filter() (*Source, *RowFilter)  { return p.From, p.Where }
func (p *PerEnergy) filter() (*Source, *RowFilter)    { return p.From, p.Where }
func (g *StationGroup) filter() (*Source, *RowFilter) { return g.From, g.Where }
func (s *Sessions) filter() (*Source, *RowFilter)     { return &s.From, s.Where }
func (o *Observed) filter() (*Source, *RowFilter)     { return &o.From, o.Where }
func (p *Places) filter() (*Source, *RowFilter)       { return &p.From, p.Where }
func (c *Commutes) filter() (*Source, *RowFilter)     { return &c.From, c.Where }
func (m *Models) filter() (*Source, *RowFilter)       { return &m.From, m.Where }

// validateTables refuses the settings of a file where there is no file.
func (m *Model) validateTables(c *checker) {
	// A struct and the ProfileFile that it embeds are both visited, under one path.
	last := "."
	eachField(m, func(path string, part filtered) {
		if from, where := part.filter(); path != last {
			c.require(from != nil || where == nil, path+".where", "goes with from: name a file, or leave it out")
		}
		last = path
	})
	eachField(m, func(path string, file *ProfileFile) {
		c.require(file.From != nil || file.FileTimes == FileTimes{}, path, fileTimesNeedFile)
	})
}

const fileTimesNeedFile = "timeColumn, timeZone, timesAre and periodLength go with from"
