package experiments

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

// Pick names a run as runs.csv does. Whatever is not needed to tell it from the others may be left out.
type Pick struct {
	Instance   string
	Algorithm  string
	Part       string
	Problem    network.Problem // default: the part's, if the algorithm ran on several
	Repetition int             // from 0
}

// Extracted is a run taken back out of an experiment's folder.
type Extracted struct {
	Job     results.Job
	Run     *results.Run // nil if it has not been made
	Network *network.Network
	// Slots is the schedule as ids, valid or not. It is nil if the record has none.
	Slots [][]string
	// Home is the experiment file's folder, where commands run, or "" if the records do not say.
	Home string
	// Request is the line that a worker got. It is nil for other kinds of algorithm.
	Request []byte
}

// Extract rebuilds a run's network and reads its schedule. It changes nothing in the experiment's folder.
func Extract(ctx context.Context, dir string, pick Pick) (Extracted, error) {
	saved, err := results.Skim(dir)
	if err != nil {
		return Extracted{}, err
	}
	plan := saved.Plan()
	if plan == nil {
		return Extracted{}, fmt.Errorf("%s holds no plan: run the experiment again", dir)
	}
	job, err := pick.find(plan)
	if err != nil {
		return Extracted{}, fmt.Errorf("%s: %w", dir, err)
	}
	x := Extracted{Job: job, Run: saved.Run(job)}
	file := definitionPath(dir, plan)
	if file != "" {
		x.Home = filepath.Dir(file)
	}
	fromFile := job.Point.Generator == nil && job.Point.Command == nil
	if fromFile && job.Instance.Nodes > results.MaxKeptNodes && file != "" {
		x.Network, err = readAgain(file, plan, job)
	} else {
		x.Network, err = saved.Network(ctx, job.Point, job.Instance)
	}
	if err == nil && job.Algorithm.Kind == results.Worker {
		call := catalogue.Call{
			Problem: job.Algorithm.Problem, Seed: job.Seed, Repetition: job.Repetition, TimeLimit: job.Part.TimeLimit,
		}
		x.Request = outside.Request{Network: x.Network, Call: call, Params: job.Algorithm.WorkerParams}.Line()
	}
	if err != nil || x.Run == nil || !x.Run.HasSlots() {
		return x, err
	}
	slots, err := saved.Slots(x.Run)
	if err != nil {
		return x, err
	}
	return x, json.Unmarshal(slots, &x.Slots)
}

// find narrows the plan's jobs down to one, or says what is unknown or has to be chosen.
func (pick Pick) find(plan *results.Plan) (results.Job, error) {
	var jobs []results.Job
	for i := range plan.Parts {
		jobs = slices.AppendSeq(jobs, plan.Parts[i].Instances())
	}
	jobs, err := narrow(jobs, "instance", pick.Instance, func(j results.Job) string { return j.Instance.Name })
	if err != nil {
		return results.Job{}, fmt.Errorf("%w: runs.csv has the names", err)
	}
	jobs = withAlgorithms(jobs)
	criteria := []struct {
		what, wanted string
		of           func(results.Job) string
	}{
		{"part", pick.Part, func(j results.Job) string { return j.Part.Name }},
		{"algorithm", pick.Algorithm, func(j results.Job) string { return j.Algorithm.ID }},
		{"problem", string(pick.Problem), func(j results.Job) string { return string(j.Algorithm.Problem) }},
	}
	for _, c := range criteria {
		if jobs, err = narrow(jobs, c.what, c.wanted, c.of); err != nil {
			return results.Job{}, err
		}
	}
	if len(jobs) == 0 {
		return results.Job{}, fmt.Errorf("no algorithm is to run on %s", pick.Instance)
	}
	jobs = preferPartsProblem(jobs)
	if sameRun := func(j results.Job) bool { return j.Key() == jobs[0].Key() }; !all(jobs, sameRun) {
		for _, c := range slices.Concat(criteria[1:], criteria[:1]) {
			if choices := distinct(jobs, c.of); len(choices) > 1 {
				const text = "%s has several such runs: say which with --%s, one of %s"
				return results.Job{}, fmt.Errorf(text, pick.Instance, c.what, strings.Join(choices, ", "))
			}
		}
	}
	return pick.repeat(plan, jobs)
}

// narrow keeps the jobs that have the wanted value, if one is wanted.
func narrow(jobs []results.Job, what, wanted string, of func(results.Job) string) ([]results.Job, error) {
	if wanted == "" && what != "instance" {
		return jobs, nil
	}
	other := func(j results.Job) bool { return of(j) != wanted }
	if all(jobs, other) {
		return nil, suggest.Unknown(what, wanted, distinct(jobs, of))
	}
	return slices.DeleteFunc(jobs, other), nil
}

func all(jobs []results.Job, holds func(results.Job) bool) bool {
	return !slices.ContainsFunc(jobs, func(j results.Job) bool { return !holds(j) })
}

// distinct lists the jobs' values in their order, each once.
func distinct(jobs []results.Job, of func(results.Job) string) (values []string) {
	seen := map[string]bool{}
	for _, j := range jobs {
		if value := of(j); !seen[value] {
			seen[value] = true
			values = append(values, value)
		}
	}
	return values
}

// withAlgorithms makes a job of each instance with each algorithm that runs on it.
func withAlgorithms(instances []results.Job) (jobs []results.Job) {
	for _, j := range instances {
		for i := range j.Part.Algorithms {
			j.Algorithm = &j.Part.Algorithms[i]
			if j.Algorithm.Takes(j.Instance) {
				jobs = append(jobs, j)
			}
		}
	}
	return jobs
}

// preferPartsProblem drops the jobs of an algorithm for other problems, if it has one for its part's.
func preferPartsProblem(jobs []results.Job) []results.Job {
	return slices.DeleteFunc(slices.Clone(jobs), func(j results.Job) bool {
		return j.Algorithm.Problem != j.Part.Problem && slices.ContainsFunc(jobs, func(other results.Job) bool {
			same := other.Algorithm.ID == j.Algorithm.ID && other.Algorithm.Problem == j.Part.Problem
			return other.Part == j.Part && same
		})
	})
}

// repeat picks the repetition, from any of the parts that list the run.
func (pick Pick) repeat(plan *results.Plan, jobs []results.Job) (results.Job, error) {
	last := 0
	for _, listed := range jobs {
		for j := range plan.Repetitions(listed) {
			if j.Repetition == pick.Repetition {
				return j, nil
			}
			last = max(last, j.Repetition)
		}
	}
	const text = "%s has no repetition %d: they count from 0, and the last is %d"
	return results.Job{}, fmt.Errorf(text, jobs[0].Algorithm.ID, pick.Repetition, last)
}

// definitionPath is where the experiment file was when it ran, or "" if the plan does not say.
func definitionPath(dir string, plan *results.Plan) string {
	file := filepath.FromSlash(plan.File)
	if file == "" || filepath.IsAbs(file) {
		return file
	}
	real, err := filepath.EvalSymlinks(dir) // the path may lead upwards
	if err != nil {
		return ""
	}
	return filepath.Join(real, file)
}

// readAgain reads a network that is too large for the records from the file that it came from.
func readAgain(file string, plan *results.Plan, j results.Job) (*network.Network, error) {
	gone := fmt.Sprintf("the records have no copy of %s, which has over %d nodes",
		j.Instance.Name, results.MaxKeptNodes)
	points, err := spec.Points(file, plan.Definition, j.Part.Name)
	if err != nil {
		return nil, fmt.Errorf("%s, and %w", gone, err)
	}
	for _, pt := range points {
		if !maps.Equal(pt.Values, j.Point.Values) {
			continue
		}
		net, err := netfile.Read(pt.Path, pt.Read)
		if err != nil {
			return nil, fmt.Errorf("%s, and %w", gone, err)
		}
		source := slices.IndexFunc(net.Layout().Nodes, func(n network.Node) bool { return n.ID == j.Instance.Source })
		net = net.WithSource(int32(max(0, source)))
		if net.Layout().Digest() == j.Instance.Digest {
			return net, nil
		}
	}
	return nil, fmt.Errorf("%s, and its file has changed since the run", gone)
}
