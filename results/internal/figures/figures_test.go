package figures_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/figures"
	"github.com/castbench/castbench/results/internal/studytest"
)

func words(f *figures.Figure) (all []string) {
	for _, item := range f.Scene.Items {
		if item.Words != "" {
			all = append(all, item.Words)
		}
	}
	return all
}

// sweep has a point for each value of x, with two instances of the columns each.
func sweep(xs []string, columns ...studytest.Column) *studytest.Records {
	r := studytest.Small(columns...)
	part := &r.Plan.Parts[0]
	whole := part.Points[0]
	part.Points, part.Swept = nil, []string{"x"}
	for i, x := range xs {
		point := whole
		point.Values, point.Instances = map[string]string{"x": x}, whole.Instances[2*i:2*i+2]
		part.Points = append(part.Points, point)
	}
	return r
}

func TestMissingResultsAreMarkedAndBreakTheLine(t *testing.T) {
	r := sweep([]string{"1", "2", "3", "4", "5"},
		studytest.Heuristic("a", "5 5 6 timeout timeout error 8 8 9 9"), studytest.Heuristic("b", "7 7 7 9 7 7 7 7 7 7"))
	f := build(r, results.View{Kind: "lines", Series: series("a", "b"), Bare: true})[0]
	for _, want := range []string{"{ (1,5) (2,6) }", "{ (4,8) (5,9) }", "{ (1,7) (2,7) (3,7) (4,7) (5,7) }"} {
		if !strings.Contains(string(f.TeX), want) {
			t.Errorf("no line runs through %s", want)
		}
	}
	marks := slices.DeleteFunc(words(f), func(word string) bool { return !strings.ContainsAny(word, "/†*") })
	if !slices.Equal(marks, []string{"1/2", "†"}) || !strings.Contains(f.Caption, "fewer instances") || !strings.Contains(f.Caption, "dagger") {
		t.Errorf("the marks are %q, under %s", marks, f.Caption)
	}
}

func TestInstancesThatWereNeverPlannedAreNotMissing(t *testing.T) {
	small := studytest.Heuristic("a", "5 5 6 6")
	small.Algorithm.MaxNodes = 10
	r := sweep([]string{"1", "2"}, small, studytest.Heuristic("b", "7 7 7 7"))
	for i := range 3 {
		r.Plan.Parts[0].Points[(i+1)/2].Instances[(i+1)%2].Nodes = 20
	}
	if f := build(r, results.View{Kind: "lines", Series: series("a", "b")})[0]; slices.Contains(words(f), "results missing") {
		t.Errorf("the figure has %q", words(f))
	}
}

func TestEveryDigitIsKept(t *testing.T) {
	r := sweep([]string{"0.123456789012", "2"}, studytest.Heuristic("a", "5 5 5 5"))
	for i, run := range r.Runs("a") {
		run.Metrics = map[string]float64{"big": []float64{123456789, 987654321.125}[i/2]}
	}
	for kind, want := range map[string]string{
		"lines": "(0.123456789012,123456789) (2,987654321.125)", "bars": ",987654321.125) } -- cycle", "box": "(123456789,0)",
	} {
		f := build(r, results.View{Kind: kind, Measure: measure("big")})[0]
		if !strings.Contains(string(f.TeX), want) || !strings.Contains(string(csvfile.Encode(f.Data)), ",123456789,") {
			t.Errorf("%s: the source lacks %s, or the data are %q", kind, want, f.Data)
		}
	}
}

func TestTimesGetALogScaleUnlessTheUserChooses(t *testing.T) {
	linear := &results.FigureStyle{X: results.AxisStyle{Log: new(false)}}
	for _, c := range []struct {
		kind, metric string
		style        *results.FigureStyle
		want         string
	}{
		{"profile", "seconds", nil, "xmode=log"}, {"profile", "latency", nil, "xmode=linear"},
		{"profile", "seconds", linear, "xmode=linear"}, {"scatter", "seconds", nil, "ymode=log"},
	} {
		v := results.View{Kind: c.kind, Measure: measure(c.metric), Series: series("tree", "mine-0.1"), Figure: c.style}
		f := build(studytest.Fixed(), v)[0]
		if !strings.Contains(string(f.TeX), c.want) || strings.Contains(f.Caption, "start-up") != (c.metric == "seconds") {
			t.Errorf("a %s of %s lacks %s, or has the caption %s", c.kind, c.metric, c.want, f.Caption)
		}
		if strings.Contains(f.Caption, "--jobs") || strings.Contains(strings.Join(f.Advice, " "), "--jobs") != (c.metric == "seconds") {
			t.Errorf("a %s of %s has the caption %s and the advice %q", c.kind, c.metric, f.Caption, f.Advice)
		}
	}
}

func TestLongNamesStayDistinct(t *testing.T) {
	const start, end = "measurements/2024/campus/floor-", "/positions-of-all-the-nodes-in-metres-as-they-were-surveyed.csv"
	long := strings.Repeat(start, 3)
	r := sweep([]string{long + "1" + end, long + "2" + end}, studytest.Heuristic("a", "5 6 7 8"))
	axis := build(r, results.View{Kind: "bars"})[0]
	titles := build(r, results.View{Kind: "box", By: []string{"x"}, Figure: &results.FigureStyle{Panelled: true}})[0]
	for _, f := range []*figures.Figure{axis, titles} {
		cut := slices.DeleteFunc(words(f), func(word string) bool { return !strings.Contains(word, "…") })
		if len(cut) != 2 || !strings.Contains(cut[0], "1/") || !strings.Contains(cut[1], "2/") {
			t.Errorf("the names are %q", cut)
		}
	}
	files := build(r, results.View{Name: "box", Kind: "box", By: []string{"x"}})
	if files[0].Name != "box-1" || files[1].Name != "box-2" || files[0].Caption == files[1].Caption {
		t.Errorf("the files are %s and %s, under %s", files[0].Name, files[1].Name, files[0].Caption)
	}
}

func TestWhereHigherIsBetterTheFiguresSaySo(t *testing.T) {
	r := studytest.Small(studytest.Heuristic("a", "5 5 5"), studytest.Heuristic("b", "5 5 timeout"))
	r.Plan.Better = map[string]string{"score": "higher"}
	for i, run := range append(r.Runs("a"), r.Runs("b")...) {
		run.Metrics = map[string]float64{"score": []float64{1, 2, 3, 4, 8, 0}[i]}
	}
	two := series("a", "b")
	all := build(r,
		results.View{Kind: "scatter", Measure: measure("score"), Series: two},
		results.View{Kind: "tradeoff", Measure: measure("latency"), Figure: &results.FigureStyle{XMetric: "score"}},
		results.View{Kind: "profile", Measure: measure("score")})
	// The scatter plot's axes run from 1 to 8, with a 25th of that to spare, and a failure lies at the low end.
	for i, wanted := range [][]string{
		{"b is better on the 2 above the diagonal, a on the 0 below it", "(3,0.72)"},
		{"over 2 of 3 instances; down and right is better"},
		{"a,4,100\n"},
	} {
		text := string(all[i].TeX) + string(csvfile.Encode(all[i].Data))
		for _, want := range wanted {
			if !strings.Contains(text, want) {
				t.Errorf("%q is not in\n%s", want, text)
			}
		}
	}
}

func TestPanelsOfHeatMapsShareTheirShades(t *testing.T) {
	f := build(studytest.Fixed(), results.View{
		Kind: "heatmap", Series: series("mine-0.1", "mine-1"), By: []string{"alpha", "noise"}, Double: true,
		Figure: &results.FigureStyle{Panelled: true},
	})[0]
	var values, lightness []float64 // of each cell, whose text follows its rectangle
	for i, item := range f.Scene.Items {
		if value, ok := parse(strings.TrimSuffix(item.Words, "*")); ok && item.Size == 7 {
			fill := f.Scene.Items[i-1].Fill
			values, lightness = append(values, value), append(lightness, float64(fill.R)+float64(fill.G)+float64(fill.B))
		}
	}
	for i := range values {
		for j := range i {
			if math.Abs(values[i]-values[j]) > 0.1 && (values[i] > values[j]) != (lightness[i] < lightness[j]) {
				t.Errorf("%v has the lightness %v, and %v has %v", values[i], lightness[i], values[j], lightness[j])
			}
		}
	}
	if len(values) != 8 || f.Narrow.Width != figures.SingleWidth || f.Narrow.Height < 1.5*f.Scene.Height {
		t.Errorf("there are %d cells, and the narrow form is %v by %v", len(values), f.Narrow.Width, f.Narrow.Height)
	}
}

func parse(text string) (float64, bool) {
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}

// Each kind must cope with an experiment that has not produced a single answer.
func TestNoKindNeedsAnAnswer(t *testing.T) {
	r := sweep([]string{"1", "2"}, studytest.Heuristic("a", "timeout error - -"), studytest.Heuristic("b", "- invalid - -"))
	for _, kind := range []string{"lines", "bars", "box", "profile", "scatter", "heatmap", "tradeoff"} {
		v := results.View{Kind: kind, Measure: measure("seconds"), Series: series("a", "b")}
		if kind == "heatmap" {
			v.By = []string{"x", "nodes"}
		}
		f := build(r, v)[0]
		if text := string(f.TeX) + fontData.ReplaceAllString(string(f.Scene.SVG()), ""); strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
			t.Errorf("%s:\n%s", kind, f.TeX)
		}
	}
}

func TestAProfileShowsFailuresButNoOptimumThatNobodySought(t *testing.T) {
	r := studytest.Small(studytest.Exact("5 5"), studytest.Heuristic("a", "6 6"), studytest.Heuristic("b", "timeout error"))
	f := build(r, results.View{Kind: "profile", Measure: measure("transmissions"), Series: series("optimum", "a", "b")})[0]
	if got := string(csvfile.Encode(f.Data[1:])); got != "a,1,100\nb,1,0\n" || !strings.Contains(f.Caption, "no such value for optimum") {
		t.Errorf("got %s under %s", got, f.Caption)
	}
}

func TestATradeoffLeavesOutAnInstanceThatLacksEitherMetric(t *testing.T) {
	r := studytest.Small(studytest.Heuristic("a", "4 6 50"))
	for i, run := range r.Runs("a")[:2] {
		run.Metrics = map[string]float64{"energy": float64(10 * (i + 1))}
	}
	f := build(r, results.View{Kind: "tradeoff", Measure: measure("latency"), Figure: &results.FigureStyle{XMetric: "energy"}})[0]
	if got := string(csvfile.Encode(f.Data[1:])); !strings.HasPrefix(got, "a,2,15,5,") {
		t.Errorf("got %s", got)
	}
}

func TestALargeScatterPlotSharesItsMarkers(t *testing.T) {
	const instances = 3000
	latencies := strings.Repeat("5 ", instances)
	r := studytest.Small(studytest.Heuristic("a", latencies), studytest.Heuristic("b", latencies))
	for i, run := range append(r.Runs("a"), r.Runs("b")...) {
		run.Seconds = float64(1 + i%instances)
	}
	f := build(r, results.View{Kind: "scatter", Measure: measure("seconds"), Series: series("a", "b")})[0]
	// All lie on the diagonal, which crosses 50 cells of the grid. The rest of the scene is its axes.
	if len(f.Scene.Items) > 200 || len(f.Data) != 1+instances || !strings.Contains(f.Caption, "they tie on 3000. Larger markers") {
		t.Errorf("there are %d shapes and %d rows, under %s", len(f.Scene.Items), len(f.Data), f.Caption)
	}
}
