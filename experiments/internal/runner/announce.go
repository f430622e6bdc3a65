package runner

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/castbench/castbench/results"
)

// announce tells what must not wait for the report: an algorithm's first failure, and its first remark
// on a metric. A shard writes no report, so it also tells a rejected certificate and a new best value.
// The caller holds the lock.
func (x *execution) announce(j results.Job, run *results.Run) {
	algorithm := fmt.Sprintf("%s (%s)", j.Algorithm.ID, j.Algorithm.Problem)
	subject := algorithm + " on " + j.Instance.Name
	if run.Advice != "" {
		x.options.notice(run.Advice)
	}
	best := j.Instance.Best
	switch {
	case run.Status.Failed():
		// The variants of a swept entry are one program, and would mostly repeat one traceback.
		if x.first(fmt.Sprint("failure ", j.Algorithm.Family, j.Algorithm.Problem)) {
			x.options.notice(x.failure(j, fmt.Sprintf("%s: %s", subject, run.Status), run.Message))
		}
	case run.Status == results.OK && run.Message != "" && j.Algorithm.Kind != results.BuiltIn:
		if x.first("remark " + algorithm) {
			x.options.notice(subject + ": " + printable(run.Message) + " (runs.csv has the remarks of all runs)")
		}
	}
	switch {
	case !x.partial:
	case run.Certificate == results.Rejected:
		x.options.notice(subject + ": " + run.Message)
	case run.Scheduled && best.Problem == j.Algorithm.Problem && run.Latency < best.Latency:
		x.options.notice(fmt.Sprintf("%s: %d slots beat the library's best known %d; for its files: %s",
			subject, run.Latency, best.Latency, j.ExtractCommand(x.dir)))
	}
}

// noteScore counts a score that has failed, and tells the first of each kind of trouble that it has.
// The caller holds the lock, or is alone.
func (x *execution) noteScore(j results.Job, s *scorer, scored *results.Scored) {
	if scored.Status.Failed() {
		x.outcome.FailedScores++
	}
	if scored.Status != results.OK && x.first(fmt.Sprint("score ", s.Name, scored.Status)) {
		heading := fmt.Sprintf("the score %s of %s on %s: %s", s.Name, j.Algorithm.ID, j.Instance.Name, scored.Status)
		x.options.notice(x.failure(j, heading, scored.Message))
	}
}

func (x *execution) first(trouble string) bool {
	told := x.announced[trouble]
	x.announced[trouble] = true
	return !told
}

// failure words a failure. The lines of a message, such as a traceback's, stay as they are.
func (x *execution) failure(j results.Job, heading, message string) string {
	separator := "; "
	if strings.Contains(message, "\n") {
		separator = "\n"
	}
	return heading + ": " + printable(message) + separator + "for its files: " + j.ExtractCommand(x.dir)
}

// printable keeps a program's output from giving orders to the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, text)
}
