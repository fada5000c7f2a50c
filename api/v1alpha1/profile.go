package v1alpha1

// DateOrder says how to read a date such as 01/02/2024.
// +kubebuilder:validation:Enum=DayFirst;MonthFirst
type DateOrder string

// The orders of a date's parts.
const (
	DayFirst   DateOrder = "DayFirst"
	MonthFirst DateOrder = "MonthFirst"
)

// ProfileFile is a column of a CSV file whose rows are times of day, which repeat daily, or
// timestamps. A value holds until the next row.
type ProfileFile struct {
	// From is the CSV file.
	// +optional
	From *Source `json:"from,omitempty"`

	// Where keeps the rows that have these values under these headings, as in {meter: A7}. Default: all rows.
	// +optional
	Where *RowFilter `json:"where,omitempty"`

	// Column is the heading of the values. It is needed when the file has several columns of numbers.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Column string `json:"column,omitempty"`

	// DateOrder is needed when the file's dates can be read either way.
	// +optional
	DateOrder DateOrder `json:"dateOrder,omitempty"`

	FileTimes `json:",inline"`

	// UTCOffset is the city's offset from UTC, such as "+01:00", for a run without a timeZone. Timestamps that state
	// their zone are converted to it. Default: they are read as they are written.
	// +optional
	// +kubebuilder:validation:MaxLength=6
	// +kubebuilder:validation:XValidation:rule="self.matches('^[-+](0[0-9]|1[0-4]):[0-5][0-9]$')",message="must be a sign, hours and minutes in quotes, such as '+01:00'"
	UTCOffset string `json:"utcOffset,omitempty"`

	// FirstDay is the date in a file of timestamps on which the run starts, such as "2016-07-04".
	// Default: the run's own date, or else the same season of another year, or else the file's first day.
	// +optional
	// +kubebuilder:validation:MaxLength=10
	// +kubebuilder:validation:XValidation:rule="self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')",message="must be a date in quotes, such as '2024-06-30'"
	FirstDay string `json:"firstDay,omitempty"`
}

// PowerProfile is a power that varies with time.
// +kubebuilder:validation:ExactlyOneOf=constant;byHour;from
// +kubebuilder:validation:XValidation:rule="!has(self.from) || has(self.unit) != has(self.peak)",message="from needs either unit or peak, to say what its numbers mean"
type PowerProfile struct {
	// Constant is the power at all times.
	// +optional
	Constant Power `json:"constant,omitempty"`

	// ByHour is the power in each of the 24 hours from midnight.
	// +optional
	// +kubebuilder:validation:MinItems=24
	// +kubebuilder:validation:MaxItems=24
	ByHour []Power `json:"byHour,omitempty"`

	ProfileFile `json:",inline"`

	// Unit of the numbers in the file: a power, or the energy of each step.
	// +optional
	// +kubebuilder:validation:Enum=W;kW;MW;Wh;kWh;MWh
	Unit string `json:"unit,omitempty"`

	// Peak scales the profile so that its highest value is this power.
	// +optional
	Peak Power `json:"peak,omitempty"`
}

// Shape says how something is spread over time. Only the proportions of its numbers matter.
// +kubebuilder:validation:ExactlyOneOf=byHour;from
type Shape struct {
	// ByHour is a weight for each of the 24 hours from midnight.
	// +optional
	// +kubebuilder:validation:MinItems=24
	// +kubebuilder:validation:MaxItems=24
	// +kubebuilder:validation:items:Minimum=0
	// +kubebuilder:validation:XValidation:rule="self.exists(w, w > 0)",message="needs a weight above zero"
	ByHour []int32 `json:"byHour,omitempty"`

	ProfileFile `json:",inline"`
}
