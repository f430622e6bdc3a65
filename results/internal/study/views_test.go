package study_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/studytest"
)

func labels(s *study.Study, v results.View) string {
	var all []string
	for _, one := range v.Series {
		all = append(all, s.Label(v.Part, one))
	}
	return strings.Join(all, ", ")
}

func TestDefaultTables(t *testing.T) {
	t.Parallel()
	s := studytest.Fixed().Study()
	var got []string
	for _, v := range s.Tables() {
		got = append(got, fmt.Sprint(v.Name, " ", v.By, ": ", labels(s, v)))
	}
	const heuristics = "greedy, tree, mine-0.1, mine-1"
	want := []string{
		"latency [nodes alpha]: BFS depth, optimum, " + heuristics,
		"gap [nodes alpha]: " + heuristics,
		"transmissions [nodes alpha]: optimum, " + heuristics,
		"transmissions-gap [nodes alpha]: " + heuristics,
		"summary []: exact, fewest, " + heuristics,
		"pairs []: " + heuristics,
		"latency-noise [nodes alpha noise]: mine",
		"restarts [nodes alpha noise]: mine",
		"transmissions-bounds [nodes alpha]: optimum, " + heuristics,
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestAtKeepsInstancesAndVariants(t *testing.T) {
	t.Parallel()
	s := studytest.Fixed().Study()
	at := map[string][]string{"alpha": {"2"}, "noise": {"1"}}
	v := s.Complete(results.View{Kind: "means", Series: series("greedy", "mine-0.1", "mine-1"), At: at})
	got := fmt.Sprint(v.By, len(s.Cases(v)), " ", labels(s, v), "; ", s.ViewScope(v))
	if got != "[nodes] 12 greedy, mine-1; α = 2, noise = 1" {
		t.Errorf("got %s", got)
	}
	v = s.Complete(results.View{Kind: "means", Series: series("mine-0.1", "mine-1"), By: []string{"noise"}, At: at})
	cases := s.Cases(v)
	if len(cases) != 12 || cases[0].Setting("noise") != "1" || study.Missing(cases, v.Series, v.Measure) != 2 {
		t.Errorf("by noise there are %d cases, the first at %s", len(cases), cases[0].Setting("noise"))
	}
}

func groupValues(s *study.Study, v results.View) (values []string) {
	for _, g := range study.Groups(s.Cases(v), v.By) {
		values = append(values, fmt.Sprint(g.Values, len(g.Cases)))
	}
	return values
}

func TestMeasurementsSplitAView(t *testing.T) {
	t.Parallel()
	r := studytest.Small(heuristic("a", "5 6 7"))
	part := &r.Plan.Parts[0]
	instances := part.Points[0].Instances
	part.Points, part.Swept = nil, []string{"file", "size"}
	for i, nodes := range []int{100, 9, 100} {
		instances[i].Nodes = nodes
		values := map[string]string{"file": instances[i].Name, "size": fmt.Sprint(nodes + 1)}
		part.Points = append(part.Points, results.Point{Values: values, Instances: instances[i : i+1]})
	}
	s := r.Study()
	for by, want := range map[string]string{"nodes": "[[9] 1 [100] 2]", "size": "[[10] 1 [101] 2]"} {
		if got := fmt.Sprint(groupValues(s, s.Complete(results.View{Kind: "lines", By: []string{by}}))); got != want {
			t.Errorf("along %s: got %s, want %s", by, got, want)
		}
	}
}

func TestArrivalReplacesTheDepthUnderWakeSlots(t *testing.T) {
	t.Parallel()
	for arrival, want := range map[int]string{0: "BFS depth, a; latency / depth 6", 8: "earliest arrival, a; latency / earliest arrival 1.5"} {
		r := studytest.Small(heuristic("a", "12"))
		r.Plan.Parts[0].Points[0].Instances[0].Arrival = arrival
		s, ratio := r.Study(), results.Measure{Metric: "ratio"}
		got := fmt.Sprint(labels(s, s.Tables()[0]), "; ", s.Quantity(ratio), " ", study.Estimate(s.Parts[0], series("a")[0], ratio).Value)
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestPartsAreToldApart(t *testing.T) {
	t.Parallel()
	point := func(nodes, alpha string) results.Point {
		return results.Point{Values: map[string]string{"nodes": nodes, "alpha": alpha}}
	}
	byNodes := results.Part{Swept: []string{"nodes"}, Points: []results.Point{point("10", "2"), point("20", "2")}}
	both := results.Part{Swept: []string{"nodes", "alpha"}, Points: []results.Point{point("10", "1"), point("20", "2")}}
	byAlpha := results.Part{Swept: []string{"alpha"}, Points: []results.Point{{Values: map[string]string{"alpha": "1"}}, {Values: map[string]string{"alpha": "2"}}}}
	plan := &results.Plan{Parts: []results.Part{byNodes, both, byAlpha, byAlpha}}
	plan.Parts[2].Name, plan.Parts[3].Name = "one", "two"
	s := study.Join(plan, nil)
	for part, want := range []string{"α = 2", "varying nodes and α", "varying α, one", "varying α, two"} {
		if got := s.Scope(part); got != want {
			t.Errorf("part %d is %q, want %q", part, got, want)
		}
	}
}

func TestLabelsAreDistinct(t *testing.T) {
	t.Parallel()
	free := studytest.Column{Algorithm: results.Algorithm{ID: "c", Problem: network.IFBS}, Latencies: "5"}
	r := studytest.Small(heuristic("a", "5"), heuristic("b", "5"), heuristic("c", "5"), free, heuristic("depth", "5"))
	r.Plan.Labels = map[string]string{"a": "Ours", "b": "Ours"}
	s := r.Study()
	const want = "BFS depth, Ours (a), Ours (b), c (iabs), c (ifbs), depth (algorithm)"
	if got := labels(s, s.Tables()[0]); got != want {
		t.Errorf("got %s", got)
	}
}

func TestASeriesOfAnotherPart(t *testing.T) {
	t.Parallel()
	here, there := studytest.Small(studytest.Exact("4 6"), heuristic("a", "5 7")), studytest.Small(studytest.Exact("8 16"))
	there.Plan.Parts[0].Name = "summed"
	slices.Reverse(there.Plan.Parts[0].Points[0].Instances)
	other := results.Series{Kind: "optimum", Problem: network.IABS, Part: "summed"}
	over := results.Measure{Metric: "ratio", Over: &other}
	here.Plan.Parts = append(here.Plan.Parts, there.Plan.Parts[0])
	here.Plan.Tables = []results.View{{Measure: over, Series: series("a")}}
	s := study.Join(here.Plan, func(j results.Job) *results.Run {
		if j.Part.Name == "summed" {
			return there.Find(j)
		}
		return here.Find(j)
	})
	got := fmt.Sprint(value(s, series("optimum")[0], "latency"), " ", value(s, other, "latency"), " ", s.Quantity(over))
	if e := study.Estimate(s.Parts[0], series("a")[0], over); got != "4 8 latency / optimum (summed)" || e.Value != 0.5 {
		t.Errorf("got %s, and a ratio of %v", got, e.Value)
	}
}

func TestOtherStatisticsOfGaps(t *testing.T) {
	t.Parallel()
	s := studytest.Small(studytest.Exact("4 4 4"), heuristic("a", "4 8 16")).Study()
	// The gaps are 0, 100 and 300%, so the ratios are 1, 2 and 4.
	for statistic, want := range map[string]float64{"": 400.0 / 3, "median": 100, "geomean": 100} {
		e := study.Estimate(s.Parts[0], series("a")[0], results.Measure{Metric: "gap", Statistic: statistic})
		if math.Abs(e.Value-want) > 1e-9 || e.Observations != 3 || e.Low < 0 {
			t.Errorf("%q: got %+v, want %v", statistic, e, want)
		}
	}
}

func TestACoverageIsAPercentageWhereHigherIsBetter(t *testing.T) {
	t.Parallel()
	r := studytest.Small(heuristic("a", "5 5 5"))
	r.Plan.Scores = []results.Score{{Name: "lossy", Kind: results.LossScore}, {Name: "energy", Kind: results.CommandScore}}
	for i, run := range r.Runs("a") {
		run.Metrics = map[string]float64{"lossy": []float64{100, 100, 91}[i]}
	}
	s, lossy := r.Study(), results.Measure{Metric: "lossy"}
	e := study.Estimate(s.Parts[0], series("a")[0], lossy)
	if m := s.Metric(lossy); !m.Higher || m.Heading != "lossy (%)" || e.Value != 97 || !(e.High < 100) {
		t.Errorf("got %+v and %+v", m, e)
	}
	if s.Metric(results.Measure{Metric: "energy"}).Higher || value(s, series("a")[0], "energy") != "not scored" {
		t.Errorf("the score that failed is %s", value(s, series("a")[0], "energy"))
	}
}

func TestVersionsAreCounted(t *testing.T) {
	t.Parallel()
	r := studytest.Small(heuristic("a", "5 5"), heuristic("b", "5 5"))
	r.Runs("a")[1].Build = "another"
	want := []string{"The results mix 2 versions of a. To mend it, run the experiment again with --rerun stale."}
	s := r.Study()
	v := s.Tables()[0]
	if !slices.Equal(s.Warnings(), want) || !slices.Equal(s.Notes(v, s.Cases(v)), []string{"The results mix 2 versions of a."}) {
		t.Errorf("the warnings are %q, and the notes %q", s.Warnings(), s.Notes(v, s.Cases(v)))
	}
}

func TestASweepOfTheSlackEndsWithNone(t *testing.T) {
	t.Parallel()
	columns := []studytest.Column{fewest("6"), withSlack(0, "6"), withSlack(1, "6")}
	for i, slack := range []string{"", "0", "1"} {
		a := &columns[i].Algorithm
		a.ID, a.Family, a.Params = "fewest"+slack, "fewest", results.NewParams(map[string]string{"slack": slack})
	}
	s := studytest.Small(columns...).Study()
	v := s.Figures()[slices.IndexFunc(s.Figures(), func(v results.View) bool { return v.Kind == "tradeoff" })]
	if got := fmt.Sprint(v.XMeasure().Metric, groupValues(s, v)); got != "transmissions[[0] 1 [1] 1 [none] 1]" {
		t.Errorf("got %s", got)
	}
}
