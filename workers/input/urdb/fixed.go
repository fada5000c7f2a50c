package urdb

import (
	"cmp"
	"fmt"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/internal/money"
)

// recurring is a charge that does not depend on use. At most one of its parts is set.
type recurring struct{ daily, monthly, yearly money.Amount }

// over returns the charge for a month of some days.
func (c recurring) over(days int) money.Amount {
	return c.daily*money.Amount(days) + c.monthly + c.yearly/12
}

func (t *Tariff) readFixed(r *record) (err error) {
	if t.fee, err = t.readRecurring("fixedchargefirstmeter", r.FixedChargeFirstMeter, "fixedchargeunits", r.FixedChargeUnits, "fixedmonthlycharge", r.FixedMonthlyCharge); err != nil {
		return err
	}
	if t.least, err = t.readRecurring("mincharge", r.MinCharge, "minchargeunits", r.MinChargeUnits, "minmonthlycharge", r.MinMonthlyCharge); err != nil {
		return err
	}
	// An annual minimum is not split into twelfths, which would overcharge the quiet months of a year that meets the
	// minimum.
	if t.least.yearly != 0 || r.AnnualMinCharge != 0 {
		t.least.yearly = 0
		t.Note("the minimum charge for a year is left out, so the bill may be higher")
	}
	return nil
}

// readRecurring reads a charge with its unit. If that charge is zero, it reads the older monthly field of the API's
// version 3.
func (t *Tariff) readRecurring(field string, value number, unitField, unit, oldField string, old number) (c recurring, err error) {
	if value == 0 {
		c.monthly, err = amount(oldField, old, limits.TariffNumber)
		return c, err
	}
	if old != 0 && old != value {
		t.Note("%s is left out, since the tariff has %s too", oldField, field)
	}
	if unit == "" {
		t.Note("%s is taken as monthly, since the tariff has no %s", field, unitField)
	}
	part := map[string]*money.Amount{"$/day": &c.daily, "$/month": &c.monthly, "$/year": &c.yearly}[strings.ToLower(cmp.Or(unit, "$/month"))]
	if part == nil {
		return c, fmt.Errorf("%s is %.20q: give $/day, $/month or $/year", unitField, unit)
	}
	*part, err = amount(field, value, limits.TariffNumber)
	return c, err
}
