package link

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"megaroute/solver/instance"
)

const page = "https://example.github.io/megaroute/#"

func fixture(t testing.TB) (fragment string, in *instance.Instance) {
	t.Helper()
	text, err := os.ReadFile("testdata/v1.link")
	if err != nil {
		t.Fatal(err)
	}
	document, err := os.ReadFile("testdata/v1.json")
	if err != nil {
		t.Fatal(err)
	}
	if in, err = instance.Parse(document); err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(text)), in
}

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func expectOpens(t failer, text string, want *instance.Instance) {
	t.Helper()
	got, err := Decode(text)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	if !bytes.Equal(got.JSON(), want.JSON()) {
		t.Fatalf("%q holds %s, want %s", text, got.JSON(), want.JSON())
	}
}

func TestVersion1OpensHoweverItArrives(t *testing.T) {
	fragment, want := fixture(t)
	for _, text := range []string{
		fragment,
		"#" + fragment,
		" " + page + fragment + "\r\n",
		"(" + page + fragment + ").",
		page + fragment + "%3E",
		page + fragment[:70] + "\r\n " + fragment[70:],
		page + fragment[:70] + "%0a%20" + fragment[70:],
	} {
		expectOpens(t, text, want)
	}
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, err := instance.Generate(instance.Recipe{
			Megalopolises: rapid.IntRange(1, 12).Draw(t, "n"), Doors: 5, Seed: rapid.Uint64().Draw(t, "seed"), Setting: instance.Light,
		})
		if err != nil {
			t.Fatal(err)
		}
		in.Name = rapid.StringOf(rapid.RuneFrom([]rune("a \"\\\n<#Ц№😀"))).Draw(t, "name")
		in.Bases[0].X = rapid.Float64Range(-1e6, 1e6).Draw(t, "x")
		expectOpens(t, Encode(in), in)
	})
}

func TestEditedExampleFitsWellWithinSafeLength(t *testing.T) {
	in := instance.PaperExample(instance.Heavy)
	in.Name = "Цех №3, second shift"
	random := rand.New(rand.NewPCG(1, 2))
	drag := func(v *float64) { *v = math.Round((*v+5*random.Float64())*1000) / 1000 }
	for s := range in.Megalopolises {
		m := &in.Megalopolises[s]
		m.Name = "Room " + string(rune('A'+s))
		for _, v := range []*float64{&m.Circle.Center.X, &m.Circle.Center.Y, &m.Circle.Radius, &m.Work.At[0].X, &m.Work.At[0].Y} {
			drag(v)
		}
	}
	if length := len(page + Encode(in)); length > SafeLength*3/4 {
		t.Errorf("the link has %d characters", length)
	}
}

func TestEveryCutIsCalledCutOff(t *testing.T) {
	fragment, _ := fixture(t)
	for end := 1; end < len(fragment); end++ {
		for _, mark := range []string{"", "..."} {
			if _, err := Decode(page + fragment[:end] + mark); !errors.Is(err, ErrCutOff) {
				t.Fatalf("%q: %v", fragment[:end]+mark, err)
			}
		}
	}
}

func TestEveryChangedOrLostCharacterIsCalledDamaged(t *testing.T) {
	fragment, _ := fixture(t)
	for at := len("v1."); at < strings.LastIndexByte(fragment, '.'); at++ {
		for _, replacement := range []string{"", ".", "!", string(fragment[at] ^ 1)} {
			if _, err := Decode(fragment[:at] + replacement + fragment[at+1:]); !errors.Is(err, ErrDamaged) {
				t.Fatalf("%q at %d: %v", replacement, at, err)
			}
		}
	}
}

func TestOtherFaultsAreToldApart(t *testing.T) {
	fragment, in := fixture(t)
	padded := func(size int) string {
		return seal(deflate(append(in.JSON(), bytes.Repeat([]byte(" "), size-len(in.JSON()))...)))
	}
	expectOpens(t, padded(MaxBytes), in)
	for name, c := range map[string]struct {
		text string
		want error
	}{
		"no fragment":      {"https://example.org/v1.2/", ErrNotLink},
		"another fragment": {page + "view", ErrNotLink},
		"version 2":        {"v2" + fragment[2:], ErrNewer},
		"version 0":        {"v0" + fragment[2:], ErrDamaged},
		"not deflated":     {seal([]byte{0xff, 0xff}), ErrDamaged},
		"inflates too far": {padded(MaxBytes + 1), ErrTooLarge},
		"too long":         {"v1." + strings.Repeat("A", 2*MaxBytes+1), ErrTooLarge},
	} {
		if _, err := Decode(c.text); !errors.Is(err, c.want) {
			t.Errorf("%s: %v", name, err)
		}
		if Is(c.text) == errors.Is(c.want, ErrNotLink) {
			t.Errorf("%s: Is gives %t", name, Is(c.text))
		}
	}

	_, err := Decode(seal(deflate([]byte(`{"format": "megaroute/1", "base": [0, 0], "megalopolises": [{"dors": []}]}`))))
	if _, ok := errors.AsType[*instance.Error](err); !ok {
		t.Errorf("an intact link to a bad instance: %v", err)
	}
}

// FuzzDecode also seals its input, since chance would never pass the checksum.
func FuzzDecode(f *testing.F) {
	fragment, in := fixture(f)
	for _, seed := range []string{page + fragment, fragment[:50], "v2.", "#v1..00000000", string(in.JSON()), string(deflate(in.JSON()))} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, candidate := range []string{text, seal([]byte(text)), seal(deflate([]byte(text)))} {
			if in, err := Decode(candidate); err == nil {
				expectOpens(t, Encode(in), in)
			}
		}
	})
}
