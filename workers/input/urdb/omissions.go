package urdb

import (
	"bytes"
	"encoding/json"
	"slices"
)

// noteOmissions adds a note for each part of the tariff that affects a real bill and is not modelled.
func (t *Tariff) noteOmissions(r *record) {
	if slices.ContainsFunc(r.DemandRatchetPercentage, isSet) || r.LookbackPercent != 0 {
		t.Note("the demand ratchet is left out: each month pays for its own peak, so the bill may be higher")
	}
	if costs(r.CoincidentRateStructure) {
		t.Note("coincidentratestructure is left out, since the utility's own peak is not known, so the bill may be higher")
	}
	if r.DemandWindow != 0 && r.DemandWindow != 15 && (costs(r.DemandRateStructure) || costs(r.FlatDemandStructure)) {
		t.Note("demandwindow is %g minutes, but peaks are measured over 15", r.DemandWindow)
	}
	if r.DemandReactivePowerCharge != 0 || r.DemandReactPwrCharge != 0 {
		t.Note("demandreactivepowercharge is left out: no reactive power is drawn")
	}
	if anyTier(r.EnergyRateStructure, func(tier tier) bool { return tier.Sell != 0 }) {
		t.Note("sell rates are left out: nothing is paid for energy that goes to the grid")
	}
	if slices.ContainsFunc([]json.RawMessage{r.EnergyAttrs, r.DemandAttrs, r.FixedAttrs}, func(attrs json.RawMessage) bool { return bytes.Contains(attrs, []byte(":")) }) {
		t.Note("riders and discounts in energyattrs, demandattrs or fixedattrs are free text, and are left out: add those that apply to adj")
	}
	if r.ServiceType == "Energy" || r.ServiceType == "Delivery" {
		t.Note("servicetype is %s, so the tariff is only that part of a bill", r.ServiceType)
	}
}

func isSet(n number) bool { return n != 0 }

func costs(structure [][]tier) bool {
	return anyTier(structure, func(t tier) bool { return t.Rate+t.Adj != 0 })
}

func anyTier(structure [][]tier, holds func(tier) bool) bool {
	return slices.ContainsFunc(structure, func(tiers []tier) bool { return slices.ContainsFunc(tiers, holds) })
}
