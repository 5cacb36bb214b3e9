package main

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"megaroute/solver"
	"megaroute/solver/format"
	"megaroute/solver/instance"
)

const (
	// rooms has one order, 2 then 1, which costs 6 + 2×3 + 3 by its best doors.
	rooms = "testdata/rooms.json"
	three = "testdata/three.atsp"
)

type outcome struct {
	status         int
	stdout, stderr string
}

func invoke(ctx context.Context, stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	status := run(ctx, args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

// output is the standard output of a command that must succeed.
func output(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	o := invoke(t.Context(), stdin, args...)
	if o.status != statusOK {
		t.Fatalf("%v: status %d: %s", args, o.status, o.stderr)
	}
	return o.stdout
}

func result(t *testing.T, stdin string, args ...string) (res solver.Result) {
	t.Helper()
	if err := json.Unmarshal([]byte(output(t, stdin, append(args, "--json")...)), &res); err != nil {
		t.Fatal(err)
	}
	return res
}

func content(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func expectIn(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in\n%s", part, text)
		}
	}
}

func TestSolvePrintsTable(t *testing.T) {
	expectIn(t, output(t, "", "solve", rooms), `Two rooms: 2 megalopolises, 3 doors, 1 address pair

    Step  Megalopolis  Entry  Exit  Move  Work  Total  Name
       1            2      1     1     6     0      6  Yard [2J
       2            1      2     2     6     0     12  Цех №3
  Finish                               3           15

Cost 15: moves 12, work 0, finish 3.
Proved optimal in `)
	expectIn(t, output(t, "", "solve", rooms, "--method", "full"), "Layer  Lists  Positions\n", "All      3")
	expectIn(t, output(t, "", "solve", three), "Nodes: 1 2 3\n", "Cost 8.2500:")
}

func TestSolveTakesEverySource(t *testing.T) {
	address := strings.TrimSpace(output(t, "", "link", rooms, "--page", "https://example.org/app/#old"))
	fragment, found := strings.CutPrefix(address, "https://example.org/app/#")
	if !found {
		t.Fatalf("the link is %s", address)
	}
	for _, c := range []struct{ stdin, argument string }{
		{"", rooms}, {content(t, rooms), "-"}, {"", address}, {"", fragment}, {address + "\n", "-"},
	} {
		res := result(t, c.stdin, "solve", c.argument, "--threads", "1", "--seed", "7", "--memory", "64MiB")
		if res.Cost != 15 || res.Status != solver.Optimal {
			t.Errorf("%+v: got %+v", c, res)
		}
	}
}

func TestReadingFlagsSurviveConversion(t *testing.T) {
	for flag, want := range map[string]float64{"--round=false": 8.25, "--round": 2 + 2 + 4, "--latency": 3*1.5 + 2*2.5 + 4.25} {
		direct := result(t, "", "solve", three, flag)
		converted := result(t, output(t, "", "convert", flag, three), "solve", "-")
		if direct.Cost != want || converted.Cost != want || len(converted.Tour) != 3 {
			t.Errorf("%s: got %+v, and converted %+v; want a cost of %g", flag, direct, converted, want)
		}
	}
}

func TestBudgetsEndWithRouteAndAdvice(t *testing.T) {
	hard := output(t, "", "generate", "-n", "60", "--doors", "2", "--pairs", "0")
	expectIn(t, output(t, hard, "solve", "-", "--time-limit", "1ns"), "Finish", "Not proved", "--time-limit")
	expectIn(t, output(t, hard, "solve", "-", "--memory", "8MiB", "--method", "full"), "Finish", "--memory", "--method auto")

	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	o := invoke(interrupted, hard, "solve", "-", "--json")
	expectIn(t, o.stdout, `"status":"feasible"`, `"stoppedBy":"interrupted"`)
	if o.status != statusOK {
		t.Errorf("interrupted: status %d: %s", o.status, o.stderr)
	}
}

func TestWrittenRoutesPassCheck(t *testing.T) {
	folder := t.TempDir()
	svg, csv, tour := filepath.Join(folder, "a.svg"), filepath.Join(folder, "a.csv"), filepath.Join(folder, "a.tour")
	for file, cost := range map[string]float64{rooms: 15, three: 8.25} {
		printed := output(t, "", "solve", file, "--json", "--svg", svg, "--csv", csv, "--tour", tour)
		expectIn(t, content(t, svg), "<svg", "</svg>")
		for _, route := range []string{"-", csv, tour} {
			if res := result(t, printed, "check", file, route); res.Cost != cost || res.Status != solver.Feasible {
				t.Errorf("%s with %s: got %+v", file, route, res)
			}
		}
		if got := output(t, "", "solve", file, "--csv", "-"); got != content(t, csv) {
			t.Errorf("--csv - printed\n%s", got)
		}
	}
}

func TestCheckKeepsGivenDoorsAndChoosesOthers(t *testing.T) {
	expectIn(t, output(t, "2 1", "check", rooms, "-"), "Cost 15:", "keeps every rule", "best doors")
	worse := `{"format": "megaroute-result/1", "cost": 1,
		"visits": [{"megalopolis": 2, "entry": 1, "exit": 1}, {"megalopolis": 1, "entry": 1, "exit": 1}]}`
	if res := result(t, worse, "check", rooms, "-"); res.Cost != 6+2*5+5 {
		t.Errorf("got %+v", res)
	}
}

func TestCheckChoosesTheBaseUnlessGiven(t *testing.T) {
	file := filepath.Join(t.TempDir(), "bases.json")
	in := instance.Instance{
		Bases:         []instance.Point{{X: 10}, {X: 1}},
		Megalopolises: []instance.Megalopolis{{Doors: []instance.Point{{}}}},
	}
	if err := os.WriteFile(file, in.JSON(), 0o600); err != nil {
		t.Fatal(err)
	}
	for base, want := range map[string]float64{"": 2, `"base": 1,`: 20} {
		if res := result(t, "{"+base+`"visits": [{"megalopolis": 1, "entry": 1, "exit": 1}]}`, "check", file, "-"); res.Cost != want {
			t.Errorf("with %q: got %+v, want a cost of %g", base, res, want)
		}
	}
}

func TestGenerate(t *testing.T) {
	file := filepath.Join(t.TempDir(), "made.json")
	args := []string{"generate", "-n", "6", "--doors", "4", "--pairs", "3", "--setting", "light"}
	output(t, "", append(args, "-o", file)...)
	in, err := instance.Parse([]byte(content(t, file)))
	if err != nil {
		t.Fatal(err)
	}
	if len(in.Megalopolises) != 6 || len(in.Points()) != 25 || len(in.Precedence) != 3 || in.Costs.Work.Rate.Formula != "t/s" {
		t.Errorf("got %s", in.JSON())
	}
	if output(t, "", args...) != content(t, file) || output(t, "", append(args, "--seed", "2")...) == content(t, file) {
		t.Error("the seed does not decide the instance")
	}
	expectIn(t, output(t, output(t, "", "generate", "-n", "1"), "convert", "-", "-o", file, "--svg", "-"), "<svg")
}

func TestLongLinkWarns(t *testing.T) {
	if o := invoke(t.Context(), output(t, "", "generate"), "link", "-"); o.stderr != "" {
		t.Errorf("for the paper's shape: %s", o.stderr)
	}
	o := invoke(t.Context(), output(t, "", "generate", "-n", "150"), "link", "-")
	expectIn(t, o.stderr, "safer to send the file")
	expectIn(t, o.stdout, "#v1.")
}

func TestHelpAndVersion(t *testing.T) {
	expectIn(t, output(t, "", "--help"), "solve", "check", "convert", "generate", "link")
	expectIn(t, output(t, "", "solve", "--help"), "--time-limit")
	if got := output(t, "", "--version"); got != "megaroute dev\n" {
		t.Errorf("got %q", got)
	}
}

func TestFailures(t *testing.T) {
	folder := t.TempDir()
	own, huge := filepath.Join(folder, "own.json"), filepath.Join(folder, "huge.json")
	err := errors.Join(os.WriteFile(own, []byte(content(t, rooms)), 0o600),
		os.WriteFile(huge, nil, 0o600), os.Truncate(huge, format.MaxBytes+1))
	if err != nil {
		t.Fatal(err)
	}
	edited := func(old, replacement string) string { return strings.Replace(content(t, rooms), old, replacement, 1) }
	address := strings.TrimSpace(output(t, "", "link", rooms))

	for _, c := range []struct {
		stdin   string
		args    []string
		status  int
		message string
	}{
		{"", nil, statusBadInput, "--help"},
		{"", []string{"solve", rooms, "--metod", "full"}, statusBadInput, `"--method"`},
		{"", []string{"solve", rooms, "--memory", "lots"}, statusBadInput, "256MiB"},
		{"", []string{"solve", rooms, "--memory", "256"}, statusBadInput, "1MiB"},
		{"", []string{"solve", rooms, "--time-limit=-1s"}, statusBadInput, "negative"},
		{"", []string{"solve", rooms, "--threads=-1"}, statusBadInput, "negative"},
		{"", []string{"solve", "v1.json"}, statusBadInput, "v1.json: "},
		{"", []string{"solve", huge}, statusBadInput, "larger than the limit"},
		{"", []string{"solve", "-"}, statusBadInput, "standard input: "},
		{"", []string{"solve", address[:len(address)-20]}, statusBadInput, "cut off"},
		{"", []string{"solve", "https://example.org/rooms.json"}, statusBadInput, "nothing is ever downloaded"},
		{edited("precedence", "precdence"), []string{"solve", "-"}, statusBadInput, "precedence"},
		{edited("[[2, 1]]", "[[2, 1], [1, 2]]"), []string{"solve", "-"}, statusBadInput, "2 before 1"},
		{edited(`"doors"`, `"steps": [1, 1], "doors"`), []string{"solve", "-", "--json"}, statusInfeasible, "no feasible route"},
		{"", []string{"solve", rooms, "--json", "--svg", "-"}, statusBadInput, "only one output"},
		{"", []string{"solve", rooms, "--csv", own, "--tour", own}, statusBadInput, "two outputs"},
		{"", []string{"solve", rooms, "--svg", filepath.Join(folder, "no", "a.svg")}, statusBadInput, "no folder"},
		{"", []string{"solve", own, "--csv", own}, statusBadInput, "would be lost"},
		{"", []string{"convert", own, "-o", folder}, statusBadInput, "is a folder"},
		{"1 2", []string{"check", rooms, "-"}, statusInfeasible, "before"},
		{"nonsense", []string{"check", rooms, "-"}, statusBadInput, "standard input: "},
		{"", []string{"check", "-", "-"}, statusBadInput, "both"},
		{"", []string{"generate", "-n", "3", "--pairs", "9"}, statusBadInput, "pairs"},
		{"", []string{"link", rooms, "--page", "example.org"}, statusBadInput, "--page"},
	} {
		if o := invoke(t.Context(), c.stdin, c.args...); o.status != c.status || o.stdout != "" || !strings.Contains(o.stderr, c.message) {
			t.Errorf("%v: got %+v, want status %d and %q", c.args, o, c.status, c.message)
		}
	}
}

func TestStreamFailures(t *testing.T) {
	var stderr strings.Builder
	unreadable := iotest.ErrReader(errors.New("unplugged"))
	if status := run(t.Context(), []string{"solve", "-"}, unreadable, &stderr, &stderr); status != statusBadInput {
		t.Errorf("unreadable input: status %d", status)
	}
	expectIn(t, stderr.String(), "unplugged")

	closed, err := os.Create(filepath.Join(t.TempDir(), "closed"))
	if err := errors.Join(err, closed.Close()); err != nil {
		t.Fatal(err)
	}
	if status := run(t.Context(), []string{"solve", rooms}, nil, closed, &stderr); status != statusFailed {
		t.Errorf("unwritable output: status %d", status)
	}
}
