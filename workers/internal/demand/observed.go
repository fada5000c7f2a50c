package demand

// Observed is a log that a run is compared with.
type Observed struct {
	// Sessions are those of the compared days and stations, and may be none. They have no Start or Energy, since the
	// log's dates need not be the run's. Station is a position in Stations, or 0 if ByStation is false.
	Sessions []Session
	// FirstDay and LastDay bound the compared days, and are counted like Session.Day. In a run without a date, day 0 is
	// some day that has the run's first weekday.
	FirstDay, LastDay int32
	// Stations has the city's stations that are compared. Those that the log cannot tell apart share an entry.
	Stations [][]int32
	// ByStation says that the log's sites have joined the stations. Otherwise only the totals can be compared.
	ByStation bool
}
