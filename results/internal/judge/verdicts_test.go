package judge

import (
	"math"
	"strings"
	"testing"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/studytest"
)

var (
	series    = studytest.Series
	heuristic = studytest.Heuristic
	latency   = results.Measure{Metric: "latency"}
	gap       = results.Measure{Metric: "gap"}
)

func judged(r *studytest.Records, claim results.Claim) Finding {
	r.Plan.Claims = []results.Claim{claim}
	return Claims(r.Study())[0]
}

const (
	low  = "5 6 5 6 5 6 5 6 5 6 "
	high = "8 9 9 8 8 9 9 8 8 8 "
)

// No latency in these records can be below 2, and one that timed out can be of any size.
func TestClaimsStandWhateverIsMissing(t *testing.T) {
	t.Parallel()
	order := results.Claim{Kind: "order", Measure: latency, Series: series("a", "b")}
	atMost := results.Claim{Kind: "within", Measure: latency, Series: series("a"), High: new(7.0)}
	atLeast := results.Claim{Kind: "within", Measure: latency, Series: series("a"), Low: new(4.0)}
	near := results.Claim{
		Kind: "within", Measure: results.Measure{Metric: "gap", Over: &series("b")[0]}, Series: series("a"), High: new(5.0),
	}
	for _, c := range []struct {
		name, a, b string
		claim      results.Claim
		want       string
	}{
		{"complete", low, high, order, Holds},
		{"the winner timed out", low + "timeout", high + "9", order, Undecided},
		{"the winner crashed", low + "error", high + "9", order, Undecided},
		{"the winner has not run", low + "-", high + "9", order, Undecided},
		{"the winner does not apply", low + "unsupported", high + "9", order, Holds},
		{"the loser timed out once", low + "5", high + "timeout", order, Holds},
		{"the loser timed out often", low + "5 5 5 5", high + "timeout timeout timeout timeout", order, Undecided},
		{"refuted even at best", high + "timeout", low + "5", order, Fails},
		{"refuted only so far", high + "9", low + "timeout", order, Undecided},
		{"a ceiling", low + "timeout", low + "5", atMost, Undecided},
		{"a floor", low + "timeout", low + "5", atLeast, Holds},
		{"hangs where it loses", low + "timeout timeout", low + "5 5", near, Undecided},
		{"equal throughout", strings.Repeat(low, 2), strings.Repeat(low, 2), near, Holds},
	} {
		f := judged(studytest.Small(heuristic("a", c.a), heuristic("b", c.b)), c.claim)
		if f.Verdict != c.want {
			t.Errorf("%s: the claim %s, want %s", c.name, f.Verdict, c.want)
		}
	}
}

func TestAnUnprovenOptimumLiesBetweenItsBounds(t *testing.T) {
	t.Parallel()
	r := studytest.Small(studytest.Exact(low+"timeout"), heuristic("a", low+"6"), heuristic("b", high+"9"))
	// The last optimum is from 2 to 6. The others add up to 55, and b's latencies to 84 + 9.
	f := judged(r, results.Claim{Kind: "within", Measure: gap, Series: series("b"), Low: new(20.0)})
	least, most := 100*(93.0/61-1), 100*(93.0/57-1)
	if f.Verdict != Holds || f.Missing != 1 || math.Abs(f.Check.Least.Value-least)+math.Abs(f.Check.Most.Value-most) > 1e-9 {
		t.Errorf("the claim %s with gaps from %v to %v, want %v to %v", f.Verdict, f.Check.Least.Value, f.Check.Most.Value, least, most)
	}
	if f := judged(r, results.Claim{Kind: "order", Measure: gap, Series: series("a", "b")}); f.Verdict != Holds {
		t.Errorf("an order of gaps to one optimum %s", f.Verdict)
	}
	f = judged(r, results.Claim{Kind: "within", Measure: results.Measure{Metric: "optimal"}, Series: series("a"), Low: new(0.0)})
	if math.Abs(f.Check.Least.Value-1000.0/11) > 1e-9 || f.Check.Most.Value != 100 {
		t.Errorf("the share of optima is from %v to %v, want 10 or 11 of 11", f.Check.Least.Value, f.Check.Most.Value)
	}
}

func TestAMissingMiddleCouldRefuteATrend(t *testing.T) {
	t.Parallel()
	for middle, want := range map[string]string{"7": Holds, "timeout": Undecided} {
		var columns []studytest.Column
		for effort, latencies := range []string{high, "7 7 7 7 7 7 7 7 8 " + middle, low} {
			value := string(rune('1' + effort))
			a := results.Algorithm{ID: "a" + value, Family: "a", Params: results.NewParams(map[string]string{"effort": value})}
			columns = append(columns, studytest.Column{Algorithm: a, Latencies: latencies})
		}
		claim := results.Claim{Kind: "falls", Measure: latency, Series: series("a1", "a2", "a3"), Along: "effort"}
		if f := judged(studytest.Small(columns...), claim); f.Verdict != want {
			t.Errorf("with %s in the middle, the claim %s", middle, f.Verdict)
		}
	}
}

func TestGuarantees(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		optima, latencies, bound, want string
		ratio                          float64
	}{
		{"3 4", "7 9", "2 * optimum + 1", Holds, 7.0 / 3},
		{"3 4", "8 9", "2 * optimum + 1", Fails, 8.0 / 3},
		{"3 4", "7 timeout", "2 * optimum + 1", Undecided, 7.0 / 3},
		{"3 4", "8 timeout", "2 * optimum + 1", Fails, 8.0 / 3},
		{"3 timeout", "3 5", "2 * optimum + 1", Holds, 2.5}, // its lower bound of 2 is enough
		{"3 timeout", "3 6", "2 * optimum + 1", Undecided, 3},
		{"3 timeout", "3 6", "optimum - 1", Fails, 3},
		{"timeout timeout", "12 12", "depth + nodes", Holds, 0},
		{"timeout timeout", "12 13", "depth + nodes", Fails, 0},
	} {
		r := studytest.Small(studytest.Exact(c.optima), heuristic("a", c.latencies))
		f := judged(r, results.Claim{Kind: "guarantee", Measure: latency, Series: series("a"), Bound: c.bound})
		if f.Verdict != c.want || f.Runs.HighestRatio != c.ratio {
			t.Errorf("%+v: the claim %s, with %+v", c, f.Verdict, f.Runs)
		}
	}
}

func TestPublishedVerdictsStandWhateverIsMissing(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		latencies string
		theirs    float64
		want      string
	}{
		{low, 5.5, Agrees}, {low, 9, Differs}, {low + "timeout", 5.5, Undecided}, {low + "timeout", 9, Undecided},
		{high + "timeout", 3, Differs}, {"timeout timeout", 3, NoData},
	} {
		r := studytest.Small(heuristic("a", c.latencies))
		r.Plan.Published = []results.Published{{Measure: latency, Values: []results.Value{{Series: series("a")[0], Value: c.theirs}}}}
		if got := Published(r.Study(), nil)[0].Verdict; got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func compared(r *studytest.Records, names ...string) []PairedComparison {
	s := r.Study()
	return Pairs(s, results.View{Measure: latency, Series: series(names...)}, study.Groups(s.Parts[0], nil))
}

func TestEachPairHasItsOwnInstances(t *testing.T) {
	t.Parallel()
	hangs := "timeout timeout timeout 7 7 7 7 7 7 7"
	pairs := compared(studytest.Small(heuristic("a", low), heuristic("b", high), heuristic("c", hangs)), "a", "b", "c")
	ab, ac, bc := pairs[0], pairs[1], pairs[2]
	// Where one side wins all n, p is 2/2ⁿ.
	if ab.Wins != 10 || ab.P != 2.0/1024 || !ab.AIsBetter || !ab.Significant || ab.Missing != 0 {
		t.Errorf("a against b: %+v", ab)
	}
	if ac.Wins != 7 || ac.Missing != 3 || bc.Losses != 7 || bc.P != 2.0/128 || bc.Holm != 4.0/128 || bc.AIsBetter {
		t.Errorf("against c: %+v and %+v", ac, bc)
	}
	if bc.Significant {
		t.Error("c beats b, though its time-outs could overturn that")
	}
}

func TestOnlyACorrectedPIsSignificant(t *testing.T) {
	t.Parallel()
	r := studytest.Small(heuristic("a", "5 5 5 5 5 5"), heuristic("b", "6 6 6 7 7 7"), heuristic("c", "5 5 5 5 5 5"))
	if c := compared(r, "a", "b")[0]; c.P != 2.0/64 || !c.Significant {
		t.Errorf("alone: %+v", c)
	}
	if c := compared(r, "a", "b", "c")[0]; c.P != 2.0/64 || c.Holm != 6.0/64 || c.Significant {
		t.Errorf("as one of three: %+v", c)
	}
}

// On a grid chance has no part, so the means of 9 and 11 are exact. They differ by 20% of their average.
func TestFlatIsRelativeToTheAverage(t *testing.T) {
	t.Parallel()
	variant := func(effort, latency string) studytest.Column {
		a := results.Algorithm{ID: "a" + effort, Family: "a", Params: results.NewParams(map[string]string{"effort": effort})}
		return studytest.Column{Algorithm: a, Latencies: latency}
	}
	for tolerance, want := range map[float64]string{0.21: Holds, 0.19: Fails} {
		r := studytest.Small(variant("1", "9"), variant("2", "11"))
		r.Plan.Parts[0].Points[0].Generator.Kind = "grid"
		claim := results.Claim{Kind: "flat", Measure: latency, Series: series("a1", "a2"), Along: "effort", Tolerance: tolerance}
		if f := judged(r, claim); f.Verdict != want {
			t.Errorf("with a tolerance of %v, the claim %s", tolerance, f.Verdict)
		}
	}
}
