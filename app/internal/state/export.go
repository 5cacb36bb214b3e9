package state

import (
	"cmp"
	"errors"
	"strings"
	"unicode"

	"megaroute/app/internal/crew"
	"megaroute/app/internal/draw"
	"megaroute/app/internal/export"
	"megaroute/app/internal/link"
	"megaroute/solver/format"
)

// Share is the link that the share dialog shows.
type Share struct {
	// URL is empty for an instance too large for any link.
	URL string
	// Copied and Refused say how the last copying went.
	Copied, Refused bool
}

// Safe reports whether the link can be trusted to arrive whole.
func (s Share) Safe() bool { return s.URL != "" && len(s.URL) <= link.SafeLength }

func (a *App) share() {
	a.showDialog(ShareDialog)
	if a.Share = (Share{}); a.Doc.Large() {
		return
	}
	if a.Share.URL = a.host.Address() + "#" + link.Encode(a.Instance()); a.Share.Safe() {
		a.copyLink()
	}
}

func (a *App) copyLink() {
	a.host.Copy(a.Share.URL, func(ok bool) { a.Share.Copied, a.Share.Refused = ok, !ok })
}

// fileStem makes a name safe for a file on any system.
func fileStem(name string) string {
	const most = 60
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
	stem := []rune(strings.Join(words, "-"))
	return cmp.Or(string(stem[:min(len(stem), most)]), "megaroute")
}

func (a *App) export(kind string) {
	in, route := a.Instance(), a.Answer.Route
	if !a.Answer.Current {
		route = nil
	}
	stem := fileStem(in.Name)
	figure := a.Map()
	figure.Theme, figure.Route = draw.Light, route
	switch {
	case kind == "template":
		a.host.Download("megaroute-template.csv", "text/csv", []byte(format.TableTemplate))
	case kind == "instance":
		a.crew.Do(crew.Request{Task: crew.WriteJSON, Instance: in}, func(reply *crew.Reply) {
			if reply.Error != "" {
				a.failExport(reply.Error)
				return
			}
			a.host.Download(stem+".json", "application/json", reply.JSON)
		})
	case kind == "svg":
		markup, _, _ := figure.Figure()
		a.host.Download(stem+".svg", "image/svg+xml", markup)
	case kind == "png":
		markup, width, height := figure.Figure()
		a.host.DownloadPNG(stem+".png", markup, width, height, func() { a.failExport("this browser could not make a PNG; take the SVG") })
	case route == nil:
	case kind == "result":
		a.host.Download(stem+".result.json", "application/json", export.ResultJSON(route))
	case kind == "steps":
		a.host.Download(stem+".steps.csv", "text/csv", export.StepsCSV(in, route))
	case kind == "tour":
		a.host.Download(stem+".tour", "text/plain", export.Tour(in, route))
	}
}

func (a *App) failExport(cause string) {
	a.Dialog = ""
	a.complain(errors.New(cause))
}
