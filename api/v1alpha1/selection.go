package v1alpha1

// Policy is a way of choosing a station.
// +kubebuilder:validation:Enum=Nearest;ShortestTravel;ShortestQueue;EarliestAvailable;Forecast;ExpectedWait;ShortestTrip;ThreeLevel;TimeSlots;LowestCost
type Policy string

// The policies.
const (
	Nearest           Policy = "Nearest"
	ShortestTravel    Policy = "ShortestTravel"
	ShortestQueue     Policy = "ShortestQueue"
	EarliestAvailable Policy = "EarliestAvailable"
	Forecast          Policy = "Forecast"
	ExpectedWait      Policy = "ExpectedWait"
	ShortestTrip      Policy = "ShortestTrip"
	ThreeLevel        Policy = "ThreeLevel"
	TimeSlots         Policy = "TimeSlots"
	LowestCost        Policy = "LowestCost"
)

// ControllerScope says which requests one controller handles.
// +kubebuilder:validation:Enum=District;City
type ControllerScope string

// The scopes of a controller.
const (
	PerDistrict ControllerScope = "District"
	PerCity     ControllerScope = "City"
)

// Selection says how a station is chosen. Settings that the policy does not use are no error, so a
// Sweep can vary the policy alone. A setting that no policy of the manifest uses draws a warning.
type Selection struct {
	// Policy chooses among the stations in reach. Ties go to the nearer, then the first listed.
	// Nearest: the shortest drive. ShortestTravel: the quickest drive. ShortestQueue: the best
	// place in line. EarliestAvailable: the first to have a free charger. Forecast: the same at the
	// time of arrival, from forecasts that count reservations. ExpectedWait: the least wait, from the
	// reservations themselves. ShortestTrip: the earliest arrival at the trip's destination, with
	// reservations. ThreeLevel: weighs travel, solar power and congestion, and binds a charger.
	// TimeSlots: books a slot on a charger's calendar. LowestCost: the least price plus the value of the driver's time.
	// Default: Nearest.
	// +optional
	Policy Policy `json:"policy,omitempty"`

	// Controller is District for one controller in each district, or City for one in all.
	// Default: District.
	// +optional
	Controller ControllerScope `json:"controller,omitempty"`

	// Candidates is how many stations are considered: the nearest in a straight line. Default: 32.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1024
	Candidates int32 `json:"candidates,omitempty"`

	// MaxDistance is the longest drive that a driver accepts. With no station that near, they go to the
	// nearest. Default: as far as the battery goes.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	MaxDistance Length `json:"maxDistance,omitempty"`

	// MaxTravel is the same limit in driving time. Default: 30m for ThreeLevel, otherwise none.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	MaxTravel Duration `json:"maxTravel,omitempty"`

	// CountEnRoute makes a controller with Live information count the drivers it has sent to a station
	// as if they were there. Default: true.
	// +optional
	CountEnRoute *bool `json:"countEnRoute,omitempty"`

	// Retries is how many other stations a driver tries after finding one full or broken, or turning down a
	// bound charger. Default: 2.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=4
	Retries *int32 `json:"retries,omitempty"`

	// AskAgainAfter is how long a fleet's driver who went unserved waits before a new request.
	// Default: 15m.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	AskAgainAfter Duration `json:"askAgainAfter,omitempty"`

	// LostIfUnserved is the time that lostHours counts for a driver of arrivals or sessions who leaves with no charge.
	// The time that the charge would have taken is added. Default: 1h.
	// +optional
	LostIfUnserved Duration `json:"lostIfUnserved,omitempty"`

	// ForecastEntries is the number of times within forecastHorizon for which a station forecasts.
	// Default: 10.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	ForecastEntries int32 `json:"forecastEntries,omitempty"`

	// ForecastHorizon is how far ahead a station forecasts. Default: information.publishEvery.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	ForecastHorizon Duration `json:"forecastHorizon,omitempty"`

	// ForecastAsPrinted follows line 2 of the paper's Algorithm 4 to the letter: a station with a free charger and no
	// reservation ahead forecasts the time of publication, not that of the entry. Default: false.
	// +optional
	ForecastAsPrinted bool `json:"forecastAsPrinted,omitempty"`

	// ValueOfTime is what an hour of driving, queueing or charging is worth to a driver, for LowestCost. Default: "15".
	// +optional
	ValueOfTime Amount `json:"valueOfTime,omitempty"`

	// ThreeLevel holds the settings of that policy.
	// +optional
	ThreeLevel ThreeLevelSettings `json:"threeLevel,omitzero"`

	// TimeSlots holds the settings of that policy.
	// +optional
	TimeSlots TimeSlotSettings `json:"timeSlots,omitzero"`

	// Drivers says how drivers treat a bound charger or a booked slot.
	// +optional
	Drivers Drivers `json:"drivers,omitzero"`
}

// ThreeLevelSettings are the weights and deadlines of three-level selection.
type ThreeLevelSettings struct {
	// TravelWeight weighs the travel time in the second level. Default: 50%.
	// +optional
	TravelWeight Share `json:"travelWeight,omitempty"`
	// EnergyWeight weighs renewable use and congestion in the second level. Default: 50%.
	// +optional
	EnergyWeight Share `json:"energyWeight,omitempty"`
	// ResponseDeadline is how long a driver has to answer an offer. Default: 1m.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	ResponseDeadline Duration `json:"responseDeadline,omitempty"`
	// ArrivalDeadline is how long after the offer the charger stays bound. Default: 30m.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	ArrivalDeadline Duration `json:"arrivalDeadline,omitempty"`
}

// Drivers says how drivers treat an offer. A driver who gives up counts as unserved. The shares default
// to 0% and add up to at most 100%. TimeSlots uses only noShow.
type Drivers struct {
	// ResponseTime is how long a driver takes to answer. Default: none.
	// +optional
	ResponseTime *DurationRange `json:"responseTime,omitempty"`
	// Reject is the share of offers after which the driver gives up.
	// +optional
	Reject Share `json:"reject,omitempty"`
	// AskAgain is the share of offers after which the driver asks for another station.
	// +optional
	AskAgain Share `json:"askAgain,omitempty"`
	// Cancel is the share of offers that the driver accepts, then cancels on the way.
	// +optional
	Cancel Share `json:"cancel,omitempty"`
	// NoShow is the share of offers that the driver accepts and never comes for.
	// +optional
	NoShow Share `json:"noShow,omitempty"`
}

// Assignment is a way of giving out time slots.
// +kubebuilder:validation:Enum=RandomFit;BestFit;Refit;Heuristic;Exact
type Assignment string

// The assignments.
const (
	RandomFit Assignment = "RandomFit"
	BestFit   Assignment = "BestFit"
	Refit     Assignment = "Refit"
	Heuristic Assignment = "Heuristic"
	Exact     Assignment = "Exact"
)

// Planned says whether a plans many requests together.
func (a Assignment) Planned() bool { return a == Refit || a == Heuristic || a == Exact }

// TimeSlotSettings say how slots on the chargers' calendars are booked.
type TimeSlotSettings struct {
	// Assignment is RandomFit or BestFit, which each driver does alone by radio, or Refit (the paper's CSAH),
	// Heuristic or Exact, which plan many requests together. Default: BestFit.
	// +optional
	Assignment Assignment `json:"assignment,omitempty"`

	// Unit is the step of the calendars. Default: 1m.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Unit Duration `json:"unit,omitempty"`

	// RadioRange is how far a vehicle reaches stations, and within which stations are neighbours.
	// Default: 5km.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	RadioRange Length `json:"radioRange,omitempty"`

	// Threshold is the longest latency, from request to the end of charging, that a slot may give.
	// Default: 100m.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Threshold Duration `json:"threshold,omitempty"`

	// BalanceWeight weighs the imbalance between neighbouring stations; latency has the rest.
	// Default: 50%.
	// +optional
	BalanceWeight Share `json:"balanceWeight,omitempty"`

	// MessageLoss is the share of radio messages that are lost. Default: 0%.
	// +optional
	MessageLoss Share `json:"messageLoss,omitempty"`

	// MessageRetries is how often an unanswered message is sent again. Default: 3.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=20
	MessageRetries *int32 `json:"messageRetries,omitempty"`

	// BatchWindow is how long Refit, Heuristic and Exact collect requests before they plan. Default: they plan
	// the whole run in advance, which only arrivals allow.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	BatchWindow Duration `json:"batchWindow,omitempty"`

	// NodeBudget bounds the search of Exact for each plan. Default: 100000.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	NodeBudget int64 `json:"nodeBudget,omitempty"`

	// WriteLP adds the first plan's model to the results as plan.lp, for another solver.
	// +optional
	WriteLP bool `json:"writeLP,omitempty"`
}

// Matching is a way of pairing drivers with providers.
// +kubebuilder:validation:Enum=Greedy;Batch
type Matching string

// The matchings.
const (
	Greedy Matching = "Greedy"
	Batch  Matching = "Batch"
)

// V2V says how drivers are paired with providers.
type V2V struct {
	// Matching is Greedy for the nearest free provider at once, or Batch for the least total distance
	// over the requests of a window. Default: Greedy.
	// +optional
	Matching Matching `json:"matching,omitempty"`

	// BatchWindow is how long Batch collects requests. Default: 1m.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	BatchWindow Duration `json:"batchWindow,omitempty"`

	// MaxWait is how long a driver waits for a provider to come free before counting as unserved; 0s
	// for not at all. Where there are plug-in stations, the driver goes to one instead of waiting.
	// Default: no limit.
	// +optional
	MaxWait Duration `json:"maxWait,omitempty"`
}
