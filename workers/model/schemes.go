package model

import (
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/model/internal/scheme/billing"
	"chargesim.dev/chargesim/workers/model/internal/scheme/binding"
	"chargesim.dev/chargesim/workers/model/internal/scheme/feeder"
	"chargesim.dev/chargesim/workers/model/internal/scheme/logs"
	"chargesim.dev/chargesim/workers/model/internal/scheme/lookahead"
	"chargesim.dev/chargesim/workers/model/internal/scheme/mobilestorage"
	"chargesim.dev/chargesim/workers/model/internal/scheme/observed"
	"chargesim.dev/chargesim/workers/model/internal/scheme/outside"
	"chargesim.dev/chargesim/workers/model/internal/scheme/parking"
	"chargesim.dev/chargesim/workers/model/internal/scheme/relay"
	"chargesim.dev/chargesim/workers/model/internal/scheme/slots"
	"chargesim.dev/chargesim/workers/model/internal/scheme/v2v"
)

// schemes lists every scheme, and no other code may name a scheme. They join, start and report in this order. The
// feeder comes first, because it sets power limits on which other schemes plan. A car must be back from outside before
// its driver looks ahead.
var schemes = []owner.Scheme{
	feeder.Join,
	outside.Join,
	lookahead.Join,
	parking.Join,
	relay.Join,
	v2v.Join,
	binding.Join,
	mobilestorage.Join,
	slots.Join,
	logs.Join,
	observed.Join,
	billing.Join,
}
