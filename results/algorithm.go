package results

import (
	"strings"

	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/network"
)

// Algorithm is an entry in an experiment's list. ID and Problem identify it.
type Algorithm struct {
	ID      string          `json:"id"`
	Label   string          `json:"label,omitempty"` // in tables and figures; default ID
	Problem network.Problem `json:"problem"`
	Call    string          `json:"call"` // its name and every option that can change a result
	Exact   bool            `json:"exact,omitempty"`
	// If not 0, it runs only on so many sources of a topology, and so many nodes.
	Sources  int `json:"sources,omitempty"`
	MaxNodes int `json:"max_nodes,omitempty"`
	// Family is the entry's name before any swept value joins it. Each combination
	// of swept values is an Algorithm of its own. Plans of format 1 lack it.
	Family string `json:"family,omitempty"`
	Params Params `json:"params,omitzero"`
	// If Repetitions is not 0, the algorithm takes a seed, and runs so many times on each instance.
	Repetitions int `json:"repetitions,omitempty"`

	// Kind says how it is run. Reading fills it in for the plans of earlier releases.
	Kind AlgorithmKind `json:"kind,omitempty"`
	// Objective is what it minimises, and so what its answers are optimal for if it is Exact.
	Objective Objective `json:"objective,omitempty"`
	// If HasSlack is set, it minimises its objective only among the schedules that are
	// at most Slack slots longer than the optimal latency.
	HasSlack bool `json:"has_slack,omitempty"`
	Slack    int  `json:"slack,omitempty"`
	// WorkerParams is the JSON object in which a worker gets its Params.
	WorkerParams string `json:"worker_params,omitempty"`
}

// Takes reports whether the algorithm is to run on the instance.
func (a *Algorithm) Takes(in *Instance) bool {
	return (a.Sources == 0 || in.Rank < a.Sources) && (a.MaxNodes == 0 || in.Nodes <= a.MaxNodes)
}

// AlgorithmKind says whose code an algorithm is, and how it is run.
type AlgorithmKind string

// The kinds of algorithm.
const (
	BuiltIn    AlgorithmKind = ""        // one of castbench's own
	GoFunction AlgorithmKind = "go"      // a function in the user's Go program
	Command    AlgorithmKind = "command" // a program that is started for each run, so its times include that
	Worker     AlgorithmKind = "worker"  // a program that is started once, and timed from request to answer
)

// Objective is the measure that an algorithm minimises.
type Objective string

// The objectives.
const (
	MinLatency       Objective = ""
	MinTransmissions Objective = "transmissions"
)

// Program returns the program and arguments of a Command or a Worker, with their
// placeholders unfilled. It returns nil for the other kinds.
func (a *Algorithm) Program() []string { return cmdline.Marked(a.Call) }

// fillKinds gives each algorithm its kind. Formats 1 and 2 had it only as a mark in the call.
func (p *Plan) fillKinds() {
	for _, part := range p.Parts {
		for i := range part.Algorithms {
			switch a := &part.Algorithms[i]; {
			case a.Kind != BuiltIn:
			case a.Program() != nil:
				a.Kind = Command
			case strings.Contains(a.Call, cmdline.GoMark):
				a.Kind = GoFunction
			}
		}
	}
}
