package browsertest

import "testing"

// examples opens the gallery, and lists its keys once each thumbnail has a route.
func (t *tab) examples() []string {
	t.Helper()
	t.use("dialog examples")
	t.counts(".gallery .picture:has([data-step])", 6)
	return eval[[]string](t, `[...document.querySelectorAll(".gallery button")].map(b => b.dataset.arg)`)
}

func TestGalleryEntriesOpenWithTheirStories(test *testing.T) {
	t := visit(test, blank)
	for _, key := range t.examples() {
		story := eval[string](t, script("document.querySelector(%s).textContent", `.gallery [data-arg="`+key+`"] .note`))
		t.use("example " + key)
		t.sees(".story", story)
		t.solved()
		t.use("dialog examples")
	}
}

func TestRefundsAreEditedAndEarned(test *testing.T) {
	t := visit(test, "?example=clients")
	t.sees("#refunds", "")
	t.doubleClickAt(t.middle(`[data-megalopolis="6"]`))
	t.fill("#refund-3", "-4")
	t.sees("#refund-3-error", "not negative")
	t.fill("#refund-3", "900")
	if fees := t.agrees().Megalopolises[5].WorkCost.Fee.ByStep; fees[2] != -900 {
		t.Errorf("the fees are %v", fees)
	}
	t.sees("#refund-3[data-taken]", "")
	t.use("tab route")
	t.sees("#steps tbody tr:nth-child(3) .extra", "900")
	t.until(`+refunds.textContent.replace(",", "") === [...document.querySelectorAll("#steps .extra")].reduce((sum, e) => sum + +e.textContent, 0)`)
}

func TestSourcesAreDraggedAndEdited(test *testing.T) {
	t := visit(test, "?example=dose")
	t.sees(".story", "not a safety tool")
	t.sees("#sheets [data-layer=legend]", "µSv per m")
	t.counts("#steps tbody .extra:not(:empty)", 16)
	t.sees("#saving", "% less dose than the shortest route")
	t.use("rival shortest")
	t.sees("#sheets [data-layer=legend]", "shortest route")

	source := t.middle(`[data-source="1"]`)
	t.grab(source)
	t.dragTo(source.plus(-60, 0))
	t.sees("#saving", "Comparing")
	t.release(source.plus(-60, 0))
	if at := t.agrees().Field.Sources[0].At; at.X > 75 {
		t.Errorf("the source is at %v", at)
	}
	t.sees("#saving", "% less dose")

	t.use("tab costs", "add-source")
	t.insert("#strength-6", "30")
	t.insert("#core-6", "4")
	t.pick("#off-after-6", "1")
	if s := t.agrees().Field.Sources[5]; s.Strength != 30 || s.Core != 4 || s.OffAfter != 1 {
		t.Errorf("the new source is %+v", s)
	}
	t.use("tab costs", "field")
	t.counts("[data-source]", 0)
}

// BenchmarkGallery times each entry, by the page's clock, from the click on it to its proof.
func BenchmarkGallery(b *testing.B) {
	t := visit(b, blank)
	t.run(timeAnswers)
	keys, seconds := t.examples(), map[string][]float64{}
	for b.Loop() {
		for _, key := range keys {
			t.run("expectAnswer()")
			t.use("example " + key)
			seconds[key] = append(seconds[key], eval[float64](t, "answer.then(a => a.Seconds)"))
			t.solved()
			t.until(`!document.querySelector("#saving .note")`) // That search must not slow the next.
			t.use("dialog examples")
		}
	}
	b.ReportMetric(0, "ns/op")
	for key, samples := range seconds {
		b.ReportMetric(quantile(samples, 0.5), key+"-s")
	}
}
