package results

import (
	"cmp"
	"encoding/json"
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
	// Input is a hash of the delivery ratios, for a MeasuredLossScore.
	Input string `json:"input,omitempty"`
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

func (r *reader) addScore(body []byte, at place) error {
	if !r.wants(body, at) {
		return nil
	}
	scored := &Scored{}
	if err := json.Unmarshal(body, scored); err != nil {
		return err
	}
	r.shareTexts(&scored.Call, (*string)(&scored.Status), &scored.Message,
		&scored.Build, &scored.Go, &scored.CPU, &scored.Solver)
	key := scoreKey{scored.Key, scored.Call}
	if old := r.scores[key]; old == nil || cmp.Or(scored.Attempt-old.Attempt, scored.Started.Compare(old.Started)) > 0 {
		r.scores[key] = scored
	}
	return nil
}

// addScoresToMetrics makes each of the plan's scores a metric of the runs. An algorithm's own
// metric of the same name, from before the score was added, gets "own_" before its name.
func (r *Results) addScoresToMetrics() {
	if r.plan == nil {
		return
	}
	for _, s := range r.plan.Scores {
		for _, run := range r.runs {
			if own, clashes := run.Metrics[s.Name]; clashes {
				run.Metrics[unusedName(s.Name, run.Metrics)] = own
				delete(run.Metrics, s.Name)
			}
			if scored := r.Scored(run, s); scored != nil && scored.Status == OK {
				if run.Metrics == nil {
					run.Metrics = map[string]float64{}
				}
				run.Metrics[s.Name] = scored.Value
			}
		}
	}
}

func unusedName(name string, metrics map[string]float64) string {
	for used := true; used; _, used = metrics[name] {
		name = "own_" + name
	}
	return name
}

// SaveScore stores the next attempt at a score for the job's run. It fills in the Key and the Attempt.
func (s *Store) SaveScore(j Job, scored Scored) error {
	scored.Key = j.Key()
	scored.Attempt = 1
	if old := s.Before.scores[scoreKey{scored.Key, scored.Call}]; old != nil {
		scored.Attempt += old.Attempt
	}
	key := fingerprintOf(scored.Key)
	if err := s.announce(key); err != nil {
		return err
	}
	return save(s, thirdFormat, scoreKind, &scored, func() { s.own.keys = append(s.own.keys, key) })
}
