package results

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"iter"
	"math"
	"time"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
)

// Plan is an experiment with its instances spelt out: all that a report needs
// besides the runs.
type Plan struct {
	Name       string `json:"name"`
	Title      string `json:"title,omitempty"`
	Definition string `json:"definition"` // the experiment file
	Seed       uint64 `json:"seed"`
	// File is the path of the experiment file from the experiment's folder, and
	// Command is a command line that runs the experiment. Either may be empty.
	File    string `json:"file,omitempty"`
	Command string `json:"command,omitempty"`
	Parts   []Part `json:"parts"`
	// Scores are computed for the verified schedule of every run.
	Scores []Score `json:"scores,omitempty"`
	Presentation
}

// Part is a set of instances, and the algorithms to run on them.
type Part struct {
	Name        string          `json:"name,omitempty"`
	Problem     network.Problem `json:"problem"`
	TimeLimit   time.Duration   `json:"time_limit_ns"`
	MemoryLimit int64           `json:"memory_limit,omitempty"`
	Certify     bool            `json:"certify,omitempty"` // each optimum is to get a certificate
	Swept       []string        `json:"swept,omitempty"`   // the settings that have several values
	Points      []Point         `json:"points"`
	Algorithms  []Algorithm     `json:"algorithms"`
	// SharedLayouts says that points whose settings move no node have the same layouts.
	SharedLayouts bool `json:"shared_layouts,omitempty"`
}

// Point is one combination of the generator's settings.
type Point struct {
	Values    map[string]string    `json:"values"`              // by setting, as the file gives them
	Generator *generators.Settings `json:"generator,omitempty"` // nil for a network from a file or a Command
	Instances []Instance           `json:"instances"`
	// Command is the user's program that drew the networks, if one did. Its placeholders are unfilled.
	Command []string `json:"command,omitempty"`
	// Outline is set only in the plan that a shard saves, which has just its own Instances.
	Outline *Outline `json:"outline,omitempty"`
}

// Instance is a network with a source.
type Instance struct {
	Name string `json:"name"`
	// Topology is shared by the instances that differ only in their source. Rank
	// numbers those from 0.
	Topology string `json:"topology"`
	Rank     int    `json:"rank,omitempty"`
	Seed     uint64 `json:"seed,omitempty"`
	Source   string `json:"source"`
	Digest   string `json:"digest"` // of the content, source included
	Nodes    int    `json:"nodes"`
	Depth    int    `json:"depth"`
	// Links counts the pairs of nodes of which at least one reaches the other, and Degree
	// is the mean number of nodes that a node reaches. The plans of earlier releases
	// lack both: see Measured.
	Links  int     `json:"links,omitempty"`
	Degree float64 `json:"degree,omitempty"`
	// Channels says whether the network has wake slots, summed interference or both.
	Channels network.Channels `json:"channels,omitempty"`
	// Arrival is set only under wake slots: see EarliestArrival.
	Arrival int `json:"arrival,omitempty"`
	// Layout is shared by the instances with the same positions or measurements,
	// whatever their range, α, thresholds or source. Plans of format 1 lack it, and so do
	// the instances of a Generator, which have the same layout if they have the same Seed.
	Layout string `json:"layout,omitempty"`
	Best   Best   `json:"best,omitzero"`  // for an instance of the library
	Radio  Radio  `json:"radio,omitzero"` // for a network from a file
	// Undrawn marks an instance whose shard has not started. It has no runs, and
	// only its names, rank and seed are known.
	Undrawn bool `json:"undrawn,omitempty"`
}

// Measured reports whether the instance's Links and Degree are known.
func (in *Instance) Measured() bool { return in.Links > 0 || in.Nodes == 1 && !in.Undrawn }

// EarliestArrival is the slot in which the last node would receive if nothing
// interfered. Where nodes are always awake, that is the depth.
func (in *Instance) EarliestArrival() int { return max(in.Arrival, in.Depth) }

// Radio is the settings that a network from a file turned out to have.
type Radio struct {
	Alpha      float64 `json:"alpha"`
	Range      float64 `json:"range,omitempty"`       // the shortest; 0 for a network given by links
	RangeRatio float64 `json:"range_ratio,omitempty"` // of the longest to the shortest
	Dimensions int     `json:"dimensions,omitempty"`
	// Period is 0 without wake slots, and SINR is zero without summed interference.
	Period int          `json:"period,omitempty"`
	SINR   network.SINR `json:"sinr,omitzero"`
}

// Best is the best known bounds on an instance's optimum.
type Best struct {
	Problem    network.Problem `json:"problem"`
	Latency    int             `json:"latency"`
	LowerBound int             `json:"lower_bound"`
	Method     string          `json:"method,omitempty"` // what proved the lower bound
}

// Job is a run to be made.
type Job struct {
	Part       *Part
	Point      *Point
	Instance   *Instance
	Algorithm  *Algorithm
	Repetition int // from 0
	// Seed is for the algorithm's own random choices. It follows from the plan's
	// seed, the instance's content and the repetition, and lies between 1 and
	// 2³¹ − 1, which every language's generator takes.
	Seed uint64
}

// Key identifies the job by what is run, and not by its names or place in the plan.
func (j Job) Key() string {
	text := make([]byte, 0, 256)
	text = fmt.Appendf(text, "%s %s %q %d %d",
		j.Instance.Digest, j.Algorithm.Problem, j.Algorithm.Call, j.Part.TimeLimit, j.Part.MemoryLimit)
	if j.Repetition > 0 {
		text = fmt.Appendf(text, " %d", j.Repetition)
	}
	return hash(text)
}

// Jobs yields the plan's jobs, instance by instance. Some may share a key.
func (p *Plan) Jobs() iter.Seq[Job] {
	return func(yield func(Job) bool) {
		for i := range p.Parts {
			for j := range p.Parts[i].Instances() {
				for a := range j.Part.Algorithms {
					j.Algorithm = &j.Part.Algorithms[a]
					for repeated := range p.Repetitions(j) {
						if !yield(repeated) {
							return
						}
					}
				}
			}
		}
	}
}

// Repetitions yields the jobs of j's algorithm on j's instance, each with its
// seed: one for an algorithm without repetitions, and none if it does not take the instance.
func (p *Plan) Repetitions(j Job) iter.Seq[Job] {
	return func(yield func(Job) bool) {
		if !j.Algorithm.Takes(j.Instance) {
			return
		}
		for repetition := range max(1, j.Algorithm.Repetitions) {
			j.Repetition = repetition
			j.Seed = p.seed(j.Instance.Digest, repetition)
			if !yield(j) {
				return
			}
		}
	}
}

// seed derives a seed for a user's program from the plan's, a name and a number.
func (p *Plan) seed(name string, number int) uint64 {
	text := make([]byte, 0, 128)
	text = binary.BigEndian.AppendUint64(text, p.Seed)
	text = binary.BigEndian.AppendUint64(text, uint64(number))
	sum := sha256.Sum256(append(text, name...))
	return 1 + binary.BigEndian.Uint64(sum[:])%math.MaxInt32
}

// Instances yields a job, yet without its algorithm, for each instance.
func (p *Part) Instances() iter.Seq[Job] {
	return func(yield func(Job) bool) {
		for i := range p.Points {
			for k := range p.Points[i].Instances {
				if !yield(Job{Part: p, Point: &p.Points[i], Instance: &p.Points[i].Instances[k]}) {
					return
				}
			}
		}
	}
}
