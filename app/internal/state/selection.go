package state

import (
	"errors"
	"slices"
	"strconv"

	"megaroute/app/internal/draw"
	"megaroute/app/internal/edit"
	"megaroute/solver/instance"
)

// newRadius is the size in pixels of the first megalopolis.
const newRadius = 36

var errSchematic = errors.New("this map is schematic: its places have no coordinates to change")

// Room is the target for megalopolis s.
func Room(s int) draw.Target { return draw.Target{Kind: draw.Megalopolis, Megalopolis: s} }

// TargetArg writes a target as the argument of a control.
func TargetArg(t draw.Target) string {
	return strconv.Itoa(int(t.Kind)) + "-" + strconv.Itoa(t.Megalopolis) + "-" + strconv.Itoa(t.Index)
}

func exists(in *instance.Instance, t draw.Target) bool {
	within := func(number, count int) bool { return number >= 1 && number <= count }
	switch t.Kind {
	case draw.Nothing:
		return t == draw.Target{}
	case draw.Pair:
		return within(t.Index, len(in.Precedence))
	case draw.Megalopolis:
		return within(t.Megalopolis, len(in.Megalopolises))
	case draw.Door:
		return within(t.Megalopolis, len(in.Megalopolises)) && within(t.Index, in.Megalopolises[t.Megalopolis-1].DoorCount())
	}
	return pointOf(in, t) != nil
}

// pointOf finds a single point, or nil. A circle's doors are not single points.
func pointOf(in *instance.Instance, t draw.Target) *instance.Point {
	var points []instance.Point
	switch {
	case t.Kind == draw.Finish:
		return in.Costs.Finish.At
	case t.Kind == draw.Source && in.Field != nil && t.Index >= 1 && t.Index <= len(in.Field.Sources):
		return &in.Field.Sources[t.Index-1].At
	case t.Kind == draw.Base:
		points = in.Bases
	case t.Megalopolis < 1 || t.Megalopolis > len(in.Megalopolises):
	case t.Kind == draw.Door:
		points = in.Megalopolises[t.Megalopolis-1].Doors
	case t.Kind == draw.Workplace && in.Megalopolises[t.Megalopolis-1].Work != nil:
		points = in.Megalopolises[t.Megalopolis-1].Work.At
	}
	if t.Index < 1 || t.Index > len(points) {
		return nil
	}
	return &points[t.Index-1]
}

// Position is where a target that exists is, if it is a place at all.
func Position(in *instance.Instance, t draw.Target) (at instance.Point, ok bool) {
	switch t.Kind {
	case draw.Megalopolis:
		at, _ = edit.Extent(&in.Megalopolises[t.Megalopolis-1])
	case draw.Door:
		at = in.Megalopolises[t.Megalopolis-1].DoorPoints()[t.Index-1]
	case draw.Nothing, draw.Pair:
		return at, false
	default:
		at = *pointOf(in, t)
	}
	return at, true
}

// place puts a target at the point that where makes of its present one.
func place(in *instance.Instance, t draw.Target, where func(instance.Point) instance.Point) error {
	if in.NoCoordinates {
		return errSchematic
	}
	from, ok := Position(in, t)
	if !ok {
		return nil
	}
	to := where(from)
	if t.Kind == draw.Megalopolis {
		edit.Move(&in.Megalopolises[t.Megalopolis-1], instance.Point{X: to.X - from.X, Y: to.Y - from.Y})
		return nil
	}
	if t.Kind == draw.Door {
		edit.FreeDoors(&in.Megalopolises[t.Megalopolis-1])
	}
	*pointOf(in, t) = to
	return nil
}

// Describe names a target that exists.
func (a *App) Describe(t draw.Target) string {
	in, number := a.Instance(), strconv.Itoa(t.Index)
	switch t.Kind {
	case draw.Door:
		return "Door " + number + " of " + a.Name(t.Megalopolis)
	case draw.Workplace:
		return "Workplace " + number + " of " + a.Name(t.Megalopolis)
	case draw.Base:
		if len(in.Bases) == 1 {
			return "Base"
		}
		return "Base " + number
	case draw.Finish:
		return "Finish"
	case draw.Source:
		if name := in.Field.Sources[t.Index-1].Name; name != "" {
			return Shorten(name, LongestName)
		}
		return "Source " + number
	case draw.Pair:
		pair := in.Precedence[t.Index-1]
		return a.Name(pair.Before) + " before " + a.Name(pair.After)
	}
	return a.Name(t.Megalopolis)
}

// Places lists what can be selected by itself, in the order of the keyboard.
func (a *App) Places() []draw.Target {
	in := a.Instance()
	var places []draw.Target
	for i := range in.Bases {
		places = append(places, draw.Target{Kind: draw.Base, Index: i + 1})
	}
	for s := range in.Megalopolises {
		places = append(places, Room(s+1))
	}
	if in.Costs.Finish.At != nil {
		places = append(places, draw.Target{Kind: draw.Finish})
	}
	for i := 0; in.Field != nil && i < len(in.Field.Sources); i++ {
		places = append(places, draw.Target{Kind: draw.Source, Index: i + 1})
	}
	return places
}

// parts lists the selected megalopolis, its workplaces and its doors.
func (a *App) parts() []draw.Target {
	m, s := a.Megalopolis(), a.Selected.Megalopolis
	if m == nil {
		return nil
	}
	parts := []draw.Target{Room(s)}
	for i := 0; m.Work != nil && i < len(m.Work.At); i++ {
		parts = append(parts, draw.Target{Kind: draw.Workplace, Megalopolis: s, Index: i + 1})
	}
	for i := range m.DoorCount() {
		parts = append(parts, draw.Target{Kind: draw.Door, Megalopolis: s, Index: i + 1})
	}
	return parts
}

func (a *App) selectTarget(t draw.Target) {
	if t.Kind == draw.Step || t.Kind == draw.OrderHandle || t.Kind == draw.ResizeHandle {
		t = Room(t.Megalopolis)
	}
	if t == a.Selected || !exists(a.Instance(), t) {
		return
	}
	a.Selected, a.Doc.gesture = t, ""
	clear(a.Drafts)
}

// add puts a megalopolis, of the same size as the last, under a pixel.
func (a *App) add(at draw.Pixel) {
	in, grain := a.Instance(), a.grain()
	radius := edit.Tidy(min(newRadius, a.Camera.Width/16)/a.Camera.Scale, grain)
	if n := len(in.Megalopolises); n > 0 {
		if _, last := edit.Extent(&in.Megalopolises[n-1]); last > radius/3 && last < 3*radius {
			radius = edit.Tidy(last, grain)
		}
	}
	center := edit.TidyPoint(a.Map().PointAt(at), grain)
	if a.complain(a.Edit(func(in *instance.Instance) error { return edit.Add(in, center, radius) })) {
		return
	}
	a.selectTarget(Room(len(in.Megalopolises) + 1))
	if edit.HasTables(in) {
		a.inform("In the cost tables, its doors copy the nearest old ones and the new last step copies the one before.")
	}
}

func (a *App) addInView() { a.add(a.freeSpot()) }

// freeSpot is the one nearest the middle of the map.
func (a *App) freeSpot() draw.Pixel {
	m, middle := a.Map(), a.middle()
	for ring := range 6 {
		for _, side := range [][2]float64{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}} {
			at := draw.Pixel{X: middle.X + side[0]*float64(ring)*a.Camera.Width/14, Y: middle.Y + side[1]*float64(ring)*a.Camera.Height/14}
			if kind := m.Hit(at, 1.5*newRadius).Kind; kind == draw.Nothing || kind == draw.Step || kind == draw.Pair {
				return at
			}
		}
	}
	return middle
}

func (a *App) duplicate() {
	m, s := a.Megalopolis(), a.Selected.Megalopolis
	if m == nil {
		return
	}
	_, radius := edit.Extent(m)
	shift := edit.Tidy(max(1.6*radius, 24/a.Camera.Scale), a.grain())
	if !a.complain(a.Edit(func(in *instance.Instance) error {
		edit.Duplicate(in, s, instance.Point{X: shift, Y: -shift})
		return nil
	})) {
		a.selectTarget(Room(len(a.Instance().Megalopolises)))
	}
}

// Removable reports whether a target is of a kind that can be deleted.
func Removable(t draw.Target) bool { return t.Kind != draw.Nothing && t.Kind != draw.Base }

func (a *App) remove(t draw.Target) {
	if !Removable(t) || !exists(a.Instance(), t) {
		return
	}
	name, s := a.Describe(t), t.Megalopolis
	if a.complain(a.commit(change{apply: func(v *Version) error {
		switch in := v.Instance; t.Kind {
		case draw.Megalopolis:
			edit.Delete(in, s)
			v.ids = slices.Delete(v.ids, s-1, s)
		case draw.Door:
			return edit.DeleteDoor(in, s, t.Index)
		case draw.Workplace:
			edit.DeleteWorkplace(&in.Megalopolises[s-1], t.Index)
		case draw.Pair:
			in.Precedence = slices.Delete(in.Precedence, t.Index-1, t.Index)
		case draw.Finish:
			in.Costs.Finish.At = nil
		case draw.Source:
			in.Field.Sources = slices.Delete(in.Field.Sources, t.Index-1, t.Index)
		}
		return nil
	}})) {
		return
	}
	if a.Hovered = (draw.Target{}); t.Kind == draw.Door || t.Kind == draw.Workplace {
		a.selectTarget(Room(s))
	} else if s == 0 && a.Selected.Kind == t.Kind { // Its index may now be another's.
		a.selectTarget(draw.Target{})
	}
	clear(a.Drafts)
	a.inform("Deleted: " + name + ".")
}

// addPair shows the cycle where it refuses a pair for closing one.
func (a *App) addPair(pair instance.Pair) error {
	err := a.Edit(func(in *instance.Instance) error { return edit.AddPair(in, pair, a.Name) })
	if cycle := (*edit.CycleError)(nil); errors.As(err, &cycle) {
		a.Cycle = cycle.Cycle
	}
	if a.OrderFrom = 0; err == nil {
		a.HidePairs = false
		a.inform(a.Name(pair.Before) + " must now come before " + a.Name(pair.After) + ".")
	}
	return err
}
