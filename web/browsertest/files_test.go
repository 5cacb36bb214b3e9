package browsertest

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"image/png"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"

	"megaroute/solver"
	"megaroute/solver/format"
	"megaroute/solver/instance"
)

const triangle = `NAME: triangle
TYPE: ATSP
DIMENSION: 3
EDGE_WEIGHT_TYPE: EXPLICIT
EDGE_WEIGHT_FORMAT: FULL_MATRIX
EDGE_WEIGHT_SECTION
0 1.25 50
50 0 2.25
4.25 50 0
EOF`

func read(tb testing.TB, content []byte) *instance.Instance {
	tb.Helper()
	file, err := format.Read(content, format.Options{})
	must(tb, err)
	return file.Instance
}

func TestTSPLIBOptionsAndErrors(test *testing.T) {
	t := visit(test, blank)
	t.choose(t.write("triangle.atsp", triangle))
	t.holds("#title", "triangle")
	t.sameCost(t.solved(), 7.75)
	t.sees("#sheets [data-schematic]", "")
	t.use("reread round")
	t.sees("#result[data-cost='7'][data-status=optimal]", "")
	t.use("reread latency")
	t.sees("#result[data-cost='11'][data-status=optimal]", "")

	t.choose(t.write("broken.atsp", strings.Replace(triangle, "2.25", "two", 1)))
	t.sees("#result[data-status=error]", "ine 8")
	t.use("stop-opening")
	t.sameCost(t.solved(), 11)

	t.choose(t.write("tiny.tsp", "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0.1 0.2\n2 0.9 0.3\n3 0.4 0.8\n"))
	t.sees("#source .warning", "round")
}

func TestTemplateDropAndPaste(test *testing.T) {
	t := visit(test, blank)
	t.use("dialog open", "export template")
	template := t.downloaded("megaroute-template.csv")
	t.insert("#text", "0 0\n3 4")
	t.use("open-text")
	t.sees("#result[data-cost='10'][data-status=optimal]", "")

	at, files := t.onMap(0.5, 0.5), &input.DragData{Items: []*input.DragDataItem{}, Files: []string{t.write("plant.csv", string(template))}, DragOperationsMask: 1}
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		call(t, input.DispatchDragEvent, input.DispatchDragEventParams{Type: kind, X: at.X, Y: at.Y, Data: files})
	}
	t.sees("#steps", "Pumps")
	t.sameCost(t.solved(), optimum(t, read(t, template)))

	t.clickAt(t.onMap(0.02, 0.5))
	t.run(`await navigator.clipboard.writeText("room\tx\ty\trole\nHome\t0\t0\tbase\nMill\t6\t8\tdoor\n")`)
	t.press("Ctrl+v")
	t.sees("#steps", "Mill")
	t.sameCost(t.solved(), 20)
}

func TestExports(test *testing.T) {
	t, in := visit(test, blank), generated(test, 5, 4, 2)
	in.Name = "job"
	t.choose(t.write("job.json", string(in.JSON())))
	t.agrees()
	t.use("dialog export", "export instance", "export result", "export steps", "export tour", "export svg", "export png")

	if !bytes.Equal(t.downloaded("job.json"), in.JSON()) {
		t.Error("the instance came back changed")
	}
	var result solver.Result
	must(t, json.Unmarshal(t.downloaded("job.result.json"), &result))
	t.sameCost(result.Cost, t.cost())
	for _, name := range []string{"job.steps.csv", "job.tour"} {
		route, err := format.ReadRoute(t.downloaded(name), in)
		if must(t, err); route.Stops[2].Megalopolis != result.Visits[2].Megalopolis {
			t.Errorf("%s holds another route: %v", name, route)
		}
	}
	var figure struct {
		Width int `xml:"width,attr"`
	}
	must(t, xml.Unmarshal(t.downloaded("job.svg"), &figure))
	picture, err := png.Decode(bytes.NewReader(t.downloaded("job.png")))
	must(t, err)
	if _, _, _, alpha := picture.At(5, 5).RGBA(); picture.Bounds().Dx() != 2*figure.Width || alpha == 0 {
		t.Errorf("the PNG is %v, or empty, for an SVG %d wide", picture.Bounds(), figure.Width)
	}
}

func TestLargeMatrixIsKept(test *testing.T) {
	const groups, doors = 5, 200
	var file strings.Builder
	fmt.Fprintf(&file, "NAME: large\nTYPE: AGTSP\nDIMENSION: %d\nGTSP_SETS: %d\n", groups*doors+1, groups+1)
	file.WriteString("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
	for i := range groups*doors + 1 {
		for j := range groups*doors + 1 {
			fmt.Fprint(&file, 10000+(i*i*31+j*j*17+i*j)%9973, " ")
		}
		file.WriteString("\n")
	}
	file.WriteString("GTSP_SET_SECTION\n1 1 -1\n")
	for group := range groups {
		fmt.Fprint(&file, group+2)
		for door := range doors {
			fmt.Fprint(&file, " ", 2+group*doors+door)
		}
		file.WriteString(" -1\n")
	}

	t := visit(test, blank)
	t.choose(t.write("large.gtsp", file.String()))
	t.holds("#title", "large")
	t.sameCost(t.solved(), optimum(t, read(t, []byte(file.String()))))
	t.use("tab order")
	t.pick("#before", "4")
	t.pick("#after", "2")
	t.use("add-pair")
	cost := t.solved()
	t.sees("#saved", "Saved")
	t.use("share")
	t.sees("#too-long", "too large")

	t.reload()
	t.sees("#pairs", "before")
	t.sameCost(t.solved(), cost)
}
