package v1alpha1

// StationKind says where a station's energy comes from.
// +kubebuilder:validation:Enum=PlugIn;Lot
type StationKind string

// The kinds of station.
const (
	PlugIn StationKind = "PlugIn"
	Lot    StationKind = "Lot"
)

// StationGroup is one or more stations with the same equipment. Stations snap to the nearest road.
// +kubebuilder:validation:ExactlyOneOf=count;at;from;fromMap;fromLog
// +kubebuilder:validation:XValidation:rule="has(self.chargers) || has(self.from) || has(self.fromMap) || has(self.fromLog)",message="needs chargers, such as [{count: 2, power: 50kW}]"
// +kubebuilder:validation:XValidation:rule="!has(self.site) || !has(self.kind) || self.kind != 'Lot'",message="a Lot takes its energy from vehicles, so it has no site"
type StationGroup struct {
	// Name of the group. A lone station takes this name; several are numbered, or named by their file.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`

	// Kind is PlugIn for chargers on the grid, or Lot for a parking lot whose chargers are DC-DC
	// converters between a provider and a driver. Default: PlugIn.
	// +optional
	Kind StationKind `json:"kind,omitempty"`

	// Count spreads that many stations evenly over the roads.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100000
	Count *int32 `json:"count,omitempty"`

	// At lists the places of the stations.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=128
	At []Place `json:"at,omitempty"`

	// From is a station list: CSV, Open Charge Map JSON, GeoJSON points, or a SUMO or MATSim charger
	// file.
	// +optional
	From *Source `json:"from,omitempty"`

	// Where keeps the rows that have these values under these headings, as in {Operator: Ionity}. Default: all rows.
	// +optional
	Where *RowFilter `json:"where,omitempty"`

	// FromMap takes the places that the OpenStreetMap map tags amenity=charging_station, or for a Lot,
	// amenity=parking.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self",message="must be true, or left out"
	FromMap *bool `json:"fromMap,omitempty"`

	// FromLog makes a station of each site in the logs whose station this is, with as many chargers as the log shows.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self",message="must be true, or left out"
	FromLog *bool `json:"fromLog,omitempty"`

	// Columns names the columns of a CSV file whose headings are not recognised.
	// +optional
	Columns *StationColumns `json:"columns,omitempty"`

	// DefaultPower is the power of chargers for which the file gives none. Without it, such a file is
	// refused, and the chargers of a log get the usual rating that covers their site's sessions.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	DefaultPower Power `json:"defaultPower,omitempty"`

	// DefaultFastPower replaces defaultPower for the chargers that the file marks as DC fast chargers.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	DefaultFastPower Power `json:"defaultFastPower,omitempty"`

	// Chargers at each station. With a file, they replace the file's.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	Chargers []Chargers `json:"chargers,omitempty"`

	// SharedPower is the most that all chargers of a station draw together. They share it evenly. Default: what the
	// file says of its devices, or no limit.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	SharedPower Power `json:"sharedPower,omitempty"`

	// OpeningHours are written as in OpenStreetMap, such as "Mo-Fr 08:00-20:00; Sa 09:00-14:00" or "24/7". A closed
	// station gives no power. Default: what the file says, or always open.
	// +optional
	// +kubebuilder:validation:MaxLength=255
	OpeningHours string `json:"openingHours,omitempty"`

	// TimeLimit is how long a car may hold a charger. Default: no limit.
	// +optional
	TimeLimit *TimeLimit `json:"timeLimit,omitempty"`

	// QueueLimit is how many vehicles can wait at each station; more are turned away. Default: no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0
	QueueLimit *int32 `json:"queueLimit,omitempty"`

	// Site is the power supply of each station. Default: a grid without limit.
	// +optional
	Site *Site `json:"site,omitempty"`

	// Tariff takes the place of the model's for these stations.
	// +optional
	Tariff *Tariff `json:"tariff,omitempty"`

	// Price is what drivers pay. Default: nothing.
	// +optional
	Price *Price `json:"price,omitempty"`

	// Cost is what each station costs to build and to keep. Default: nothing.
	// +optional
	Cost *Cost `json:"cost,omitempty"`

	// Outages take chargers out of service.
	// +optional
	Outages *Outages `json:"outages,omitempty"`
}

// Chargers is a number of like chargers, each serving one vehicle at a time.
type Chargers struct {
	// Count is the number of chargers.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000
	Count int32 `json:"count"`
	// Power is the most that each draws.
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Power Power `json:"power"`
	// Current is AC, which a vehicle's maxACPower limits, or DC. Default: that of the plugs, or either.
	// +optional
	Current Current `json:"current,omitempty"`
	// Plugs are those that each has, of which one is used at a time. Default: any.
	// +optional
	Plugs Plugs `json:"plugs,omitempty"`
	// Efficiency is the share of what a charger draws that reaches the battery, at least 50%. Default: 100%.
	// +optional
	Efficiency Share `json:"efficiency,omitempty"`
}

// StationColumns gives the headings of a station list's columns. Those left out are recognised as usual.
type StationColumns struct {
	// Name heads the stations' names.
	// +optional
	Name string `json:"name,omitempty"`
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
	// Count heads the numbers of chargers.
	// +optional
	Count string `json:"count,omitempty"`
	// Power heads the power of each charger.
	// +optional
	Power string `json:"power,omitempty"`
	// PowerUnit is the unit of that column, when neither its heading nor its cells say.
	// +optional
	// +kubebuilder:validation:Enum=W;kW;MW
	PowerUnit string `json:"powerUnit,omitempty"`
	// LatLon heads one column that has the latitude and then the longitude.
	// +optional
	LatLon string `json:"latLon,omitempty"`
	// LonLat heads one that has them the other way round.
	// +optional
	LonLat string `json:"lonLat,omitempty"`
}

// Outages take chargers out of service. A vehicle on a charger that fails gets the next free one.
// +kubebuilder:validation:XValidation:rule="has(self.meanTimeBetweenFailures) == has(self.meanTimeToRepair)",message="meanTimeBetweenFailures and meanTimeToRepair go together"
type Outages struct {
	// MeanTimeBetweenFailures is the mean time for which a charger works. Times are exponential.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	MeanTimeBetweenFailures Duration `json:"meanTimeBetweenFailures,omitempty"`
	// MeanTimeToRepair is the mean time for which it is then out of service.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	MeanTimeToRepair Duration `json:"meanTimeToRepair,omitempty"`
	// WaitForRepair is how long drivers stay at a station whose chargers are all out of service. They leave at once if
	// the schedule says that it will be longer. Default: 15m.
	// +optional
	WaitForRepair Duration `json:"waitForRepair,omitempty"`
	// Schedule lists planned outages.
	// +optional
	// +kubebuilder:validation:MaxItems=64
	Schedule []Outage `json:"schedule,omitempty"`
}

// Outage is a planned outage at each station of the group.
type Outage struct {
	// Start is the time into the run at which it begins.
	Start Duration `json:"start"`
	// Duration of the outage.
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Duration Duration `json:"duration"`
	// Chargers is how many of a station's chargers it takes, from the first. Default: all.
	// +optional
	// +kubebuilder:validation:Minimum=1
	Chargers int32 `json:"chargers,omitempty"`
}

// TimeLimit moves cars on. A driver whose time is up unplugs, full or not, and parks elsewhere.
type TimeLimit struct {
	// Stay is the longest time at a charger.
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Stay Duration `json:"stay"`

	// During are the hours that count towards the stay, written like openingHours, such as "Mo-Su 09:00-20:00".
	// Default: all.
	// +optional
	// +kubebuilder:validation:MaxLength=255
	During string `json:"during,omitempty"`
}
