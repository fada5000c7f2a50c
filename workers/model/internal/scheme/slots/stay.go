package slots

import (
	"slices"

	"chargesim.dev/chargesim/workers/slots"
)

// choice is what a driver could book at one station.
type choice struct {
	earliest, latest slots.Tick
	durations        []slots.Tick
}

// settleForTheStay shortens the slots that a driver asks for to the length of the stay, if no charger at any station
// can fill the battery within that stay. If some charger can, it changes nothing.
func settleForTheStay[T any](list []T, of func(*T) choice) {
	for i := range list {
		c := of(&list[i])
		if c.latest == 0 || slices.ContainsFunc(c.durations, func(d slots.Tick) bool { return d > 0 && c.earliest+d <= c.latest }) {
			return
		}
	}
	for i := range list {
		c := of(&list[i])
		for charger, duration := range c.durations {
			c.durations[charger] = min(duration, max(c.latest-c.earliest, 0))
		}
	}
}

func ofOffer(o *slots.Offer) choice   { return choice{o.Earliest, o.Latest, o.Durations} }
func ofOption(o *slots.Option) choice { return choice{o.Earliest, o.Latest, o.Durations} }
