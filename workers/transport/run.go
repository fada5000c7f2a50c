package transport

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
)

const (
	runFolder = "run/"
	// progressTime bounds the wait for a worker to say how far it is.
	progressTime = time.Second
)

// RunID names the data of one Scenario or Sweep.
type RunID struct {
	// UID is the object's, so a new object with an old name starts afresh.
	UID string `json:"uid"`
	// Revision is a hash of what the result depends on beside the UID, such as a Sweep's spec.
	Revision string `json:"revision"`
}

// Run is the data of one revision of one object.
type Run struct {
	store *Store
	id    RunID
}

// Run returns a handle. It stores nothing.
func (s *Store) Run(id RunID) Run { return Run{s, id} }

func (r Run) folder() string { return runFolder + r.id.UID + "/" + r.id.Revision + "/" }

// Spec is what the workers are to run.
func (r Run) Spec() File { return File{r.store.files, r.folder() + "spec"} }

// Result is what `chargesim results` downloads.
func (r Run) Result() File { return File{r.store.files, r.folder() + "result"} }

// Summary is the part of the result for the status. It is written after the result, so a run that has a summary has its
// result too.
func (r Run) Summary() File { return File{r.store.files, r.folder() + "summary"} }

// Part is one shard's share of the result of one attempt.
func (r Run) Part(fence uint64, shard int) File {
	return File{r.store.scratch, fmt.Sprintf("%spart/%d/%d", r.folder(), fence, shard)}
}

func (r Run) attemptSubject(kind string, fence uint64) string {
	return r.store.subject(kind, r.id.UID, strconv.FormatUint(fence, 10))
}

// Link joins the exchange of one attempt. Pods of other attempts use other subjects.
func (r Run) Link(fence uint64, index, count int) (*Link, error) {
	return NewLink(r.store.conn, r.attemptSubject("shard", fence), index, count)
}

func (r Run) progressSubject(fence uint64, shard int) string {
	return r.attemptSubject("progress", fence) + "." + strconv.Itoa(shard)
}

// ServeProgress answers Progress for one shard until stop is called.
func (r Run) ServeProgress(fence uint64, shard int, done func() float64) (stop func(), err error) {
	subscription, err := r.store.conn.Subscribe(r.progressSubject(fence, shard), func(request *nats.Msg) {
		_ = request.Respond(strconv.AppendFloat(nil, done(), 'f', 4, 64)) // The operator asks again soon.
	})
	return func() { _ = subscription.Unsubscribe() }, err
}

// Progress asks a shard for the share of its work that is done. It is not known if nobody answers.
func (r Run) Progress(ctx context.Context, fence uint64, shard int) (done float64, known bool) {
	ctx, cancel := context.WithTimeout(ctx, progressTime)
	defer cancel()
	reply, err := r.store.conn.RequestWithContext(ctx, r.progressSubject(fence, shard), nil)
	if err != nil {
		return 0, false
	}
	done, err = strconv.ParseFloat(string(reply.Data), 64)
	return min(max(done, 0), 1), err == nil && !math.IsNaN(done)
}
