package crew

import (
	"time"

	"megaroute/app/internal/edit"
	"megaroute/app/internal/wire"
)

// retireAbove is the memory past which a worker is replaced once it is idle:
// WebAssembly gives none back.
const retireAbove = 192 << 20

// Host is what the crew needs of the browser. It calls back on the page's only
// thread, and never from within one of its own methods.
type Host interface {
	// Spawn starts a worker. Messages may be posted to it at once.
	Spawn(receive func(message []byte), died func(cause string)) Worker
	// After calls f once, unless stopped before.
	After(delay time.Duration, f func()) (stop func())
}

// Worker is a Web Worker that runs Serve. It is silent once terminated.
type Worker interface {
	Post(message []byte)
	Terminate()
}

// member is a post in the crew, which outlives the workers that hold it.
type member struct {
	host   Host
	worker Worker
	// matrix identifies the distance matrix that the worker holds.
	matrix *float64
	// listen takes the replies to the running request; it is nil while idle.
	listen func(*Reply)
}

func (m *member) warm() {
	if m.worker == nil {
		m.worker = m.host.Spawn(m.receive, m.died)
	}
}

func (m *member) start(request Request, listen func(*Reply)) {
	m.warm()
	m.listen = listen
	if in := request.Instance; in != nil {
		held := m.matrix
		if m.matrix = nil; edit.HasMatrix(in) {
			m.matrix = &in.Distances.Matrix[0][0]
		}
		if held != nil && held == m.matrix {
			light := *in
			light.Distances = nil
			request.Instance, request.SameMatrix = &light, true
		}
	}
	m.worker.Post(wire.Encode(&request))
}

// tell posts to a worker that is busy, and so may still need to know.
func (m *member) tell(request Request) {
	if m.listen != nil {
		m.worker.Post(wire.Encode(&request))
	}
}

func (m *member) dismiss() {
	if m.worker != nil {
		m.worker.Terminate()
	}
	*m = member{host: m.host}
}

func (m *member) receive(message []byte) {
	reply, listen := wire.Decode[Reply](message), m.listen
	if reply.Done {
		m.listen = nil
	}
	if reply.Memory > retireAbove {
		m.dismiss()
		m.warm()
	}
	listen(reply)
}

func (m *member) died(cause string) {
	listen := m.listen
	m.dismiss()
	if listen != nil {
		listen(&Reply{Done: true, Error: "the background worker stopped unexpectedly, perhaps for lack of memory (" + cause + ")"})
	}
}
