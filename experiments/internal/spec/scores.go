package spec

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/report"
)

// maxScores is as many as a run may have metrics of its own.
const maxScores = 100

// Score is an item of the list of scores.
type Score struct {
	results.Score
	Program     *outside.Program // of a command or a worker
	Worker      *outside.Worker
	TimeLimit   time.Duration
	MemoryLimit int64
	Line        int
}

// scoreKindKeys are the keys of which a score has exactly one.
func scoreKindKeys() []string { return []string{"command", "worker", "sinr", "loss"} }

// parseScores reads the scores, and makes each a metric of every algorithm.
func (e *Experiment) parseScores(top fields) {
	for _, n := range top["scores"].List() {
		f := n.Fields(append(programKeys(), "name", "sinr", "loss", "time_limit", "memory_limit")...)
		s := Score{
			Score:       results.Score{Name: strings.TrimSpace(f["name"].Text(""))},
			TimeLimit:   timeLimit(or(f["time_limit"], top["time_limit"]), DefaultTimeLimit),
			MemoryLimit: memoryLimit(or(f["memory_limit"], top["memory_limit"]), 0),
			Line:        n.Line,
		}
		or(f["name"], n).Fail(e.checkScoreName(s.Name))
		if len(slices.DeleteFunc(scoreKindKeys(), func(key string) bool { return f[key] == nil })) != 1 {
			n.Fail(errors.New("a score has one of command, worker, sinr and loss, as in {name: lossy, loss: 0.05}"))
		}
		if len(e.Scores) == maxScores {
			n.Fail(fmt.Errorf("there are over %d scores", maxScores))
		}
		e.parseScoreKind(&s, f)
		if twin := slices.IndexFunc(e.Scores, func(other Score) bool { return other.Call == s.Call }); twin >= 0 {
			n.Fail(fmt.Errorf("%s is the same score as %s: remove one", s.Name, e.Scores[twin].Name))
		}
		if n.Err() != nil {
			return
		}
		e.Scores = append(e.Scores, s)
		e.Plan.Scores = append(e.Plan.Scores, s.Score)
		for _, p := range e.Parts {
			for i := range p.Entries {
				p.Entries[i].Algorithm.Metrics = append(slices.Clip(p.Entries[i].Algorithm.Metrics), s.Name)
			}
		}
	}
}

func (e *Experiment) checkScoreName(name string) error {
	same := func(other string) bool { return yamltree.Canonical(other) == yamltree.Canonical(name) }
	isMetric := func(en Entry) bool { return slices.ContainsFunc(en.Algorithm.Metrics, same) }
	inPart := func(p Part) bool {
		return p.hasSetting(name) || slices.ContainsFunc(p.parameters(), same) ||
			slices.ContainsFunc(p.Entries, isMetric)
	}
	switch {
	case name == "":
		return errors.New("the score has no name: write it as {name: energy, …}")
	case !isName(name):
		return fmt.Errorf("%q cannot name a score: %s", suggest.Clip(name), nameAdvice)
	case slices.ContainsFunc(e.Scores, func(s Score) bool { return same(s.Name) }):
		return fmt.Errorf("two scores are named %s", name)
	case report.Reserved(name) || slices.ContainsFunc(e.Parts, inPart):
		return fmt.Errorf("%s cannot name a score, as there is a metric, setting or parameter of that name: "+
			"call it my_%s, say", name, name)
	}
	return nil
}

func (e *Experiment) parseScoreKind(s *Score, f fields) {
	s.Program, s.Worker = e.parseProgram(s.Name, f, s.MemoryLimit)
	switch {
	case s.Worker != nil:
		s.Kind, s.Call = results.WorkerScore, "score"+cmdline.WorkerMark(s.Program.Args)
		e.noteUnfilled(f["worker"], s.Program.Args, []string{"seed"}, "a worker finds the seed in each request")
	case s.Program != nil:
		s.Kind, s.Call = results.CommandScore, "score"+cmdline.Mark(s.Program.Args)
		e.noteUnfilled(f["command"], s.Program.Args, []string{"seed"}, "a score finds the seed in CASTBENCH_SEED")
	case f["sinr"] != nil:
		s.Kind, s.SINR = results.SINRScore, parseSINR(f["sinr"])
		s.Call = fmt.Sprintf("sinr %v %v %v", s.SINR.Exponent, s.SINR.Threshold, s.SINR.Margin)
	case f["loss"].Word("") == "measured":
		s.Kind, s.Call = results.MeasuredLossScore, "loss measured"
		generated := func(p Part) bool { return len(p.Points) > 0 && p.Points[0].Generator != nil }
		if slices.ContainsFunc(e.Parts, generated) {
			e.notice(s.Line, "generated networks have no measured delivery ratios, so they get no score "+s.Name)
		}
	case f["loss"] != nil:
		var isNumber bool
		if s.Loss, isNumber = parseProbability(f["loss"].Word("")); !isNumber {
			f["loss"].Fail(errors.New("loss must be a probability from 0 to 1, such as 0.05, or the word measured"))
		}
		s.Kind, s.Call = results.LossScore, fmt.Sprint("loss ", s.Loss)
	}
}

func parseProbability(text string) (float64, bool) {
	p, err := strconv.ParseFloat(text, 64)
	return p, err == nil && p >= 0 && p <= 1
}

// parseSINR reads a model with the same limits and defaults as a generator's.
func parseSINR(n *yamltree.Node) network.SINR {
	if !n.IsMapping() {
		n.Fail(errors.New("sinr is written as {exponent: 3, threshold: 2, margin: 1.5}"))
	}
	f := n.Fields("exponent", "threshold", "margin")
	if f["exponent"] == nil {
		n.Fail(errors.New("sinr needs an exponent, from 2 to 6, as in sinr: {exponent: 3}"))
	}
	radio := network.Radio{
		SINRExponent:  f["exponent"].Positive(0),
		SINRThreshold: f["threshold"].Positive(0),
		SINRMargin:    f["margin"].Positive(0),
	}
	filled, err := radio.Apply(network.Layout{}, 0)
	if err != nil || filled.SINR == nil {
		n.Fail(err)
		return network.SINR{}
	}
	return *filled.SINR
}
