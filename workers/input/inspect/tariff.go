package inspect

import "chargesim.dev/chargesim/workers/input/urdb"

const kindTariff = "tariff"

type tariff urdb.Summary

func describeTariff(data []byte) (*Summary, error) {
	file, err := urdb.Read(data)
	if err != nil {
		return nil, err
	}
	return &Summary{Kind: kindTariff, Format: "URDB", Findings: file.Findings, tariff: new(tariff(file.Summary()))}, nil
}

func (t *tariff) print(line func(label, format string, arguments ...any)) {
	charge := func(label string, prices *urdb.Range, of string) {
		if prices != nil && prices.Min < prices.Max {
			line(label, "%s to %s for %s", plain(prices.Min), plain(prices.Max), of)
		} else if prices != nil {
			line(label, "%s for %s", plain(prices.Min), of)
		}
	}
	charge("energy", t.PerKWh, "a kWh")
	line("periods", "%d for energy", t.EnergyPeriods)
	charge("demand", t.PerKW, "a kW of the month's peak")
	charge("demand", t.PerKWByPeriod, "a kW of each period's peak")
	line("fee", "%s for a month of 30 days", plain(t.MonthlyFee))
}
