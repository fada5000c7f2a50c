package selection

import "chargesim.dev/chargesim/api/units"

// travelTime is the score of the three-level paper's optimal path method.
func travelTime(_ *Query, c *Candidate, _ units.Time) units.Time { return c.Drive.Time }
