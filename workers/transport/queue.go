package transport

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	// leaseTime is how long a trial, or the claim on a map, stays with a worker that has fallen silent.
	leaseTime        = 10 * time.Second
	renewalsPerLease = 5
	// pullTime bounds one wait for a trial, so that a request lost in a restart is soon made again.
	pullTime = 2 * time.Second
	// giveBackTime bounds what a pod that must stop spends on returning its trial.
	giveBackTime = 5 * time.Second
)

func (r Run) trialSubject(stream, last string) string {
	return r.store.subject(stream, r.id.UID, r.id.Revision, last)
}

func (id RunID) consumerName() string { return id.UID + "_" + id.Revision }

func trialIndex(subject string) (int, error) {
	return strconv.Atoi(subject[strings.LastIndexByte(subject, '.')+1:])
}

// Backlog opens the run's work queue if need be, and counts the trials that wait or are running.
func (r Run) Backlog(ctx context.Context) (int, error) {
	consumer, err := r.store.queue.Consumer(ctx, r.id.consumerName())
	if errors.Is(err, jetstream.ErrConsumerNotFound) {
		consumer, err = r.store.queue.CreateConsumer(ctx, jetstream.ConsumerConfig{
			Durable: r.id.consumerName(), FilterSubject: r.trialSubject("queue", "*"),
			AckPolicy: jetstream.AckExplicitPolicy, AckWait: leaseTime, MaxAckPending: -1, MaxWaiting: 1 << 16,
			MemoryStorage: true, // The consumer's state is rebuilt from the stream, so it needs no disk.
		})
	}
	if err != nil {
		return 0, err
	}
	info := consumer.CachedInfo()
	return int(info.NumPending) + info.NumAckPending, nil
}

// Queued returns the indexes of the trials that wait or are running.
func (r Run) Queued(ctx context.Context) (map[int]bool, error) {
	subjects, err := r.store.subjects(ctx, r.store.queue, r.trialSubject("queue", "*"))
	queued := make(map[int]bool, len(subjects))
	for subject := range subjects {
		if index, err := trialIndex(subject); err == nil {
			queued[index] = true
		}
	}
	return queued, err
}

// Enqueue adds trials to the work queue, each as nothing but its index. Some may be lost without an
// error; they are then missing from both Queued and Outcomes.
func (r Run) Enqueue(ctx context.Context, indexes []int) error {
	return r.EnqueueBriefed(ctx, indexes, func(int) []byte { return nil })
}

// EnqueueBriefed is like Enqueue, but gives each trial a payload, its brief, which the worker reads with Lease.Brief.
func (r Run) EnqueueBriefed(ctx context.Context, indexes []int, brief func(index int) []byte) error {
	const confirmEvery = 256
	for i, index := range indexes {
		subject := r.trialSubject("queue", strconv.Itoa(index))
		var err error
		if i%confirmEvery == confirmEvery-1 || i == len(indexes)-1 {
			_, err = r.store.js.Publish(ctx, subject, brief(index))
		} else {
			err = r.store.conn.Publish(subject, brief(index))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Puller takes trials from a work queue, one at a time, so that no prefetched trial waits behind a long trial.
type Puller struct {
	run      Run
	consumer jetstream.Consumer
}

// Puller returns a puller for one goroutine.
func (r Run) Puller() *Puller { return &Puller{run: r} }

// Next returns a trial, or nil if none came for a while.
func (p *Puller) Next(ctx context.Context) (*Lease, error) {
	if p.consumer == nil {
		consumer, err := p.run.store.queue.Consumer(ctx, p.run.id.consumerName())
		if err != nil {
			return nil, err
		}
		p.consumer = consumer
	}
	message, err := p.consumer.Next(jetstream.FetchMaxWait(pullTime))
	if errors.Is(err, nats.ErrTimeout) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	index, indexErr := trialIndex(message.Subject())
	delivery, deliveryErr := message.Metadata()
	if err := errors.Join(indexErr, deliveryErr); err != nil {
		return nil, errors.Join(err, message.Term())
	}
	lease := &Lease{Index: index, Try: int(delivery.NumDelivered), run: p.run, message: message, ended: make(chan struct{})}
	go lease.renew()
	return lease, nil
}

// Lease is a worker's hold on one trial. It must end with one call of Finish, FinishBy, Retry or GiveBack.
type Lease struct {
	Index int
	// Try counts from 1 the times that a worker has taken the trial and not given it back.
	Try int

	run     Run
	message jetstream.Msg
	ended   chan struct{}
}

// Brief returns what the trial was queued with.
func (l *Lease) Brief() []byte { return l.message.Data() }

func (l *Lease) renew() {
	ticker := time.NewTicker(leaseTime / renewalsPerLease)
	defer ticker.Stop()
	for {
		select {
		case <-l.ended:
			return
		case <-ticker.C:
			_ = l.message.InProgress() // At worst the trial runs twice, with the same outcome.
		}
	}
}

// Finish records the trial's outcome, and only then takes the trial off the queue. If the store refuses the
// outcome, the trial is given back.
func (l *Lease) Finish(ctx context.Context, outcome []byte) error {
	return l.FinishBy(ctx, func() error { return l.run.Record(ctx, outcome) })
}

// FinishBy is like Finish, but calls record to store the outcome. The lease is renewed for as long as record takes.
func (l *Lease) FinishBy(ctx context.Context, record func() error) error {
	if err := record(); err != nil {
		return errors.Join(err, l.GiveBack(ctx))
	}
	defer close(l.ended)
	return l.message.Ack()
}

// Retry offers the trial to the next worker, which counts as another try.
func (l *Lease) Retry() error {
	defer close(l.ended)
	return l.message.Nak()
}

// GiveBack requeues the trial with its count of tries reset, so that a worker's eviction does not count against the
// trial. If the queue refuses the new entry, the old entry is still removed, and the trial is then missing from both
// Queued and Outcomes. GiveBack works even after ctx has ended.
func (l *Lease) GiveBack(ctx context.Context) error {
	defer close(l.ended)
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), giveBackTime)
	defer cancel()
	refusal := l.run.EnqueueBriefed(ctx, []int{l.Index}, func(int) []byte { return l.Brief() })
	return errors.Join(refusal, l.message.DoubleAck(ctx))
}

// Record appends to the outcomes of the run's trials.
func (r Run) Record(ctx context.Context, outcome []byte) error {
	_, err := r.store.js.Publish(ctx, r.trialSubject("outcomes", "all"), outcome)
	return err
}

// Cursor is a reader's place in the outcomes. The zero value is their start.
type Cursor struct {
	created time.Time
	last    uint64
}

// Outcomes calls use for up to `most` outcomes after the cursor, and says whether it has read them all. An outcome can
// come more than once.
func (r Run) Outcomes(ctx context.Context, cursor *Cursor, most int, use func(outcome []byte)) (all bool, err error) {
	stream, err := r.store.js.Stream(ctx, r.store.streamName("outcomes"))
	if err != nil {
		return false, err
	}
	if info := stream.CachedInfo(); !info.Created.Equal(cursor.created) || info.State.LastSeq < cursor.last {
		*cursor = Cursor{created: info.Created} // The server lost data, and uses the old numbers again.
	}
	for range most {
		message, err := stream.GetMsg(ctx, cursor.last+1, jetstream.WithGetMsgSubject(r.trialSubject("outcomes", "all")))
		if errors.Is(err, jetstream.ErrMsgNotFound) {
			return true, nil
		}
		if err != nil {
			return false, err
		}
		cursor.last = message.Sequence
		use(message.Data)
	}
	return false, nil
}
