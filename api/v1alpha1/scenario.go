package v1alpha1

import (
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// Scenario is one simulated run of a city: its roads, electric vehicles, chargers and the way they
// are coordinated.
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:categories=chargesim
// +kubebuilder:printcolumn:name="Phase",type=string,JSONPath=`.status.phase`
// +kubebuilder:printcolumn:name="Progress",type=string,JSONPath=`.status.progress`
// +kubebuilder:printcolumn:name="Completed",type=string,JSONPath=`.status.metrics.completed`,description="Charging stops that reached their target"
// +kubebuilder:printcolumn:name="Mean Queue",type=string,JSONPath=`.status.metrics.meanQueueSeconds`,description="Seconds from arrival to plug-in"
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name="Digest",type=string,JSONPath=`.status.digest`,priority=1
type Scenario struct {
	metav1.TypeMeta `json:",inline"`
	// +optional
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// Spec says what to simulate. Once applied, only execution, suspend, export and
	// ttlSecondsAfterFinished can change.
	// +kubebuilder:validation:XValidation:rule="has(self.duration) == has(oldSelf.duration) && (!has(self.duration) || self.duration == oldSelf.duration)",message="duration cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.seed) == has(oldSelf.seed) && (!has(self.seed) || self.seed == oldSelf.seed)",message="seed cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.warmUp) == has(oldSelf.warmUp) && (!has(self.warmUp) || self.warmUp == oldSelf.warmUp)",message="warmUp cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.startTime) == has(oldSelf.startTime) && (!has(self.startTime) || self.startTime == oldSelf.startTime)",message="startTime cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.controlInterval) == has(oldSelf.controlInterval) && (!has(self.controlInterval) || self.controlInterval == oldSelf.controlInterval)",message="controlInterval cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.map) == has(oldSelf.map) && (!has(self.map) || self.map == oldSelf.map)",message="map cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.districts) == has(oldSelf.districts) && (!has(self.districts) || self.districts == oldSelf.districts)",message="districts cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.fleets) == has(oldSelf.fleets) && (!has(self.fleets) || self.fleets == oldSelf.fleets)",message="fleets cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.arrivals) == has(oldSelf.arrivals) && (!has(self.arrivals) || self.arrivals == oldSelf.arrivals)",message="arrivals cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.stations) == has(oldSelf.stations) && (!has(self.stations) || self.stations == oldSelf.stations)",message="stations cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.selection) == has(oldSelf.selection) && (!has(self.selection) || self.selection == oldSelf.selection)",message="selection cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.information) == has(oldSelf.information) && (!has(self.information) || self.information == oldSelf.information)",message="information cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.v2v) == has(oldSelf.v2v) && (!has(self.v2v) || self.v2v == oldSelf.v2v)",message="v2v cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.energyControl) == has(oldSelf.energyControl) && (!has(self.energyControl) || self.energyControl == oldSelf.energyControl)",message="energyControl cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.mobileStorage) == has(oldSelf.mobileStorage) && (!has(self.mobileStorage) || self.mobileStorage == oldSelf.mobileStorage)",message="mobileStorage cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.output) == has(oldSelf.output) && (!has(self.output) || self.output == oldSelf.output)",message="output cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.startDay) == has(oldSelf.startDay) && (!has(self.startDay) || self.startDay == oldSelf.startDay)",message="startDay cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.temperature) == has(oldSelf.temperature) && (!has(self.temperature) || self.temperature == oldSelf.temperature)",message="temperature cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.rangeByTemperature) == has(oldSelf.rangeByTemperature) && (!has(self.rangeByTemperature) || self.rangeByTemperature == oldSelf.rangeByTemperature)",message="rangeByTemperature cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.startDate) == has(oldSelf.startDate) && (!has(self.startDate) || self.startDate == oldSelf.startDate)",message="startDate cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.timeZone) == has(oldSelf.timeZone) && (!has(self.timeZone) || self.timeZone == oldSelf.timeZone)",message="timeZone cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.sessions) == has(oldSelf.sessions) && (!has(self.sessions) || self.sessions == oldSelf.sessions)",message="sessions cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.tariff) == has(oldSelf.tariff) && (!has(self.tariff) || self.tariff == oldSelf.tariff)",message="tariff cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.carbon) == has(oldSelf.carbon) && (!has(self.carbon) || self.carbon == oldSelf.carbon)",message="carbon cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.feeder) == has(oldSelf.feeder) && (!has(self.feeder) || self.feeder == oldSelf.feeder)",message="feeder cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.enlargements) == has(oldSelf.enlargements) && (!has(self.enlargements) || self.enlargements == oldSelf.enlargements)",message="enlargements cannot change once applied: create a new Scenario"
	// +kubebuilder:validation:XValidation:rule="has(self.observed) == has(oldSelf.observed) && (!has(self.observed) || self.observed == oldSelf.observed)",message="observed cannot change once applied: create a new Scenario"
	Spec ScenarioSpec `json:"spec"`

	// Status holds the progress of the run and a summary of its results.
	// +optional
	// +kubebuilder:default={"observedGeneration":-1}
	Status ScenarioStatus `json:"status,omitzero"`
}

// ScenarioList is a list of Scenarios.
// +kubebuilder:object:root=true
type ScenarioList struct {
	metav1.TypeMeta `json:",inline"`
	// +optional
	metav1.ListMeta `json:"metadata,omitzero"`
	Items           []Scenario `json:"items"`
}

// ScenarioSpec is a model, how to execute it, and its life on a cluster.
// +kubebuilder:validation:XValidation:rule="has(self.stations) || has(self.sessions) || (has(self.fleets) && size(self.fleets) > 0 && self.fleets.all(f, has(f.routine) && has(f.routine.distancePerYear)))",message="needs stations, or sessions that give them"
type ScenarioSpec struct {
	Template  `json:",inline"`
	Lifecycle `json:",inline"`
}

// Template is a model and how to execute it.
type Template struct {
	Model `json:",inline"`

	// Execution says how the run is spread over pods. It never changes the result.
	// +optional
	Execution Execution `json:"execution,omitzero"`
}

// Model is everything that the result depends on.
// +kubebuilder:validation:XValidation:rule="(has(self.fleets) && size(self.fleets) > 0) || (has(self.arrivals) && size(self.arrivals) > 0) || (has(self.sessions) && size(self.sessions) > 0)",message="needs fleets or arrivals, or sessions, or nobody would charge"
// +kubebuilder:validation:XValidation:rule="has(self.map) || has(self.sessions) || (has(self.fleets) && size(self.fleets) > 0 && self.fleets.all(f, has(f.routine) && has(f.routine.distancePerYear)))",message="needs a map, unless all demand is sessions, or all is fleets with routine.distancePerYear"
// +kubebuilder:validation:AtMostOneOf=startDay;startDate
// +kubebuilder:validation:XValidation:rule="!has(self.arrivals) || self.arrivals.all(a, !has(a.station) || !has(self.stations) || self.stations.exists(s, s.name == a.station))",message="arrivals[].station must be the name of an entry in stations"
type Model struct {
	// Duration is the simulated time, such as 12h.
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Duration Duration `json:"duration"`

	// Seed picks the random drivers and trips. Two scenarios with the same seed, map and fleets have
	// the same drivers, whatever else differs. Default: 0.
	// +optional
	Seed int64 `json:"seed,omitempty"`

	// WarmUp is a first part of the duration that the metrics leave out. Default: none.
	// +optional
	WarmUp Duration `json:"warmUp,omitempty"`

	// StartTime is the time of day at which the run starts. Default: "00:00".
	// +optional
	StartTime TimeOfDay `json:"startTime,omitempty"`

	// StartDay is the day of the week on which the run starts, for routines and opening hours. Default: that of the
	// run's date, or else Monday.
	// +optional
	StartDay Weekday `json:"startDay,omitempty"`

	// StartDate is the day on which the run starts, and lines up every dated file. Default: that of the first logged
	// session; otherwise the run has no date.
	// +optional
	StartDate Date `json:"startDate,omitempty"`

	// TimeZone is the city's, such as Europe/Berlin. The whole run then follows its changes of the clock, and files
	// in other zones are converted. Default: the clocks never change, and times are as the files write them.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	TimeZone string `json:"timeZone,omitempty"`

	// Temperature of the air, which shortens every vehicle's range by rangeByTemperature. Default: ranges are as given.
	// +optional
	Temperature Temperature `json:"temperature,omitempty"`

	// RangeByTemperature goes in straight lines between its points, and is flat beyond them. Default: 59% at 20F, 100%
	// at 75F and 83% at 95F, as AAA measured in 2019.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	RangeByTemperature []RangePoint `json:"rangeByTemperature,omitempty"`

	// ControlInterval is how long a message between a vehicle, a controller and a station takes at
	// least. Shards synchronize at most once per interval. From 100ms to 1h. Default: 5s, or 15m
	// where all demand is sessions, to which it makes no difference.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	ControlInterval Duration `json:"controlInterval,omitempty"`

	// Map is the road network. A scenario needs none if its only demand is sessions, or if it is a study of homes alone.
	// +optional
	Map Map `json:"map,omitzero"`

	// Districts divide the map into areas, each with its own controller. Default: one district.
	// +optional
	Districts Districts `json:"districts,omitzero"`

	// Fleets are vehicles that drive, drain and charge again and again.
	// +optional
	// +kubebuilder:validation:MaxItems=64
	// +kubebuilder:validation:XValidation:rule="self.all(a, self.exists_one(b, a.name == b.name))",message="names must differ"
	Fleets []Fleet `json:"fleets,omitempty"`

	// Arrivals are drivers who appear at random times, charge once and leave.
	// +optional
	// +kubebuilder:validation:MaxItems=256
	// +kubebuilder:validation:XValidation:rule="self.all(a, self.exists_one(b, a.name == b.name))",message="names must differ"
	Arrivals []Arrivals `json:"arrivals,omitempty"`

	// Sessions are logs of real charging sessions, replayed or resampled.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	// +kubebuilder:validation:XValidation:rule="self.all(a, self.exists_one(b, a.name == b.name))",message="names must differ"
	Sessions []Sessions `json:"sessions,omitempty"`

	// Stations are the places to charge, in groups that share their equipment. With sessions, they can come from the log.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=256
	// +kubebuilder:validation:XValidation:rule="self.all(a, self.exists_one(b, a.name == b.name))",message="names must differ"
	Stations []StationGroup `json:"stations,omitempty"`

	// Enlargements add chargers to single stations, as a search for sites may.
	// +optional
	// +kubebuilder:validation:MaxItems=128
	Enlargements []Enlargement `json:"enlargements,omitempty"`

	// Selection says how a station is chosen. Default: the nearest.
	// +optional
	Selection Selection `json:"selection,omitzero"`

	// Information says what the chooser knows of the stations. Default: their live state.
	// +optional
	Information Information `json:"information,omitzero"`

	// V2V says how drivers are paired with providers for vehicle-to-vehicle charging at lots.
	// +optional
	V2V V2V `json:"v2v,omitzero"`

	// EnergyControl keeps each site within its grid limit: its battery fills the gap, then its schedule says
	// which vehicles are slowed. When false, overloads happen and are measured. Default: true.
	// +optional
	EnergyControl *bool `json:"energyControl,omitempty"`

	// MobileStorage sends storage vehicles from stations with spare power to stations short of it.
	// +optional
	MobileStorage *MobileStorage `json:"mobileStorage,omitempty"`

	// Tariff is what the grid's power costs at each station that has none of its own. Homes and workplaces pay its
	// price for a kWh.
	// +optional
	Tariff *Tariff `json:"tariff,omitempty"`

	// Carbon is the grams of CO2 for a kWh from the grid.
	// +optional
	Carbon *PerEnergy `json:"carbon,omitempty"`

	// Feeder is the network that supplies the chargers, for its voltages, loadings and headroom.
	// +optional
	Feeder *Feeder `json:"feeder,omitempty"`

	// Observed are logs of real sessions that the run is compared with. They change nothing that is simulated.
	// +optional
	// +kubebuilder:validation:MaxItems=16
	Observed []Observed `json:"observed,omitempty"`

	// Output says how much detail the results hold.
	// +optional
	Output Output `json:"output,omitzero"`
}

// Output says how much detail the results hold.
type Output struct {
	// Interval is the step of the time series. Default: 15m, or without a feeder, longer to stay within 1,000 steps.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Interval Duration `json:"interval,omitempty"`

	// Stops adds a table with one row per charging stop. It does not change the digest.
	// +optional
	Stops bool `json:"stops,omitempty"`

	// Loads adds tables of the load over time by district and by station. They do not change the digest. Default: true
	// with a routine, plans, chargeParked or home charging.
	// +optional
	Loads *bool `json:"loads,omitempty"`
}

// Execution says how a run is spread over pods. It never changes the result.
type Execution struct {
	// Shards is the number of parts that the vehicles and districts are split into, one pod each.
	// Default: 1.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	Shards int32 `json:"shards,omitempty"`

	// Resources of each worker pod. Default: requests that follow the size of the scenario.
	// +optional
	Resources corev1.ResourceRequirements `json:"resources,omitzero"`

	// NodeSelector limits the nodes that worker pods run on.
	// +optional
	NodeSelector map[string]string `json:"nodeSelector,omitempty"`

	// Tolerations of the worker pods.
	// +optional
	// +kubebuilder:validation:MaxItems=64
	Tolerations []corev1.Toleration `json:"tolerations,omitempty"`

	// Pod holds the labels, annotations, priority class, service account and spreading of the worker pods.
	// +optional
	Pod *PodSettings `json:"pod,omitempty"`

	// Retries is how often a failed run is started again. Evictions and preemptions do not count.
	// Default: 3.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	Retries *int32 `json:"retries,omitempty"`

	// CheckpointEvery is the wall-clock time between checkpoints, from which a run resumes after
	// losing a pod. Default: 1m.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	CheckpointEvery Duration `json:"checkpointEvery,omitempty"`

	// StartDeadline is the wall-clock time that the pods have to start before the run fails and frees
	// its nodes. Default: 10m.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	StartDeadline Duration `json:"startDeadline,omitempty"`

	// RunDeadline is the wall-clock time after which an unfinished run fails. Default: none.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	RunDeadline Duration `json:"runDeadline,omitempty"`
}

// Lifecycle controls an object on a cluster. Local runs ignore it.
type Lifecycle struct {
	// Suspend frees the pods and keeps the work done so far. Set it back to false to resume.
	// +optional
	Suspend bool `json:"suspend,omitempty"`

	// Export writes the result folder to a volume or a bucket. The condition Exported says when it is there.
	// +optional
	Export *Export `json:"export,omitempty"`

	// TTLSecondsAfterFinished deletes the object and its results that long after it completes or
	// fails, but not before they are exported. Default: keep them.
	// +optional
	// +kubebuilder:validation:Minimum=0
	TTLSecondsAfterFinished *int32 `json:"ttlSecondsAfterFinished,omitempty"`
}
