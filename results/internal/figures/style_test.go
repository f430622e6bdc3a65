package figures_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/figures"
	"github.com/castbench/castbench/results/internal/studytest"
)

var usual = strings.Fields("ia-maa ia-mam ia-faa ia-fam if-ma if-fa iaebs iabbs beam cabs bsa blocks")

// everyUsualAlgorithm also has an engine, and a thirteenth heuristic that is listed first.
func everyUsualAlgorithm() *studytest.Records {
	columns := []studytest.Column{studytest.Exact("5"), studytest.Heuristic("mine", "6")}
	for _, id := range usual {
		columns = append(columns, studytest.Heuristic(id, "7"))
	}
	return studytest.Small(columns...)
}

// look is what an entry of the legend shows.
type look struct{ colour, marker, hatch string }

// legend reads the looks from the pgfplots source, by their labels.
func legend(f *figures.Figure) map[string]look {
	looks := map[string]look{}
	find := func(pattern, text string) string { return regexp.MustCompile(pattern).FindString(text) }
	for _, entry := range regexp.MustCompile(`(?m)^  (\\path.*)\\node at \(9pt,0\) \{(.*?)\};`).FindAllStringSubmatch(string(f.TeX), -1) {
		looks[entry[2]] = look{
			colour: find(`draw=\{.*?\}`, entry[1]),
			marker: find(`mark=.*rotate=\d+`, entry[1]),
			hatch:  find(`hatch=\{.*?\}\{.*?\}`, entry[1]),
		}
	}
	return looks
}

func TestNoTwoSeriesShareAMarker(t *testing.T) {
	all := legend(build(everyUsualAlgorithm(), results.View{Kind: "lines"})[0])
	owners := map[string]string{}
	for label, l := range all {
		if owners[l.marker] != "" {
			t.Errorf("%s and %s both have %s", label, owners[l.marker], l.marker)
		}
		owners[l.marker] = label
	}
	if len(owners) != len(usual)+3 { // with mine, the depth and the optimum
		t.Errorf("the markers are %v", owners)
	}
	for _, id := range usual {
		alone := legend(build(studytest.Small(studytest.Heuristic(id, "7")), results.View{Kind: "lines"})[0])
		if alone[id] != all[id] || all[id].colour == all["mine"].colour {
			t.Errorf("%s has %v alone and %v among the others, and mine has %v", id, alone[id], all[id], all["mine"])
		}
	}
}

func TestBarsDifferInTheirHatching(t *testing.T) {
	var hatches []string
	for _, l := range legend(build(everyUsualAlgorithm(), results.View{Kind: "bars", Series: series(usual...)})[0]) {
		hatches = append(hatches, l.hatch)
	}
	if slices.Sort(hatches); len(slices.Compact(hatches)) != len(usual) {
		t.Errorf("the hatchings are %q", hatches)
	}
}

func TestAMetricBesideItsAlgorithmHasItsOwnLook(t *testing.T) {
	shown := series("mine-1", "mine-1", "mine-1")
	shown[0].Kind, shown[0].Metric = "metric", "restarts"
	shown[1].Kind, shown[1].Metric = "metric", "transmissions"
	r := studytest.Fixed()
	r.Plan.Styles = []results.SeriesStyle{{Series: series("mine")[0], Look: results.Look{Colour: "#008080", Marker: "star"}}}
	f := build(r, results.View{Kind: "lines", Series: shown})[0]
	looks := legend(f)
	line, one, other := looks["mine-1"], looks["mine-1 restarts"], looks["mine-1 transmissions"]
	for _, pair := range [][2]look{{line, one}, {line, other}, {one, other}} {
		if pair[0].colour == pair[1].colour || pair[0].marker == pair[1].marker {
			t.Errorf("two series look alike: %v", looks)
		}
	}
	if !strings.Contains(line.colour, "red,0;green,128;blue,128") || !strings.HasPrefix(line.marker, "mark=star,") {
		t.Errorf("the user's look became %v", line)
	}
	if !strings.HasPrefix(f.Caption, "Restarts, transmissions and latency (slots) against nodes, for α = 1.") {
		t.Error(f.Caption)
	}
}
