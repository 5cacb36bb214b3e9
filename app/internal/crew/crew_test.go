package crew

import (
	"slices"
	"strings"
	"testing"
	"time"

	"megaroute/app/internal/wire"
	"megaroute/solver"
	"megaroute/solver/instance"
)

// puppet is a worker that says what the test makes it say.
type puppet struct {
	requests   []*Request
	receive    func([]byte)
	died       func(string)
	terminated bool
}

func (p *puppet) Post(message []byte) { p.requests = append(p.requests, wire.Decode[Request](message)) }
func (p *puppet) Terminate()          { p.terminated = true }
func (p *puppet) say(reply Reply)     { p.receive(wire.Encode(&reply)) }
func (p *puppet) last() *Request      { return p.requests[len(p.requests)-1] }

type theatre struct {
	*Crew
	workers []*puppet
	timer   func()
	heard   []*Reply
}

func (h *theatre) Spawn(receive func([]byte), died func(string)) Worker {
	h.workers = append(h.workers, &puppet{receive: receive, died: died})
	return h.workers[len(h.workers)-1]
}

func (h *theatre) After(_ time.Duration, f func()) func() {
	h.timer = f
	return func() { h.timer = nil }
}

func newTheatre(cores int) (h *theatre, prover *puppet) {
	h = new(theatre)
	h.Crew = New(h, cores)
	return h, h.workers[0]
}

func (h *theatre) solve(name string, live bool) {
	h.Solve(&instance.Instance{Name: name}, Search{Memory: 1 << 30, RoutesOnly: live}, func(r *Reply) { h.heard = append(h.heard, r) })
}

func route(cost, bound float64, first int) *solver.Result {
	return &solver.Result{Status: solver.Feasible, Cost: cost, LowerBound: bound, Visits: []solver.Visit{{Megalopolis: first}}}
}

func TestAReplacedSearchIsCancelledAndSilent(t *testing.T) {
	h, prover := newTheatre(1)
	h.solve("old", false)
	h.solve("skipped", false)
	h.solve("new", false)
	if prover.last().Task != cancel {
		t.Fatal("the old search was not cancelled")
	}
	prover.say(Reply{Done: true, Result: route(1, 1, 1)})
	if len(h.heard) != 0 || prover.terminated || prover.last().Instance.Name != "new" {
		t.Errorf("heard %v, and the prover has %+v", h.heard, prover)
	}
}

func TestADeafProverIsReplaced(t *testing.T) {
	h, prover := newTheatre(1)
	h.solve("old", false)
	h.solve("new", false)
	h.timer()
	if !prover.terminated || h.workers[2].last().Instance.Name != "new" {
		t.Error("the new search does not have a new worker")
	}
}

func TestTheAnalystAnswersOnlyTheLatestQuestion(t *testing.T) {
	h, _ := newTheatre(1)
	var answered []string
	ask := func(name string) {
		h.Analyse(Request{Task: Analyse, Instance: &instance.Instance{Name: name}}, func(*Reply) { answered = append(answered, name) })
	}
	ask("old")
	ask("skipped")
	ask("endless")
	first := h.workers[2]
	if first.say(Reply{Done: true}); first.last().Instance.Name != "endless" || h.timer != nil {
		t.Fatalf("the analyst has %+v", first.last())
	}
	ask("latest")
	h.timer()
	if h.workers[3].say(Reply{Done: true}); !first.terminated || !slices.Equal(answered, []string{"latest"}) {
		t.Errorf("answered %v", answered)
	}
}

func TestADragLetsEachFrameFinish(t *testing.T) {
	h, prover := newTheatre(1)
	for _, name := range []string{"first", "skipped", "latest"} {
		h.solve(name, true)
	}
	prover.say(Reply{Done: true, Result: route(1, 0, 1)})
	if len(h.heard) != 1 || len(prover.requests) != 2 || prover.last().Instance.Name != "latest" {
		t.Errorf("heard %v after requests %v", h.heard, prover.requests)
	}
}

func TestScoutsAndProverShareRoutes(t *testing.T) {
	h, prover := newTheatre(16)
	h.solve("hard", false)
	h.timer()
	scouts := h.workers[2:]
	if len(scouts) != maxScouts || !scouts[0].last().Search.RoutesOnly || scouts[0].last().Search.Seed == scouts[1].last().Search.Seed {
		t.Fatalf("the scouts are %+v", scouts)
	}
	prover.say(Reply{Result: route(10, 5, 1)})
	if !slices.Equal(scouts[1].last().Search.Warm.Order, []int{1}) {
		t.Error("the prover's route did not reach the scouts")
	}
	scouts[0].say(Reply{Done: true, Result: route(8, 0, 2)})
	if got := h.heard[1]; got.Done || got.Result.Cost != 8 || got.Result.LowerBound != 5 || prover.last().Search.Warm.Order[0] != 2 {
		t.Errorf("after a scout's route: %+v", got.Result)
	}
	prover.say(Reply{Done: true, Result: route(9, 7, 3)})
	if got := h.heard[2].Result; got.Cost != 8 || got.LowerBound != 7 || got.Order()[0] != 2 || !scouts[2].terminated {
		t.Errorf("at the end: %+v", got)
	}
}

func TestWorkersAreReplacedWhenBigOrDead(t *testing.T) {
	h, prover := newTheatre(1)
	h.solve("big", false)
	prover.say(Reply{Done: true, Result: route(1, 1, 1), Memory: retireAbove + 1})
	if !prover.terminated || len(h.workers) != 3 {
		t.Fatal("the big worker was not replaced by a warm one")
	}
	h.solve("fatal", false)
	h.workers[2].died("out of memory")
	if got := h.heard[1]; !got.Done || !strings.Contains(got.Error, "out of memory") {
		t.Errorf("heard %+v", got)
	}
}

// script is a port with its messages laid out in advance.
type script struct {
	requests, interruptions [][]byte
	final                   []*Reply
}

func (s *script) Receive() (message []byte) {
	if len(s.requests) > 0 {
		message, s.requests = s.requests[0], s.requests[1:]
	}
	return message
}

func (s *script) Poll() [][]byte { return s.interruptions }

func (s *script) Post(message []byte) {
	if reply := wire.Decode[Reply](message); reply.Done {
		s.final = append(s.final, reply)
	}
}

func TestAMatrixIsSentOnce(t *testing.T) {
	in := &instance.Instance{
		Bases: make([]instance.Point, 1), Megalopolises: []instance.Megalopolis{{Doors: make([]instance.Point, 1)}},
		Distances: &instance.Distances{Matrix: [][]float64{{0, 3}, {4, 0}}},
	}
	h, prover := newTheatre(1)
	port := new(script)
	for range 2 {
		h.Solve(in.Clone(), Search{}, func(*Reply) {})
		port.requests = append(port.requests, wire.Encode(prover.last()))
		prover.say(Reply{Done: true})
	}
	Serve(port)
	if prover.last().Instance.Distances != nil || port.final[1].Result.Cost != 7 {
		t.Errorf("sent %+v, and got %+v", prover.last().Instance, port.final[1])
	}
}

func TestAWorkerSeesCancelWhileSolving(t *testing.T) {
	in, err := instance.Generate(instance.Recipe{Megalopolises: 100, Doors: 3, Seed: 1, Setting: instance.Heavy})
	if err != nil {
		t.Fatal(err)
	}
	port := &script{
		requests:      [][]byte{wire.Encode(&Request{Task: Solve, Instance: in})},
		interruptions: [][]byte{wire.Encode(&Request{Task: cancel})},
	}
	Serve(port)
	if got := port.final[0].Result; got.StoppedBy != solver.Interrupted {
		t.Errorf("the search ended with %+v", got)
	}
}
