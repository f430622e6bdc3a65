package own_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/own"
)

func layout() network.Layout {
	return network.Layout{Dimensions: 2, Alpha: 1.5, Source: 1, Nodes: []network.Node{{ID: "a", X: 0.1, Range: 1}, {ID: "b", Y: -2e-7, Range: 3}}}
}

func written(t *testing.T, l network.Layout) string {
	t.Helper()
	var text strings.Builder
	if err := own.Write(&text, l); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// Certificates and records hold this very text.
const plain = `{"alpha": 1.5, "source": "b", "nodes": [
  {"id": "a", "x": 0.1, "y": 0, "range": 1},
  {"id": "b", "x": 0, "y": -2e-07, "range": 3}
]}
`

func TestWrite(t *testing.T) {
	l := layout()
	if got := written(t, l); got != plain {
		t.Errorf("got %s", got)
	}
	l.DutyCycle = &network.DutyCycle{Period: 10, Wake: [][]int32{{3, 7}, nil}}
	l.SINR = &network.SINR{Exponent: 3, Threshold: 2, Margin: 1.5}
	want := strings.NewReplacer(`"nodes"`, `"period": 10, "sinr": {"exponent": 3, "threshold": 2, "margin": 1.5}, "nodes"`,
		`"range": 1}`, `"range": 1, "wake": [3, 7]}`).Replace(plain)
	if got := written(t, l); got != want {
		t.Errorf("got %s", got)
	}
}

func TestReadTakesOnlyThePlainForm(t *testing.T) {
	want := layout()
	want.Source = 0 // The caller looks the id up.
	if got, source, ok := own.Read([]byte(plain)); !ok || source != "b" || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v from %q, %t", got, source, ok)
	}
	for old, changed := range map[string]string{`"nodes"`: `"period": 2, "nodes"`, `: 1}`: `: 1, "wake": [0]}`, `"y": 0,`: `"y": 0, "z": 1,`, `"a"`: `"\u00e9"`} {
		if _, _, ok := own.Read([]byte(strings.Replace(plain, old, changed, 1))); ok {
			t.Errorf("it took a text with %s", changed)
		}
	}
}
