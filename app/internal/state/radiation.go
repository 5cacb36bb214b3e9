package state

import (
	"errors"
	"strconv"

	"megaroute/app/internal/draw"
	"megaroute/app/internal/edit"
	"megaroute/solver/instance"
)

// toggleField gives the instance a field with one source, or takes its field away.
func (a *App) toggleField() {
	clear(a.Drafts)
	source := a.newSource()
	a.complain(a.Edit(func(in *instance.Instance) error {
		if in.Field == nil {
			// Far from the source, a background of 1 leaves the costs as they were.
			in.Field = &instance.Field{Background: 1, Sources: []instance.Source{source}}
		} else {
			in.Field = nil
		}
		return nil
	}))
}

// newSource lies on free ground in view, and is like the last if there is one.
func (a *App) newSource() instance.Source {
	const corePixels, peak = 16, 100
	core := edit.Tidy(corePixels/a.Camera.Scale, a.grain())
	source := instance.Source{Core: core, Strength: edit.Tidy(peak*core*core, core*core)}
	if field := a.Instance().Field; field != nil && len(field.Sources) > 0 {
		last := field.Sources[len(field.Sources)-1]
		source.Core, source.Strength = last.Core, last.Strength
	}
	source.At = edit.TidyPoint(a.Map().PointAt(a.freeSpot()), a.grain())
	return source
}

func (a *App) addSource() {
	source := a.newSource()
	if !a.complain(a.Edit(ofField(func(field *instance.Field) error {
		field.Sources = append(field.Sources, source)
		return nil
	}))) {
		a.inspect(TargetArg(draw.Target{Kind: draw.Source, Index: len(a.Instance().Field.Sources)}))
	}
}

func ofField(change func(*instance.Field) error) func(*instance.Instance) error {
	return func(in *instance.Instance) error {
		if in.Field == nil {
			return errGone
		}
		return change(in.Field)
	}
}

func setBackground(f input) error {
	return ofField(func(field *instance.Field) (err error) {
		field.Background, err = notNegative(f.text)
		return err
	})(f.in)
}

// ofSource makes a field whose argument is the number of a source.
func ofSource(set func(source *instance.Source, f input) error) func(input) error {
	return func(f input) error {
		number, _ := strconv.Atoi(f.arg)
		if !exists(f.in, draw.Target{Kind: draw.Source, Index: number}) {
			return errGone
		}
		return set(&f.in.Field.Sources[number-1], f)
	}
}

func setSourceName(source *instance.Source, f input) error {
	source.Name = f.text
	return nil
}

func setStrength(source *instance.Source, f input) (err error) {
	source.Strength, err = notNegative(f.text)
	return err
}

func setCore(source *instance.Source, f input) (err error) {
	source.Core, err = positive(f.text)
	return err
}

func setOffAfter(source *instance.Source, f input) (err error) {
	source.OffAfter, err = wholeNumber(f.text, 0, len(f.in.Megalopolises))
	return err
}

func notNegative(text string) (float64, error) {
	v, err := edit.ParseNumber(text)
	if err == nil && v < 0 {
		err = errors.New("type a number that is not negative")
	}
	return v, err
}
