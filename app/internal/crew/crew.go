package crew

import (
	"time"

	"megaroute/solver"
	"megaroute/solver/instance"
)

const (
	// scoutDelay is long enough for most proofs to need no scouts.
	scoutDelay = 400 * time.Millisecond
	// patience is how long a cancelled prover has to answer before it is replaced.
	patience  = 400 * time.Millisecond
	maxScouts = 3
	// runtimeSize is allowed for a worker beyond its instance and its search.
	runtimeSize = 32 << 20
)

// Crew is the page's workers.
type Crew struct {
	host  Host
	cores int

	prover        member
	running, next *job

	clerk  member
	chores []chore

	analyst analyst
}

type chore struct {
	request Request
	done    func(*Reply)
}

// job is one search, with the best that any worker has found for it.
type job struct {
	request   Request
	report    func(*Reply)
	best      *solver.Result
	scouts    []*member
	stopTimer func()
	cancelled bool
}

// New starts the prover and the clerk, so that they are warm when needed.
func New(host Host, cores int) *Crew {
	c := &Crew{host: host, cores: cores, prover: member{host: host}, clerk: member{host: host}}
	c.analyst.host = host
	c.prover.warm()
	c.clerk.warm()
	return c
}

// Do gives the clerk a request, after those before it, and calls done with the
// last reply. A Solve given here runs beside the main search; keep it short.
func (c *Crew) Do(request Request, done func(*Reply)) {
	c.chores = append(c.chores, chore{request, done})
	c.nextChore()
}

func (c *Crew) nextChore() {
	if c.clerk.listen != nil || len(c.chores) == 0 {
		return
	}
	first := c.chores[0]
	c.chores[0], c.chores = chore{}, c.chores[1:]
	c.clerk.start(first.request, func(reply *Reply) {
		if reply.Done {
			first.done(reply)
			c.nextChore()
		}
	})
}

// Solve replaces the main search, and reports each gain and then the end.
//
// A RoutesOnly search is taken to be one frame of a drag. It lets the frame
// before it finish and report, since cancelling each would starve the route.
func (c *Crew) Solve(in *instance.Instance, search Search, report func(*Reply)) {
	if c.running == nil || !c.running.request.Search.RoutesOnly || !search.RoutesOnly {
		c.Cancel()
	}
	c.next = &job{request: Request{Task: Solve, Instance: in, Search: search}, report: report}
	c.nextJob()
}

// Cancel ends the main search, which reports nothing more.
func (c *Crew) Cancel() {
	c.next = nil
	j := c.running
	if j == nil || j.cancelled {
		return
	}
	j.cancelled = true
	j.disband()
	c.prover.tell(Request{Task: cancel})
	j.stopTimer = c.host.After(patience, func() {
		c.prover.dismiss()
		c.prover.warm()
		c.running = nil
		c.nextJob()
	})
}

func (c *Crew) nextJob() {
	j := c.next
	if j == nil || c.running != nil {
		return
	}
	c.running, c.next = j, nil
	if !j.request.Search.RoutesOnly {
		j.stopTimer = c.host.After(scoutDelay, func() { c.sendScouts(j) })
	}
	c.prover.start(j.request, func(reply *Reply) {
		if reply.Done {
			j.disband()
			c.running = nil
		}
		if !j.cancelled {
			c.hear(j, &c.prover, reply)
		}
		c.nextJob()
	})
}

// sendScouts uses the spare cores, as far as half the memory budget again will
// hold each scout's own table of distances.
func (c *Crew) sendScouts(j *job) {
	points := int64(len(j.request.Instance.Points()))
	affordable := int(j.request.Search.Memory / 2 / (runtimeSize + 16*points*points))
	count := min(c.cores-1, maxScouts, affordable)
	for i := range count {
		request, scout := j.request, &member{host: c.host}
		search := &request.Search
		search.RoutesOnly, search.Seed, search.Memory = true, search.Seed+uint64(i)+1, search.Memory/2/int64(count)
		if search.Warm.Multipliers = nil; j.best != nil {
			search.Warm.Order = j.best.Order()
		}
		j.scouts = append(j.scouts, scout)
		scout.start(request, func(reply *Reply) {
			// A scout's failure is no loss, and its end is not the job's.
			if reply.Result != nil && (j.best == nil || reply.Result.Cost < j.best.Cost) {
				c.hear(j, scout, &Reply{Result: reply.Result})
			}
		})
	}
}

// hear merges a worker's result into the job's best, passes a better route on
// to the other workers, and reports.
func (c *Crew) hear(j *job, from *member, reply *Reply) {
	if news := reply.Result; news != nil {
		if j.best == nil || news.Cost < j.best.Cost {
			offer := Request{Task: offerRoute, Search: Search{Warm: solver.Warm{Order: news.Order()}}}
			for _, other := range append([]*member{&c.prover}, j.scouts...) {
				if other != from {
					other.tell(offer)
				}
			}
		}
		j.best = merge(j.best, news, from == &c.prover)
	}
	reply.Result = j.best
	j.report(reply)
}

// merge takes the cheaper route, and all that is said of the proof from the prover.
func merge(best, news *solver.Result, fromProver bool) *solver.Result {
	if best == nil || fromProver && (news.Status == solver.Optimal || news.Cost <= best.Cost) {
		return news
	}
	proof, route := *best, news
	if fromProver {
		proof, route = *news, best
	}
	proof.Cost, proof.Base, proof.Visits, proof.Finish, proof.Tour = route.Cost, route.Base, route.Visits, route.Finish, route.Tour
	proof.LowerBound = min(proof.LowerBound, proof.Cost)
	return &proof
}

func (j *job) disband() {
	if j.stopTimer != nil {
		j.stopTimer()
	}
	for _, scout := range j.scouts {
		scout.dismiss()
	}
	j.scouts = nil
}
