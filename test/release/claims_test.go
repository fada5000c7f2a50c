package release_test

import (
	"context"
	"errors"
	"io/fs"
	"slices"
	"testing"
	"time"

	"chargesim.dev/chargesim/test/internal/natsdump"
	"chargesim.dev/chargesim/workers/transport"
)

const claimsFile = "nats/claims.json"

// claim returns the claim on the store that has the release's runs. It is empty for release 0.1.0, which made no claims.
func (r release) claim(t *testing.T) natsdump.Claim {
	data, err := fs.ReadFile(r, claimsFile)
	if errors.Is(err, fs.ErrNotExist) {
		return natsdump.Claim{}
	}
	check(t, err)
	claims := decoded[[]natsdump.Claim](t, data)
	return claims[slices.IndexFunc(claims, func(c natsdump.Claim) bool { return c.Namespace == namespace })]
}

func identifyAs(broker *transport.Broker, id transport.Identity) {
	broker.Identify(func(context.Context, string) (transport.Identity, error) { return id, nil })
}

func TestAStoreOpensOnlyToTheNamespaceThatClaimedIt(t *testing.T) {
	forEach(t, releasesSince(t, "0.2.0"), func(t *testing.T, r release) {
		broker, _ := r.restoredNATS(t)
		identifyAs(broker, transport.Identity{Installation: "another cluster"})
		if names, err := broker.Namespaces(t.Context()); err != nil || len(names) > 0 {
			t.Errorf("another installation takes %q for its own: %v", names, err)
		}
		storeOf := func(name string, id transport.Identity) string {
			identifyAs(broker, id)
			access, err := broker.Access(name)
			check(t, err)
			return access.Namespace
		}
		// A store without a claim would open to a namespace that is older than it, and to no newer one. So the
		// stranger is old and the owner new, and only a claim that is read gives the right answers.
		for _, claim := range decoded[[]natsdump.Claim](t, read(t, r, claimsFile)) {
			stranger := transport.Identity{UID: "stranger", Installation: claim.Installation}
			if storeOf(claim.Namespace, stranger) == claim.Store {
				t.Errorf("another namespace of the name gets the store of %+v", claim)
			}
			owner := transport.Identity{UID: claim.UID, Created: time.Now().Add(time.Hour), Installation: claim.Installation}
			if got := storeOf(claim.Namespace, owner); got != claim.Store {
				t.Errorf("%+v gets the store %s", claim, got)
			}
		}
	})
}
