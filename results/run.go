// Package results holds what an experiment planned and what its runs gave, and
// stores both. It never solves anything.
package results

import (
	"encoding/json"
	"time"

	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/network"
)

// Status is how a run ended. Only OK runs enter a statistic.
type Status string

// The statuses.
const (
	OK          Status = "ok"          // a verified schedule; from an exact engine, a proven optimum of its objective
	Timeout     Status = "timeout"     // with the best schedule and bound so far, if any
	Invalid     Status = "invalid"     // the verifier refused the schedule
	Error       Status = "error"       // a crash, or a limit other than time
	Unsupported Status = "unsupported" // outside the algorithm's domain
)

// Failed reports whether the status is Invalid or Error.
func (s Status) Failed() bool { return s == Invalid || s == Error }

// Run is the record of one algorithm on one instance.
type Run struct {
	Key string `json:"key"` // of the Job
	// Attempt counts the runs of this key, from 1. The highest stands.
	Attempt    int             `json:"attempt"`
	Instance   string          `json:"instance"`
	Problem    network.Problem `json:"problem"`
	Algorithm  string          `json:"algorithm"`
	Repetition int             `json:"repetition,omitempty"` // from 0
	Seed       uint64          `json:"seed,omitempty"`       // the Job's

	Status    Status `json:"status"`
	Scheduled bool   `json:"scheduled"` // there is a verified schedule, and so a Latency
	// Trimmed says that a broadcast's latency was counted to its last reception.
	// Records of the first release count idle last slots too.
	Trimmed       bool    `json:"trimmed,omitempty"`
	Latency       int     `json:"latency"`
	Transmissions int     `json:"transmissions"`
	LowerBound    int     `json:"lower_bound"`         // on the latency, whatever the objective; proven
	Guarantee     int     `json:"guarantee,omitempty"` // the latency that the algorithm's theorem promises
	Seconds       float64 `json:"seconds"`
	Message       string  `json:"message,omitempty"`
	// Advice is a sentence for the terminal, such as what installing HiGHS would bring. It is not stored.
	Advice string `json:"-"`
	// Slots is the schedule as lists of ids. It is kept for up to MaxKeptNodes nodes.
	Slots json.RawMessage `json:"slots,omitempty"`

	// TransmissionGuarantee is the most transmissions that the algorithm's theorem allows.
	TransmissionGuarantee int `json:"transmission_guarantee,omitempty"`
	// TransmissionBound is a proven lower bound on the transmissions, or 0. If the algorithm
	// has a slack, the bound holds only for the schedules within that slack.
	TransmissionBound int `json:"transmission_bound,omitempty"`

	// Metrics are the algorithm's own. In a folder that is read with its plan, they also have
	// the value of each score that succeeded, under the score's name.
	Metrics     map[string]float64 `json:"metrics,omitempty"`
	Method      string             `json:"method,omitempty"` // what proved the lower bound
	Certificate Certificate        `json:"certificate,omitempty"`

	// CPUSeconds is that of the run's child processes and, in an experiment, of a built-in
	// algorithm itself. PeakMemory, in bytes, is that of the child processes, if it had any.
	CPUSeconds float64 `json:"cpu_seconds,omitempty"`
	PeakMemory int64   `json:"peak_memory,omitempty"`
	// Jobs is how many runs were made at a time, and Cores how many cores they had.
	Jobs  int `json:"jobs,omitempty"`
	Cores int `json:"cores,omitempty"`

	Started time.Time `json:"started"`
	Origin

	stored place // of the record, if its Slots were left on disk
}

// Certificate is the state of an optimum's certificate. It is empty if none was asked for.
type Certificate string

// The states of a certificate.
const (
	Checked     Certificate = "checked"     // written, and accepted by the checker
	Uncertified Certificate = "uncertified" // none could be made within the limits
	Rejected    Certificate = "rejected"    // the checker refused it, or the optimum is wrong
)

// MaxKeptNodes is the largest network whose schedules are stored.
const MaxKeptNodes = 5000

// HasSlots reports whether the run's schedule is kept, here or on disk.
func (r *Run) HasSlots() bool { return len(r.Slots) > 0 || r.stored.file != nil }

// Optimal reports whether the run's own bound proves its latency optimal.
func (r *Run) Optimal() bool { return r.Scheduled && r.Latency == r.LowerBound }

// FewestTransmissions reports whether the run's own bound proves that no schedule, within the
// algorithm's slack if it has one, makes fewer transmissions.
func (r *Run) FewestTransmissions() bool {
	return r.Scheduled && r.Transmissions == r.TransmissionBound
}

// Origin says what produced a run.
type Origin struct {
	Build  string `json:"build"` // castbench's version and the hash of its executable
	Go     string `json:"go"`
	CPU    string `json:"cpu"`
	Solver string `json:"solver,omitempty"` // its version, or the hash of a command's files
}

// SameBuild reports whether two records come from one castbench: from the same executable,
// or from one release that was built for two systems or architectures.
func (o Origin) SameBuild(other Origin) bool {
	return o.Build == other.Build ||
		build.Release(o.Build) != "" && build.Release(o.Build) == build.Release(other.Build) &&
			build.Target(o.Go) != build.Target(other.Go)
}
