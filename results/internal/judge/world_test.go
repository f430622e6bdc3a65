package judge

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

// design is files that are each run at several ranges, and from several sources.
type design struct {
	layouts, ranges, sources int
	uneven                   bool // every other layout has one source only
}

func (d design) String() string {
	text := fmt.Sprintf("%d layouts × %d ranges × %d sources", d.layouts, d.ranges, d.sources)
	if d.uneven {
		text += ", uneven"
	}
	return text
}

// world is a study of an exact engine and the heuristics a and b, whose results can be drawn again and again.
type world struct {
	*study.Study
	cases []*study.Case
	rng   *rand.Rand
}

func algorithm(id string) results.Series {
	return results.Series{Kind: "algorithm", ID: id, Problem: network.IABS}
}

func newWorld(d design, seed uint64) *world {
	part := results.Part{Problem: network.IABS, Swept: []string{"range"}}
	for _, id := range []string{"exact", "a", "b"} {
		part.Algorithms = append(part.Algorithms, results.Algorithm{ID: id, Problem: network.IABS, Exact: id == "exact"})
	}
	for layout := range d.layouts {
		for r := range d.ranges {
			point := results.Point{Values: map[string]string{"file": strconv.Itoa(layout), "range": strconv.Itoa(r + 1)}}
			for rank := range d.sources {
				if rank == 0 || !d.uneven || layout%2 == 0 {
					point.Instances = append(point.Instances, results.Instance{Rank: rank, Depth: 1})
				}
			}
			part.Points = append(part.Points, point)
		}
	}
	s := study.Join(&results.Plan{Parts: []results.Part{part}}, func(results.Job) *results.Run {
		return &results.Run{Status: results.OK, Scheduled: true, Latency: 1, LowerBound: 1}
	})
	return &world{s, s.Parts[0], rand.New(rand.NewPCG(seed, 1))}
}

// excessA is the first heuristic's mean excess over the optimum.
const excessA = 1.2

// draw gives every run a new latency. Most of the optimum's variance is the layout's,
// and a heuristic's excess is a Poisson count whose mean, around the one given, is the layout's too.
func (w *world) draw(excessB float64) {
	var ofLayout, ofRange, ofA, ofB float64
	for i, c := range w.cases {
		if i == 0 || c.LayoutName() != w.cases[i-1].LayoutName() {
			ofLayout = 1.2 * w.rng.NormFloat64()
			ofA = math.Exp(0.5 * w.rng.NormFloat64())
			ofB = math.Exp(0.5 * w.rng.NormFloat64())
		}
		if c.Rank == 0 {
			ofRange = 0.4 * w.rng.NormFloat64()
		}
		optimum := int(math.Round(9 + ofLayout + ofRange + 0.6*w.rng.NormFloat64()))
		c.Runs[0].Latency = optimum
		c.Runs[1].Latency = optimum + int(distuv.Poisson{Lambda: excessA * ofA, Src: w.rng}.Rand())
		c.Runs[2].Latency = optimum + int(distuv.Poisson{Lambda: excessB * ofB, Src: w.rng}.Rand())
	}
}
