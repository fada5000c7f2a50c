package owner

import (
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/preload"
	"chargesim.dev/chargesim/workers/station"
)

// Foresee prefetches the stations and vehicles that a window's events will read, so that the cache misses overlap.
func (p *Port) Foresee(events []*engine.Event[Message], owner func(engine.Owner) Owner) {
	stations := p.stations[:0]
	for _, event := range events {
		switch event.Body.kind {
		case arrive, wake:
			st := owner(event.To).(*District).station(p, event.Body.Station)
			stations = append(stations, &st.Station)
			preload.Value(st)
		case driveOn:
			preload.Value(owner(event.To).(*Vehicle))
		}
	}
	station.Preload(stations)
	p.stations = stations
}
