package v1alpha1

// InformationMode is how the state of stations reaches the chooser.
// +kubebuilder:validation:Enum=Live;Broadcast;RelayCached;RelayLive
type InformationMode string

// The information modes.
const (
	Live        InformationMode = "Live"
	Broadcast   InformationMode = "Broadcast"
	RelayCached InformationMode = "RelayCached"
	RelayLive   InformationMode = "RelayLive"
)

// Relayed says whether drivers hear of stations only from buses and roadside units.
func (m InformationMode) Relayed() bool { return m == RelayCached || m == RelayLive }

// ReservationChannel is how a reservation reaches its station.
// +kubebuilder:validation:Enum=Cellular;Relay;RelayAggregated
type ReservationChannel string

// The reservation channels.
const (
	Cellular        ReservationChannel = "Cellular"
	Relay           ReservationChannel = "Relay"
	RelayAggregated ReservationChannel = "RelayAggregated"
)

// Information says what the chooser knows of the stations, and what the stations know of who is coming.
// +kubebuilder:validation:XValidation:rule="has(self.relays) || !has(self.mode) || !self.mode.startsWith('Relay')",message="this mode needs relays: buses or roadside units"
// +kubebuilder:validation:XValidation:rule="has(self.relays) || !has(self.reservations) || self.reservations == 'Cellular'",message="reservations by relay need relays: buses or roadside units"
type Information struct {
	// Mode is Live for the present state; Broadcast for the last publication; RelayCached for the
	// publication that the last relay met was carrying; RelayLive for the state at that meeting. A
	// driver who has heard nothing goes to the nearest station. Default: Live.
	// +optional
	// +kubebuilder:validation:MaxLength=16
	Mode InformationMode `json:"mode,omitempty"`

	// PublishEvery is the time between publications. Default: 300s.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	PublishEvery Duration `json:"publishEvery,omitempty"`

	// ForgetAfter is the age at which what a driver heard from a relay counts as nothing. Default: 6h.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	ForgetAfter Duration `json:"forgetAfter,omitempty"`

	// Reservations go by Cellular at once; by Relay through the first relay met on the way; or by
	// RelayAggregated, in which a relay holds them until just before the next publication.
	// Default: Cellular.
	// +optional
	Reservations ReservationChannel `json:"reservations,omitempty"`

	// ArrivalError is the most by which a reservation misstates the arrival, early or late, as a share
	// of the travel time. Default: 0%.
	// +optional
	ArrivalError Share `json:"arrivalError,omitempty"`

	// ReservationGrace is how long after its stated arrival a reservation expires. Default: 10m.
	// +optional
	ReservationGrace Duration `json:"reservationGrace,omitempty"`

	// Relays carry information between stations and vehicles by short-range radio.
	// +optional
	Relays *Relays `json:"relays,omitempty"`
}

// Relays are buses, and fixed units along their routes.
type Relays struct {
	// Range of the radio. Default: 300m.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Range Length `json:"range,omitempty"`

	// Buses and their routes.
	Buses Buses `json:"buses"`

	// RoadsideUnitsPerRoute places that many fixed relays at random along each route. Default: 0.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000
	RoadsideUnitsPerRoute int32 `json:"roadsideUnitsPerRoute,omitempty"`
}

// Buses run on generated routes, on listed stops, or by a timetable.
// +kubebuilder:validation:ExactlyOneOf=routes;lines;from
type Buses struct {
	// Routes generates that many loops: one in each district, then loops that join the first district
	// to each other one, then loops through all.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=4096
	Routes int32 `json:"routes,omitempty"`

	// Lines are loops through listed stops.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=64
	Lines []BusLine `json:"lines,omitempty"`

	// From is a GTFS feed, as a zip archive or a folder. Its bus trips replace perRoute, speed and stop.
	// +optional
	From *Source `json:"from,omitempty"`

	// Day is the date whose service in the feed runs, every day of the run, such as "2019-05-13".
	// Default: the run's own date, or else that weekday in the same season of another year, or else the feed's busiest day.
	// +optional
	// +kubebuilder:validation:MaxLength=10
	// +kubebuilder:validation:XValidation:rule="self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')",message="must be a date in quotes, such as '2024-06-30'"
	Day string `json:"day,omitempty"`

	// PerRoute is the number of buses on each route, spread evenly along it. Set 0 for roadside units
	// alone. Default: 1.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000
	PerRoute *int32 `json:"perRoute,omitempty"`

	// Speed is drawn for each leg between stops. Default: road speeds.
	// +optional
	Speed *SpeedRange `json:"speed,omitempty"`

	// Stop is the time spent at each stop. Default: none.
	// +optional
	Stop *DurationRange `json:"stop,omitempty"`
}

// BusLine is a loop: after its last stop a bus drives to the first.
type BusLine struct {
	// Name of the line.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`
	// Stops in order.
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=128
	Stops []Place `json:"stops"`
}
