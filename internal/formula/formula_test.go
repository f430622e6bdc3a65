package formula

import (
	"math"
	"strings"
	"testing"
)

func TestValuesAndMistakes(t *testing.T) {
	values := map[string]float64{"optimum": 3, "alpha": 2}
	for text, want := range map[string]float64{
		"8 * optimum + 1": 25, "2^3^2": 512, "-α + 7 / 2": 1.5, "ceil(pi) − floor(e)": 2, "max(1, sqrt(16), log2(8))": 4,
		"min(optimum, alpha) × abs(-2)": 4,
	} {
		f, err := Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := f.At(values); err != nil || math.Abs(got-want) > 1e-12 {
			t.Errorf("%s is %v (%v), want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"8 opt": "is no formula", "optimun": `did you mean "optimum"`, "sqr(2)": `did you mean "sqrt"`,
		"sqrt(1, 2)": "takes one argument", "1 < 2": "has only numbers",
	} {
		f, err := Parse(text)
		if err == nil {
			_, err = f.At(values)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %s", text, err, want)
		}
	}
}
