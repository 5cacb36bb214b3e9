// Package gallery holds the example instances, and the figures that their
// stories call for: refunds earned, and dose taken and saved.
package gallery

import (
	"slices"

	"megaroute/app/internal/draw"
	"megaroute/solver"
	"megaroute/solver/instance"
)

// Entry is one example.
type Entry struct {
	// Key names the entry in links and hooks, and never changes.
	Key   string
	build func() *instance.Instance
}

// The size of a thumbnail in pixels.
const (
	ThumbnailWidth  = 240
	ThumbnailHeight = 160
)

// Entries lists the examples in the order to show them.
func Entries() []Entry {
	return []Entry{
		{"paper-heavy", paperHeavy},
		{"paper-light", paperLight},
		{"clients", clients},
		{"cutting", cutting},
		{"dose", dose},
		{"dismantling", dismantling},
	}
}

// Find is the entry with a key.
func Find(key string) (Entry, bool) {
	entries := Entries()
	i := slices.IndexFunc(entries, func(e Entry) bool { return e.Key == key })
	if i < 0 {
		return Entry{}, false
	}
	return entries[i], true
}

// Instance is a fresh copy to edit. Its Name is the entry's title, and its
// Description the story.
func (e Entry) Instance() *instance.Instance { return e.build() }

// Thumbnail is a small svg element showing the entry and, unless nil, a route.
func (e Entry) Thumbnail(theme draw.Theme, route *solver.Result) string {
	return draw.Thumbnail(e.build(), route, theme, ThumbnailWidth, ThumbnailHeight)
}

func paperHeavy() *instance.Instance {
	in := instance.PaperExample(instance.Heavy)
	in.Name = "The paper's example, heavy work"
	in.Description = "27 megalopolises of 50 doors, with a switch to reach in each and 20 address pairs: " +
		"the shape of the paper's example, whose coordinates were not published. " +
		"Work costs t·s per unit of length (our reading of a faint scan), so the route saves on paths inside."
	in.Units = instance.Units{Length: "units"}
	return in
}

func paperLight() *instance.Instance {
	in := instance.PaperExample(instance.Light)
	in.Name = "The paper's example, light work"
	in.Description = "The same made-up map in the paper's shape, but work costs only t/s per unit of length " +
		"(our reading of a faint scan). The moves now matter most, and the route looks geometric."
	in.Units = instance.Units{Length: "units"}
	return in
}

// Small is an instance whose whole recursion fits on a screen.
func Small() *instance.Instance {
	room := func(name string, x, y, dx, dy float64) instance.Megalopolis {
		return roundRoom(name, at(x, y), 9, 3, at(x+dx, y+dy))
	}
	return &instance.Instance{
		Name: "Five rooms",
		Description: "Five rooms with three doors and a switch each, where A must come before C, and B before D. " +
			"A move at step t costs t times its length, so long moves are best made early.",
		Units: instance.Units{Length: "m"},
		Bases: []instance.Point{at(0, 0)},
		Megalopolises: []instance.Megalopolis{
			room("A", 8, 48, -1, -2), room("B", 88, 56, 1, -2), room("C", 46, 72, -2, 1),
			room("D", 42, 12, 1, 2), room("E", 86, 10, -2, 1),
		},
		Precedence: pairs(1, 3, 2, 4),
		Costs:      instance.Costs{Move: instance.Rule{Rate: &instance.Schedule{Formula: "t"}}},
	}
}

func at(x, y float64) instance.Point { return instance.Point{X: x, Y: y} }

func number(v float64) *instance.Schedule { return &instance.Schedule{Number: v} }

// pairs reads its arguments as before, after, before, after.
func pairs(numbers ...int) []instance.Pair {
	var list []instance.Pair
	for pair := range slices.Chunk(numbers, 2) {
		list = append(list, instance.Pair{Before: pair[0], After: pair[1]})
	}
	return list
}

func workAt(workplace instance.Point) *instance.Work {
	return &instance.Work{Kind: instance.Workplaces, At: []instance.Point{workplace}}
}

func roundRoom(name string, center instance.Point, radius float64, doors int, workplace instance.Point) instance.Megalopolis {
	return instance.Megalopolis{
		Name:   name,
		Circle: &instance.Circle{Center: center, Radius: radius, Doors: doors},
		Work:   workAt(workplace),
	}
}
