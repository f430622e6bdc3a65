package setup_test

import (
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/setup"
	"github.com/castbench/castbench/results/internal/studytest"
)

// The counts, degrees and depths were read from studytest's runs.csv with Python.
const fixed = `We study minimum-latency interference-aware broadcast.
We place 20 or 40 nodes uniformly at random in a square whose size gives a nominal degree of 6, and draw again until the network is connected.
Each node has a transmission range of 1, and an interference range of α times that, where α is 1 or 2.
There are 24 networks, 6 for each of the 4 settings.
Settings that differ only in α use the same layouts of nodes, so there are 12 independent layouts.
The instances have a measured mean degree of 4.1 to 5.8 and a depth of 3 to 6 hops from the source.
We compare greedy, tree and mine (noise = 0.1 or 1).
We run mine in a new process for each run, so that start-up counts towards the time.
Each run has a time limit of 60 s, and an independent verifier checks every schedule.
Of the 144 runs, 4 reached the time limit; such runs enter no average.
The exact solver proved the minimum latency in all 24 of its runs.
The exact solver fewest proved the minimum number of transmissions in 22 of its 24 runs.
The runs were made on a made-up CPU, up to 2 at a time on 2 cores.
We used castbench (v1.0.0, compiled with Go 1.26).
We report means with 95% confidence intervals.
These are Student's t intervals, except that we use asymmetric score intervals for bounded quantities and Wilson's intervals for shares.
Each mean gap is a ratio of means.
Paired comparisons use Wilcoxon's two-sided signed-rank test, with Holm's correction within each table.
The instances that share a layout count as one independent unit.
`

func TestTheFixedRecords(t *testing.T) {
	r := studytest.Fixed()
	for j := range r.Plan.Jobs() {
		r.Find(j).CPU = "made-up CPU"
	}
	if got := string(setup.Describe(r.Study()).Markdown()); got != fixed {
		t.Errorf("got\n%s", got)
	}
}

func part(r *studytest.Records) *results.Part { return &r.Plan.Parts[0] }

func drawnBy(s generators.Settings) func(*studytest.Records) {
	return func(r *studytest.Records) {
		point := &part(r).Points[0]
		point.Generator = &s
		for i := range point.Instances {
			if s.Period > 0 {
				point.Instances[i].Channels |= network.WakeSlots
			}
			if s.SINRExponent > 0 {
				point.Instances[i].Channels |= network.SummedInterference
			}
		}
	}
}

// readFrom makes the instances three sources of one file.
func readFrom(values map[string]string, radio results.Radio, channels network.Channels) func(*studytest.Records) {
	return func(r *studytest.Records) {
		r.Plan.Labels = map[string]string{"range": "range (m)"}
		point := &part(r).Points[0]
		point.Generator, point.Values = nil, values
		for i := range point.Instances {
			in := &point.Instances[i]
			in.Topology, in.Rank, in.Radio, in.Channels = "floor", i, radio, channels
		}
	}
}

func TestEachKindOfSetUp(t *testing.T) {
	file := map[string]string{"file": "data/floor_2.csv"}
	for name, c := range map[string]struct {
		change       func(*studytest.Records)
		says, denies []string
	}{
		"a grid is not drawn at random": {
			drawnBy(generators.Settings{Kind: "grid", Nodes: 1000, Dimensions: 3}),
			[]string{"We place 1,000 nodes on a cubic grid of spacing 1.\n"}, []string{"random", "measured"},
		},
		"the largest part of unequal ranges": {
			drawnBy(generators.Settings{Kind: "corridor", Nodes: 12, Side: 6, RangeRatio: 1.5, Connect: "largest"}),
			[]string{"2D corridor of length 6 and width 1, and keep the largest part", "between the shortest, 1, and 1.5 times that", "have 10 nodes"},
			[]string{"draw again"},
		},
		"wake slots and summed interference": {
			drawnBy(generators.Settings{Nodes: 10, Side: 2, Radio: network.Radio{Period: 10, WakeSlots: 3, SINRExponent: 4, SINRMargin: 1.5}}),
			[]string{"exponent of 4 and a threshold of 2, and a link of full length is 1.5 times", "3 randomly chosen slots in each period of 10 slots"},
			[]string{"alpha"},
		},
		"positions from a file": {
			readFrom(file, results.Radio{Alpha: 3, Range: 11, RangeRatio: 1, Period: 8}, network.WakeSlots),
			[]string{
				`We read node positions from the file floor\_2.csv.`, "range of 11 m,", "is 3.", "each period of 8 slots",
				"There is 1 network, and it is used with 3 sources, which gives 3 instances.", "without intervals",
			},
			[]string{"confidence", "draw again"},
		},
		"links from a file": {
			readFrom(map[string]string{"file": "a.csv", "reach_threshold": "0.9"}, results.Radio{Alpha: 1}, 0),
			[]string{"We read the links between nodes", "threshold of 0.9", "hops, where"}, []string{"transmission range"},
		},
		"a generator of the user's": {
			func(r *studytest.Records) {
				readFrom(map[string]string{"kind": "command", "holes": "3"}, results.Radio{Alpha: 2, Range: 1, RangeRatio: 2}, 0)(r)
				part(r).Points[0].Command = []string{"python3", "holes.py", "--holes={holes}", "{seed}"}
			},
			[]string{"a generator of our own (holes", "3), and draw again", "a transmission range of its own"}, []string{"file"},
		},
		"a worker under limits": {
			func(r *studytest.Records) {
				part(r).TimeLimit, part(r).MemoryLimit = 1500*time.Millisecond, 4e9
				part(r).Algorithms[0].Kind, part(r).Algorithms[0].MaxNodes = results.Worker, 50
			},
			[]string{"We run a only on networks of up to 50 nodes, in a process that stays alive", "1.5 s and a memory limit of 4 GB,"},
			[]string{"new process"},
		},
		"medians and scores": {
			func(r *studytest.Records) {
				r.Plan.Scores = []results.Score{{Name: "lossy", Kind: results.LossScore, Loss: 0.05}}
				r.Plan.Tables = []results.View{{Kind: "means", Measure: results.Measure{Statistic: "median"}}}
				r.Plan.Figures = []results.View{}
			},
			[]string{"fails with probability 0.05", `We report medians with 95\%`, "sign-test"}, []string{"means", "Wilcoxon", "Student"},
		},
		"beacons have no source": {
			func(r *studytest.Records) { part(r).Algorithms[0].Problem = network.MLBS },
			[]string{"minimum-latency beaconing", "have not been made yet"}, []string{"depth", "processor"},
		},
		"two parts": {
			func(r *studytest.Records) {
				same, other := *part(r), *part(r)
				other.Points = []results.Point{part(r).Points[0]}
				other.Points[0].Generator = &generators.Settings{Nodes: 10, Side: 3, Dimensions: 3}
				r.Plan.Parts = append(r.Plan.Parts, same, other)
			},
			[]string{"There are 2 sets of instances.", "For the second, we place 10 nodes uniformly at random in a cube of side 3", "Of the 3 runs, 1 ended with an error;"},
			[]string{"third"},
		},
	} {
		r := studytest.Small(studytest.Heuristic("a", "5 6 error"))
		c.change(r)
		got := string(setup.Describe(r.Study()).LaTeX())
		for _, want := range c.says {
			if !strings.Contains(got, want) {
				t.Errorf("%s: %q is not in\n%s", name, want, got)
			}
		}
		for _, unwanted := range c.denies {
			if strings.Contains(got, unwanted) {
				t.Errorf("%s: %q is in\n%s", name, unwanted, got)
			}
		}
	}
}

func TestOnlyCheckedCertificatesAreCounted(t *testing.T) {
	r := studytest.Small(studytest.Exact("5 6 7 timeout"))
	for i, state := range []results.Certificate{results.Checked, results.Uncertified, results.Rejected} {
		r.Runs("exact")[i].Certificate = state
	}
	const want = "in 3 of its 4 runs, and 1 proof has a checked certificate."
	if got := string(setup.Describe(r.Study()).Markdown()); !strings.Contains(got, want) {
		t.Errorf("got\n%s", got)
	}
}
