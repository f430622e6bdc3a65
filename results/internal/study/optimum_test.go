package study_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/studytest"
)

var (
	series    = studytest.Series
	heuristic = studytest.Heuristic
)

func fewest(latencies string) studytest.Column {
	a := results.Algorithm{ID: "fewest", Exact: true, Objective: results.MinTransmissions}
	return studytest.Column{Algorithm: a, Latencies: latencies}
}

func withSlack(slack int, latencies string) studytest.Column {
	c := fewest(latencies)
	c.Algorithm.ID, c.Algorithm.HasSlack, c.Algorithm.Slack = "slack", true, slack
	return c
}

// value is the series' value on the first instance, or why it has none.
func value(s *study.Study, one results.Series, metric string) string {
	v, lack := s.Parts[0][0].Value(one, metric)
	if lack != "" {
		return lack
	}
	return fmt.Sprint(v)
}

func TestAnOptimumIsOnlyOfWhatWasMinimised(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		engine studytest.Column
		want   string // the optimum and the bound of the latency, the transmissions and the time
	}{
		{studytest.Exact("4"), "4, 4, not minimised, not minimised, not minimised, not minimised"},
		{fewest("2"), "not minimised, 2, 4, 4, not minimised, not minimised"}, // its latency meets its bound
		{withSlack(0, "4"), "not minimised, 2, not minimised, not minimised, not minimised, not minimised"},
		{fewest("timeout"), "not minimised, 2, unproven, unknown, not minimised, not minimised"},
	} {
		s := studytest.Small(c.engine, heuristic("a", "5")).Study()
		var got []string
		for _, metric := range []string{"latency", "transmissions", "seconds"} {
			got = append(got, value(s, series("optimum")[0], metric), value(s, series("bound")[0], metric))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("with %s: got %q", c.engine.Algorithm.ID, got)
		}
	}
}

func TestAGapIsToTheOptimumOfTheSameMetric(t *testing.T) {
	t.Parallel()
	s := studytest.Small(studytest.Exact("4"), heuristic("a", "5")).Study()
	sent := results.Series{Kind: "metric", Metric: "transmissions", ID: "a", Problem: network.IABS}
	if _, _, ok := s.Parts[0][0].Observe(sent, results.Measure{Metric: "gap"}); ok {
		t.Error("transmissions were held against the least latency")
	}
	v := s.Complete(results.View{Kind: "means", Measure: results.Measure{Metric: "transmissions"}, Series: series("optimum", "a")})
	want := []string{"No optimum or bound is known for the transmissions, which no exact method minimised."}
	if got := s.Notes(v, s.Cases(v)); !slices.Equal(got, want) {
		t.Errorf("the notes are %q", got)
	}
}

func TestBroadcastsShareOnlyTheFewestTransmissions(t *testing.T) {
	t.Parallel()
	free := studytest.Column{Algorithm: results.Algorithm{ID: "a", Problem: network.IFBS}, Latencies: "6"}
	s := studytest.Small(studytest.Exact("4"), fewest("4"), free).Study()
	optimum := results.Series{Kind: "optimum", Problem: network.IFBS}
	if got := value(s, optimum, "transmissions") + ", " + value(s, optimum, "latency"); got != "8, not minimised" {
		t.Errorf("got %s", got)
	}
}

func TestContradictions(t *testing.T) {
	t.Parallel()
	of := func(p network.Problem, c studytest.Column) studytest.Column {
		c.Algorithm.Problem = p
		return c
	}
	for _, c := range []struct {
		columns []studytest.Column
		want    string
	}{
		{[]studytest.Column{studytest.Exact("5"), heuristic("a", "5")}, ""},
		{
			[]studytest.Column{studytest.Exact("5"), of(network.IFBS, heuristic("a", "4"))},
			"i0: a has a verified ifbs schedule of 4 slots, but exact claims that iabs needs at least 5",
		},
		{[]studytest.Column{of(network.IFBS, studytest.Exact("5")), heuristic("a", "4")}, ""},
		{[]studytest.Column{of(network.MLBS, studytest.Exact("5")), heuristic("a", "4")}, ""},
		{
			[]studytest.Column{fewest("5"), heuristic("a", "4")},
			"i0: a has a verified iabs schedule of 8 transmissions, but fewest claims that iabs needs at least 10",
		},
		{[]studytest.Column{withSlack(1, "5"), heuristic("a", "4")}, ""}, // which is not surely within the slack
		{
			[]studytest.Column{withSlack(2, "5"), heuristic("a", "4")},
			"i0: a has a verified iabs schedule of 8 transmissions within 4 slots, but slack claims that it takes at least 10",
		},
	} {
		s := studytest.Small(c.columns...).Study()
		if got := strings.Join(s.Conflicts, "\n"); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
		if got := value(s, study.Of(s.Plan.Parts[0].Algorithms[0]), "latency"); (got == "disputed") != (c.want != "") {
			t.Errorf("with the conflict %q, the engine's latency is %s", c.want, got)
		}
	}
}

func TestTheLibraryStandsInForAnEngine(t *testing.T) {
	t.Parallel()
	r := studytest.Small(heuristic("a", "7"))
	r.Plan.Parts[0].Points[0].Instances[0].Best = results.Best{Problem: network.IABS, Latency: 8, LowerBound: 6}
	s := r.Study()
	got := value(s, series("optimum")[0], "latency") + " " + s.Label(0, series("optimum")[0]) + ", " +
		value(s, series("optimum")[0], "transmissions") + ", " + strings.Join(s.Records, "")
	if got != "8 best known, not minimised, i0: a beats the best known latency, with 7 slots against 8" {
		t.Errorf("got %s", got)
	}
}

func TestRepetitions(t *testing.T) {
	t.Parallel()
	a := results.Algorithm{ID: "a", Repetitions: 3}
	s := studytest.Small(studytest.Exact("4 4"), studytest.Column{Algorithm: a, Latencies: "4 9 5 8 timeout 6"}).Study()
	// The run that timed out has at least the optimum's 4 slots.
	for kind, want := range map[string]string{"algorithm": "6 6 6 +Inf", "best": "4 4 4 6", "worst": "9 9 8 +Inf"} {
		one := results.Series{Kind: kind, ID: "a", Problem: network.IABS}
		low, high, _ := s.Parts[0][0].Possible(one, "latency")
		least, most, _ := s.Parts[0][1].Possible(one, "latency")
		got := fmt.Sprint(low, high, least, " ", most)
		if most > 1e50 {
			got = fmt.Sprint(low, high, least, " +Inf")
		}
		if strings.Join(strings.Fields(got), " ") != want {
			t.Errorf("%s: got %s, want %s", kind, got, want)
		}
	}
	if share, _, _ := s.Parts[0][0].Observe(series("a")[0], results.Measure{Metric: "optimal"}); share != 100.0/3 {
		t.Errorf("one of three repetitions is optimal, and the share is %v", share)
	}
}
