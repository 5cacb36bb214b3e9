package text

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"testing"

	"megaroute/solver/internal/text/mangle"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct{ data, want, warning string }{
		{"a\r\nb\rc\r\r\nd\r\re\x1a", "a\nb\nc\nd\n\ne", ""},
		{"\xef\xbb\xbfЦех", "Цех", ""},
		{"\xff\xfe\x26\x04\x3d\xd8\x00\xde\r\x00\n\x00", "Ц😀\n", ""},
		{"\xfe\xff\x04\x26\x00x", "Цx", ""},
		{"x\x00,\x00y\x00", "x,y", ""},
		{"\x00x\x00,\x00y", "x,y", ""},
		{"\xd6\xe5\xf5 \xb93", "Цех №3", "Windows-1251"},
		{"Gr\xf6\xdfe K\xfcche", "Größe Küche", "Windows-1252"},
	} {
		got, warning, err := Decode([]byte(c.data))
		if err != nil || string(got) != c.want || !strings.Contains(warning, c.warning) || (warning == "") != (c.warning == "") {
			t.Errorf("%q: got %q, %q, %v", c.data, got, warning, err)
		}
	}
}

func TestDecodeNamesWhatIsNotText(t *testing.T) {
	for data, want := range map[string]string{
		"PK\x03\x04": "save the sheet as CSV", "\x1f\x8b\x08": "gzip", "\xff\xfex": "cut off",
		"a longer line\nof text \x00 and more": "line 2: found binary data", "Цех\nНасосы \xff": "line 2: found the byte 0xFF",
	} {
		if _, _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", data, err, want)
		}
	}
}

func agreesWithStrconv(t *testing.T, word []byte) {
	want, err := strconv.ParseFloat(string(word), 64)
	decimal := err == nil && !bytes.ContainsAny(word, "_xXnN")
	if got, ok := Number(word); ok != decimal || ok && math.Float64bits(got) != math.Float64bits(want) {
		t.Fatalf("%q: got %v, %v, want %v, %v", word, got, ok, want, decimal)
	}
}

func TestNumber(t *testing.T) {
	for _, sample := range []string{"-85.5569", "123456789.0123456", "1.5e-7", "0x1p3", "Inf", "1_0"} {
		for word := range mangle.Variants([]byte(sample), 5000) {
			agreesWithStrconv(t, word)
		}
	}
}

func FuzzNumber(f *testing.F) {
	f.Add([]byte("-85.5569"))
	f.Fuzz(agreesWithStrconv)
}

func TestSuggest(t *testing.T) {
	for word, want := range map[string]string{"dors": "doors", "ta": "at", "NAME": "name", "colour": "", "x": ""} {
		if got := Suggest(word, []string{"name", "doors", "work", "at"}); got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}
