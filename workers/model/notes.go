package model

import (
	"bytes"
	"cmp"
	"encoding/gob"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/roads"
)

// notes is accounting.Notes with the field Storage, which the released Part has and so must keep.
type notes struct {
	// Storage is Reports["storage"], decoded. The result does not read it.
	Storage  storageReport
	Files    map[string][]byte
	Warnings []string
	Failure  string
	Reports  map[string][]byte
}

type storageReport struct {
	Predictions map[stationHour]prediction
	Deliveries  map[deliveryKey]delivery
}

type stationHour struct {
	Station int32
	Hour    int
}

type prediction struct{ Arrivals, Served float64 }

type deliveryKey struct {
	Hour               int
	Supplier, Receiver int32
}

type delivery struct {
	Energy units.Energy
	Route  roads.Cost
}

func newNotes(from accounting.Notes) notes {
	n := notes{Files: from.Files, Warnings: from.Warnings, Failure: from.Failure, Reports: from.Reports}
	if report, found := from.Reports["storage"]; found {
		if err := gob.NewDecoder(bytes.NewReader(report)).Decode(&n.Storage); err != nil {
			n.Failure = cmp.Or(n.Failure, err.Error())
		}
	}
	return n
}

func (n *notes) forAccounting() accounting.Notes {
	return accounting.Notes{Files: n.Files, Warnings: n.Warnings, Failure: n.Failure, Reports: n.Reports}
}
