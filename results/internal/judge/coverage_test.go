package judge

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// With so many trials, a rate near 95% has a standard error of half a point.
const trials = 2000

func designs() []design {
	return []design{{8, 1, 1, false}, {20, 1, 1, false}, {8, 3, 4, false}, {20, 2, 3, false}, {12, 1, 6, true}}
}

// truth is a metric's true value for a heuristic of a world that is drawn with that excess.
func truth(metric string, excess float64) float64 {
	mean := excess * math.Exp(0.5*0.5/2)
	switch metric {
	case "latency":
		return 9 + mean
	case "gap":
		return 100 * mean / 9
	}
	noExcess := func(z float64) float64 { return distuv.UnitNormal.Prob(z) * math.Exp(-excess*math.Exp(0.5*z)) }
	return 100 * quad.Fixed(noExcess, -8, 8, 100, nil, 0)
}

// coverage counts the intervals that there were, and those that held the truth.
type coverage struct{ given, held int }

func (c *coverage) add(e stats.Estimate, truth float64) {
	if e.Lack == "" {
		c.given++
	}
	if e.Low <= truth && truth <= e.High {
		c.held++
	}
}

func (c coverage) check(t *testing.T, what string, most float64) string {
	t.Helper()
	rate := 100 * float64(c.held) / float64(c.given)
	if c.given < trials*9/10 || rate < 92.5 || rate > most {
		t.Errorf("%s: %d of %d intervals hold the true value", what, c.held, c.given)
	}
	return fmt.Sprintf("  %s %.1f", what, rate)
}

// Heuristic a is 15% above the optimum and equals it on 33% of the instances. For b that is 4% and 72%.
func TestCoverage(t *testing.T) {
	const excessB = 0.3
	metrics := []string{"latency", "gap", "optimal"}
	for _, d := range designs() {
		t.Run(d.String(), func(t *testing.T) {
			t.Parallel()
			w := newWorld(d, 1)
			of := make([]struct{ a, b, difference coverage }, len(metrics))
			var trueA, trueB []float64
			for _, metric := range metrics {
				trueA = append(trueA, truth(metric, excessA))
				trueB = append(trueB, truth(metric, excessB))
			}
			for range trials {
				w.draw(excessB)
				for i, metric := range metrics {
					a := study.Sample(w.cases, algorithm("a"), results.Measure{Metric: metric})
					b := study.Sample(w.cases, algorithm("b"), results.Measure{Metric: metric})
					of[i].a.add(a.Estimate(study.Level), trueA[i])
					of[i].b.add(b.Estimate(study.Level), trueB[i])
					of[i].difference.add(stats.Difference(a, b, study.Level), trueA[i]-trueB[i])
				}
			}
			for i, metric := range metrics {
				most := 98.0
				if metric == "optimal" && len(w.cases) == 8 {
					most = 99.9 // a share of 8 has too few values for any interval to come close to its level
				}
				t.Log(d, ":", metric, of[i].a.check(t, "a", most), of[i].b.check(t, "b", most),
					of[i].difference.check(t, "a − b", most))
			}
		})
	}
}

// The same simulation must be able to fail: it does if each instance is taken for a unit.
func TestInstancesAsUnitsWouldNotCover(t *testing.T) {
	w := newWorld(design{8, 3, 4, false}, 1)
	var c coverage
	for range trials / 4 {
		w.draw(0.3)
		var sample stats.Sample
		for i, one := range w.cases {
			sample.Units = append(sample.Units, stats.Unit{ID: i, Num: float64(one.Runs[1].Latency), Den: 1, Count: 1})
		}
		c.add(sample.Estimate(study.Level), truth("latency", 1.2))
	}
	t.Logf("%d of %d", c.held, c.given)
	if c.held > c.given*2/3 {
		t.Errorf("%d of %d intervals hold the true value", c.held, c.given)
	}
}

// The heuristics are alike, and no latency depends on the range.
func TestFalseVerdictsAreRare(t *testing.T) {
	t.Parallel()
	both := []results.Series{algorithm("a"), algorithm("b")}
	latency := results.Measure{Metric: "latency"}
	w := newWorld(design{10, 3, 2, false}, 2)
	w.Plan.Claims = []results.Claim{
		{Kind: "order", Measure: latency, Series: both},
		{Kind: "falls", Measure: latency, Series: both, Along: "range"},
		{Kind: "within", Measure: latency, Series: both, By: []string{"range"}, High: new(truth("latency", excessA))},
	}
	theirs := newWorld(design{20, 3, 2, false}, 3)
	wrong := map[string]int{}
	for range trials {
		w.draw(excessA)
		theirs.draw(excessA)
		value := results.Value{Series: both[0], Value: study.Estimate(theirs.cases, both[0], latency).Value}
		w.Plan.Published = []results.Published{{Measure: latency, Instances: 20, Values: []results.Value{value}}}
		wrong["published "+Published(w.Study, nil)[0].Verdict]++
		if Pairs(w.Study, results.View{Measure: latency, Series: both}, study.Groups(w.cases, nil))[0].P < 0.05 {
			wrong["p below 0.05"]++
		}
		for _, f := range Claims(w.Study) {
			wrong[f.Claim.Kind+" "+f.Verdict]++
		}
	}
	for _, c := range []struct {
		what        string
		least, most float64 // percent
	}{
		{"published differs", 0.3, 1.7}, {"p below 0.05", 3, 6}, {"order holds", 1, 3.5}, {"order fails", 1, 3.5},
		{"falls holds", 0, 3.5}, {"falls fails", 1, 3.5}, {"within holds", 0, 3.5}, {"within fails", 0.3, 3.5},
	} {
		rate := 100 * float64(wrong[c.what]) / trials
		t.Logf("%s: %.1f%%", c.what, rate)
		if rate < c.least || rate > c.most {
			t.Errorf("%s in %.1f%% of the trials, want %v to %v", c.what, rate, c.least, c.most)
		}
	}
}
