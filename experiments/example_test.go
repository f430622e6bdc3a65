package experiments_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results/report"
)

// oneByOne lets each node send alone, in breadth-first order.
func oneByOne(_ context.Context, net *network.Network, _ network.Problem) (s network.Schedule, err error) {
	for _, u := range slices.Concat(net.Layers()...) {
		s = append(s, []int32{u})
	}
	return s, nil
}

// Add an algorithm, run an experiment with it, and write the report.
func Example() {
	e, err := experiments.Parse("mine.yaml", []byte(`
instances: 5
generator: {nodes: 20, side: 3}
algorithms: [exact, one-by-one]
tables: [{name: latency, series: [optimum, one-by-one], intervals: false}]
figures: []
`), experiments.Algorithm{Name: "one-by-one", Schedule: oneByOne})
	if err != nil {
		log.Fatal(err)
	}
	out, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(out) }()
	outcome, err := e.Run(context.Background(), experiments.Options{Out: out})
	if err != nil {
		log.Panic(err)
	}
	if _, err := report.Write(context.Background(), outcome.Dir, nil); err != nil {
		log.Panic(err)
	}
	table, err := os.ReadFile(filepath.Join(outcome.Dir, "tables", "latency.md"))
	if err != nil {
		log.Panic(err)
	}
	for line := range strings.Lines(string(table)) {
		if strings.HasPrefix(line, "|") {
			fmt.Print(line)
		}
	}
	// Output:
	// | optimum | one-by-one |
	// | --: | --: |
	// | 6.00 | 16.00 |
}

// shuffled lets each node send alone, layer by layer, in the best of some random orders.
func shuffled(_ context.Context, task experiments.Task) (experiments.Answer, error) {
	tries, err := strconv.Atoi(task.Params.Get("tries"))
	if err != nil {
		return experiments.Answer{}, err
	}
	rng := rand.New(rand.NewPCG(task.Seed, 0))
	best := experiments.Answer{Metrics: map[string]float64{}}
	for range tries {
		var s network.Schedule
		for _, layer := range task.Network.Layers() {
			for _, i := range rng.Perm(len(layer)) {
				s = append(s, []int32{layer[i]})
			}
		}
		s, err = network.Trim(task.Network, task.Problem, s)
		if err != nil {
			return best, err
		}
		if best.Schedule == nil || len(s) < len(best.Schedule) {
			best.Schedule = s
			best.Metrics["improvements"]++
		}
	}
	return best, nil
}

// An algorithm with Run gets parameters and a seed, and returns metrics of its own.
func ExampleTask() {
	e, err := experiments.Parse("mine.yaml", []byte(`
instances: 5
generator: {nodes: 20, side: 3}
algorithms: [{name: shuffled, params: {tries: [1, 10]}, repetitions: 3}]
figures: [{x: tries, metric: improvements}]
`), experiments.Algorithm{Name: "shuffled", Run: shuffled})
	if err != nil {
		log.Fatal(err)
	}
	out, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(out) }()
	outcome, err := e.Run(context.Background(), experiments.Options{Out: out})
	fmt.Println(outcome.Made, "runs,", outcome.Failed, "failed,", err)
	// Output: 30 runs, 0 failed, <nil>
}
