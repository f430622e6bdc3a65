package results

import (
	"time"

	"github.com/castbench/castbench/network"
)

// Score is a judgement of the verified schedule of every run. It becomes a metric of its name.
type Score struct {
	Name string    `json:"name"`
	Kind ScoreKind `json:"kind"`
	// Call is all that can change a value. The name is no part of it.
	Call string `json:"call"`

	SINR network.SINR `json:"sinr,omitzero"`  // of a SINRScore
	Loss float64      `json:"loss,omitempty"` // the probability, of a LossScore
}

// ScoreKind says how a score is computed.
type ScoreKind string

// The kinds of score.
const (
	CommandScore      ScoreKind = "command"       // by a user's program, started for each schedule
	WorkerScore       ScoreKind = "worker"        // by a user's program, started once
	SINRScore         ScoreKind = "sinr"          // the coverage under summed interference
	LossScore         ScoreKind = "loss"          // the mean coverage if each reception may fail
	MeasuredLossScore ScoreKind = "measured-loss" // the same, with each link's own delivery ratio
)

// Coverage reports whether the score is a built-in one. Its value is then a
// percentage, and higher is better.
func (s Score) Coverage() bool { return s.Kind != CommandScore && s.Kind != WorkerScore }

// Scored is the record of one score for one run.
type Scored struct {
	// Key is the run's, and RunStarted tells which attempt's schedule was judged.
	Key        string    `json:"key"`
	RunStarted time.Time `json:"run_started"`
	Call       string    `json:"call"` // the Score's
	// Attempt counts the records of this key and call, from 1. The highest stands.
	Attempt int `json:"attempt"`

	// Status is OK, Timeout, Error or Unsupported. Only OK comes with a Value.
	Status  Status  `json:"status"`
	Value   float64 `json:"value"`
	Message string  `json:"message,omitempty"`

	Started time.Time `json:"started"`
	Origin
}

type scoreKey struct{ run, call string }

// Scored returns the standing record of a score for a run that Run gave. It returns nil
// if that run's schedule has not been scored.
func (r *Results) Scored(run *Run, s Score) *Scored {
	scored := r.scores[scoreKey{run.Key, s.Call}]
	if scored == nil || !scored.RunStarted.Equal(run.Started) {
		return nil
	}
	return scored
}
