package v1alpha1

// Fleet is a number of like vehicles. They roam between random places unless daily, routine, plans or through is set.
// +kubebuilder:validation:XValidation:rule="has(self.battery) == has(self.range) && (has(self.battery) || has(self.provider) || has(self.models))",message="needs battery and range, or models; only a provider with endless energy has neither"
// +kubebuilder:validation:XValidation:rule="!has(self.chargeBelow) || double(self.chargeBelow.split('%')[0].trim()) < (has(self.chargeTo) ? double(self.chargeTo.split('%')[0].trim()) : 100.0)",message="chargeBelow must be below chargeTo"
// +kubebuilder:validation:XValidation:rule="!has(self.plans) || !has(self.count) || self.count == 0",message="count does not go with plans: set plans.share"
// +kubebuilder:validation:AtLeastOneOf=count;plans
// +kubebuilder:validation:AtMostOneOf=daily;provider;routine;plans
// +kubebuilder:validation:XValidation:rule="!has(self.through) || !(has(self.daily) || has(self.provider) || has(self.routine) || has(self.plans))",message="through does not go with daily, provider, routine or plans"
// +kubebuilder:validation:AtMostOneOf=models;battery
type Fleet struct {
	// Name of the fleet. It also keys the fleet's random numbers.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`

	// Count is the number of vehicles. With plans, the file and its share give it. With through, it is the number a day.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=20000000
	Count int32 `json:"count"`

	Vehicle `json:",inline"`

	// Models takes the place of battery, range, maxPower, maxACPower, curve and plugs.
	// +optional
	Models *Models `json:"models,omitempty"`

	// InitialCharge is the state of charge at the start. Default: full; with plugIn ByNeed from 55% of chargeTo up to
	// chargeTo; with through 40% to 100%.
	// +optional
	InitialCharge *ShareRange `json:"initialCharge,omitempty"`

	// ChargeBelow is the state of charge at which the driver looks for a charger. Default: 20%.
	// +optional
	ChargeBelow Share `json:"chargeBelow,omitempty"`

	Habits `json:",inline"`

	// Pause between trips. Default: none.
	// +optional
	Pause *DurationRange `json:"pause,omitempty"`

	// Daily makes each vehicle commute between a home and a workplace.
	// +optional
	Daily *Daily `json:"daily,omitempty"`

	// Routine gives each driver a week of work, errands and outings.
	// +optional
	Routine *Routine `json:"routine,omitempty"`

	// Plans gives the fleet the trips of another model.
	// +optional
	Plans *Plans `json:"plans,omitempty"`

	// Through makes the fleet cross the map without staying.
	// +optional
	Through *Through `json:"through,omitempty"`

	// ChargeParked lets drivers charge at public chargers while they are parked anyway.
	// +optional
	ChargeParked *ChargeParked `json:"chargeParked,omitempty"`

	// LookAhead makes drivers check before each trip that they can finish it with chargeBelow left and reach a charger
	// after it, and plan stops at fast chargers if not. Default: true with routine, plans or through, otherwise false.
	// +optional
	LookAhead *bool `json:"lookAhead,omitempty"`

	// Provider makes the vehicles give energy to others at lots. Without battery and range, their
	// energy is endless.
	// +optional
	Provider *Provider `json:"provider,omitempty"`
}

// Vehicle is a model of car.
type Vehicle struct {
	// Battery is the usable capacity.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Battery Energy `json:"battery,omitempty"`

	// Range is how far a full battery goes.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Range Length `json:"range,omitempty"`

	// MaxPower is the most that the vehicle takes. Default: whatever the charger gives.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	MaxPower Power `json:"maxPower,omitempty"`

	// MaxACPower is the most that its on-board charger draws from an AC charger. Default: no further limit.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	MaxACPower Power `json:"maxACPower,omitempty"`

	// Plugs are those that it can use, such as Type2+CCS. Default: any.
	// +optional
	Plugs Plugs `json:"plugs,omitempty"`

	// Curve tapers the power as the battery fills, in straight lines between its points. Default: no
	// taper.
	// +optional
	// +kubebuilder:validation:MaxItems=16
	Curve []CurvePoint `json:"curve,omitempty"`
}

// CurvePoint is a point of a charging curve.
type CurvePoint struct {
	// Charge is the state of charge. It rises from point to point.
	Charge Share `json:"charge"`
	// Power is the share of maxPower that the vehicle takes there, or without maxPower, the share of
	// the charger's power.
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Power Share `json:"power"`
}

// Habits are how drivers drive to a charger and use it.
type Habits struct {
	// ChargeTo is the state of charge at which charging ends. Default: 100%.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	ChargeTo Share `json:"chargeTo,omitempty"`

	// Speed is drawn for each trip, which then takes the shortest route. With map.speeds, no trip is
	// faster than its roads allow. Default: the fastest route at road speeds.
	// +optional
	Speed *SpeedRange `json:"speed,omitempty"`

	// ParkFor is how long after arriving a driver who stopped in order to charge leaves, full or not. A fleet's driver
	// who is still low then asks again. It does not limit a stay with chargeParked. Default: no deadline.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	ParkFor Duration `json:"parkFor,omitempty"`

	// PlugTime is the time from taking a charger until power flows. Default: none.
	// +optional
	PlugTime Duration `json:"plugTime,omitempty"`

	// Overstay is how long the vehicle blocks the charger after charging. Default: none.
	// +optional
	Overstay *DurationRange `json:"overstay,omitempty"`
}

// Daily is a commute: to work and back home, every day.
type Daily struct {
	// LeaveHome spreads the departures over the day. Default: evenly from 07:00 to 09:00.
	// +optional
	LeaveHome *Shape `json:"leaveHome,omitempty"`

	// WorkFor is the time spent at work. Default: 8h to 9h.
	// +optional
	WorkFor *DurationRange `json:"workFor,omitempty"`

	// Flows weight the pairs of home and work districts. Default: both anywhere on the map.
	// +optional
	// +kubebuilder:validation:MaxItems=4096
	Flows []Flow `json:"flows,omitempty"`

	// HomeCharging lets some drivers charge whenever they are at home.
	// +optional
	HomeCharging *HomeCharging `json:"homeCharging,omitempty"`
}

// Through is traffic between two edges of the map. Each car crosses once, and stops to charge only if it would otherwise
// leave the map with less than chargeBelow.
type Through struct {
	// Between are the two places at which the cars enter and leave.
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=2
	Between []Place `json:"between"`

	// OneWay sends all cars from the first place to the second. Default: half of them go each way.
	// +optional
	OneWay bool `json:"oneWay,omitempty"`

	// ByHour is a weight for each of the 24 hours from midnight. Default: the hours of all trips in the American survey.
	// +optional
	// +kubebuilder:validation:MinItems=24
	// +kubebuilder:validation:MaxItems=24
	// +kubebuilder:validation:items:Minimum=0
	// +kubebuilder:validation:XValidation:rule="self.exists(w, w > 0)",message="needs a weight above zero"
	ByHour []int32 `json:"byHour,omitempty"`
}

// Flow is the weight of the commuters who live in one district and work in another.
type Flow struct {
	// From is the name of the home district.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	From string `json:"from"`
	// To is the name of the work district.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	To string `json:"to"`
	// Weight relative to the other flows.
	// +kubebuilder:validation:Minimum=0
	Weight int32 `json:"weight"`
}

// HomeCharging is charging at private AC chargers, which have no queue.
// +kubebuilder:validation:ExactlyOneOf=share;shareColumn
type HomeCharging struct {
	// Share of the drivers who have such a charger.
	// +optional
	Share Share `json:"share,omitempty"`
	// ShareColumn takes the place of share for a routine's homes. It is the heading or property, in the file of homes, of
	// each zone's share.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	ShareColumn string `json:"shareColumn,omitempty"`
	// Power of those chargers. Default: 7.4kW at home and 11kW at work.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Power Power `json:"power,omitempty"`
	// Efficiency is the share of what they draw that reaches the battery, at least 50%. Default: 100%.
	// +optional
	Efficiency Share `json:"efficiency,omitempty"`
	// Below is the state of charge under which a driver plugs in. Default: always.
	// +optional
	Below Share `json:"below,omitempty"`
	// Schedule is FirstCome to charge at once, Even to spread the charge over the stay, or Cheapest for the lowest
	// prices of the model's tariff. Default: FirstCome.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('^(FirstCome|Even|Cheapest)$')",message="must be FirstCome, Even or Cheapest, since a private charger shares its power with no other"
	// +kubebuilder:validation:MaxLength=16
	Schedule Schedule `json:"schedule,omitempty"`
	// StartAt is a timer: charging waits for this time of day, unless that was less than 8h ago or the car is under
	// chargeBelow.
	// +optional
	StartAt TimeOfDay `json:"startAt,omitempty"`
}

// Provider describes vehicles that give energy to others.
type Provider struct {
	// Reserve is the state of charge that a provider never gives away. Default: its chargeBelow.
	// +optional
	Reserve Share `json:"reserve,omitempty"`
	// Loss is the share of the energy given that is lost in the transfer, at most 90%. Default: 0%.
	// +optional
	Loss Share `json:"loss,omitempty"`
}

// Arrivals is a Poisson stream of drivers who charge once.
// +kubebuilder:validation:ExactlyOneOf=rate;rateByHour
// +kubebuilder:validation:ExactlyOneOf=energy;classes
// +kubebuilder:validation:AtMostOneOf=rateByHour;profile
type Arrivals struct {
	// Name of the stream. It also keys the stream's random numbers.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`

	// Rate of arrivals, or with profile, their mean rate.
	// +optional
	Rate Rate `json:"rate,omitempty"`

	// RateByHour is the rate in each of the 24 hours from midnight.
	// +optional
	// +kubebuilder:validation:MinItems=24
	// +kubebuilder:validation:MaxItems=24
	RateByHour []Rate `json:"rateByHour,omitempty"`

	// Profile spreads the arrivals over time.
	// +optional
	Profile *Shape `json:"profile,omitempty"`

	// Count ends the stream after that many drivers. Default: no end.
	// +optional
	// +kubebuilder:validation:Minimum=1
	Count int32 `json:"count,omitempty"`

	// Station is the name of the entry in stations at which the drivers turn up, evenly over its
	// stations. Default: they appear at random places and choose by the policy.
	// +optional
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Station string `json:"station,omitempty"`

	// Energy is what each driver needs, when their vehicles do not matter.
	// +optional
	Energy *EnergyNeed `json:"energy,omitempty"`

	// Classes are the vehicles that the drivers have.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	Classes []VehicleClass `json:"classes,omitempty"`

	// InitialCharge is the state of charge with which vehicles of the classes appear. Default: 20%.
	// +optional
	InitialCharge *NormalShare `json:"initialCharge,omitempty"`

	Habits `json:",inline"`
}

// Distribution is the law of a random amount.
// +kubebuilder:validation:Enum=Fixed;Exponential
type Distribution string

// The distributions.
const (
	Fixed       Distribution = "Fixed"
	Exponential Distribution = "Exponential"
)

// EnergyNeed is the energy that a driver wants.
type EnergyNeed struct {
	// Mean amount.
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Mean Energy `json:"mean"`
	// Distribution of the amount. Default: Fixed.
	// +optional
	Distribution Distribution `json:"distribution,omitempty"`
}

// VehicleClass is a model of car among arrivals. Without range, its drive to a station uses no energy.
// +kubebuilder:validation:XValidation:rule="has(self.battery)",message="needs battery"
type VehicleClass struct {
	// Name of the class.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`
	// Weight relative to the other classes. Default: 1.
	// +optional
	// +kubebuilder:validation:Minimum=1
	Weight int32 `json:"weight,omitempty"`

	Vehicle `json:",inline"`
}

// NormalShare is a normally distributed state of charge, kept between empty and chargeTo.
type NormalShare struct {
	// Mean of the distribution.
	Mean Share `json:"mean"`
	// Deviation is its standard deviation. Default: 0%.
	// +optional
	Deviation Share `json:"deviation,omitempty"`
}
