package mixed

import "chargesim.dev/chargesim/api/v1alpha1"

// selection varies the settings of the policies and of the schemes that go with them.
func (g *generator) selection() {
	spec := g.Spec
	s := &spec.Selection
	set(s, "{%s%s}", g.some(30, "lostIfUnserved: %dm", g.between(20, 180)), g.some(15, "maxTravel: %dm", g.between(2, 10)))
	switch s.Policy {
	case v1alpha1.Forecast:
		set(s, "{%s}", g.some(50, "forecastEntries: %d", g.between(1, 20)))
	case v1alpha1.LowestCost:
		set(s, "{%s}", g.some(50, "valueOfTime: '%d'", g.between(1, 60)))
	case v1alpha1.ThreeLevel:
		set(&s.ThreeLevel, "{%s%s}", g.some(50, "travelWeight: %d%%, energyWeight: %d%%", g.between(10, 90), g.between(10, 90)), g.some(50, "responseDeadline: %ds", g.between(30, 120)))
	case v1alpha1.TimeSlots:
		set(&s.TimeSlots, "{%s%s%s}", g.some(30, "unit: %s", g.one("30s", "2m")), g.some(40, "balanceWeight: %d%%", g.IntN(100)), g.some(40, "messageRetries: %d", g.IntN(5)))
		s.TimeSlots.WriteLP = s.TimeSlots.Assignment.Planned() && g.chance(20)
		if len(spec.Fleets) > 0 && s.TimeSlots.BatchWindow == "" {
			s.TimeSlots.BatchWindow = "2m"
		}
	default:
	}
	g.information()
	if spec.V2V.Matching == v1alpha1.Batch && g.chance(50) {
		set(&spec.V2V, "batchWindow: %ds", g.between(20, 300))
	}
	if storage := spec.MobileStorage; storage != nil && g.chance(50) {
		set(storage, "{vehiclePower: %dkW, transportPrice: '0.0%d'}", g.between(20, 150), g.between(1, 9))
		set(&storage.Suppliers[0].Price, "{quadratic: '0.0001', constant: '0.%d'}", g.between(1, 9))
		set(&storage.Receivers[0], "availability: %d%%", g.between(50, 95))
	}
}

func (g *generator) information() {
	info := &g.Spec.Information
	if info.Relays == nil {
		return
	}
	set(info, "{%s}", g.some(30, "reservationGrace: %dm", g.between(1, 20)))
	if g.long() {
		set(info, "publishEvery: %dm", g.between(10, 60))
	}
	buses := &info.Relays.Buses
	set(buses, "{%s}", g.some(30, "speed: {min: 15km/h, max: %dkm/h}", g.between(15, 40)))
	if g.chance(20) {
		set(buses, "{routes: 0, lines: [{name: ring, stops: [{east: 0m, north: 0m}, %s, {east: %dm, north: %dm}]}]}", g.place(), g.width, g.height)
	}
}
