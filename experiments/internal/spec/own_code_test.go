package spec

import (
	"fmt"
	"strings"
	"testing"
)

const (
	smallNetworks = "generator: {nodes: 9, side: 2}\n"
	oneGreedy     = "algorithms: [ia-maa]\n"
)

func mustParse(t *testing.T, text string) *Experiment {
	t.Helper()
	e, err := Parse("e.yaml", []byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestMistakesWithOwnCodeAndRadios(t *testing.T) {
	scores := smallNetworks + oneGreedy + "scores: "
	for text, want := range map[string]string{
		smallNetworks + "algorithms: [{name: m, worker: [a], command: [b]}]":                                    "both a command and a worker",
		smallNetworks + "algorithms: [{name: m, command: [b], start_limit: 5}]":                                 "this entry has no worker",
		smallNetworks + "algorithms: [{name: exact, slack: [none, 1]}]":                                         "a slack only with the objective",
		"generator: {nodes: 9, side: 2, wake_slots: 2}\n" + oneGreedy:                                           "e.yaml:1: wake_slots needs a period",
		"generator: {nodes: 9, side: 2, sinr_exponent: 9}\n" + oneGreedy:                                        "exponent is 9",
		"generator: {kind: command}\n" + oneGreedy:                                                              "your own generator is written as",
		`generator: {command: [g, "{sise}"], params: {size: 1}}` + "\n" + oneGreedy:                             `did you mean "size"`,
		"generator: {command: [g], params: {depth: 1}}\n" + oneGreedy:                                           "depth cannot name a parameter",
		"generator: {command: [g], range: 1, params: {range: 1}}\n" + oneGreedy:                                 "range cannot name a parameter",
		"generator: {command: [g], params: {size: 1}}\nalgorithms: [{name: m, worker: [a], params: {size: 1}}]": "size cannot name",
		smallNetworks + oneGreedy + "layouts: same":                                                             "shared",
		scores + "[{loss: 0.1}]":                                     "e.yaml:3: the score has no name",
		scores + "[{name: latency, loss: 0.1}]":                      "latency cannot name a score",
		scores + "[{name: s}]":                                       "one of command, worker, sinr and loss",
		scores + "[{name: s, loss: 5}]":                              "a probability from 0 to 1",
		scores + "[{name: s, sinr: {margin: 2}}]":                    "needs an exponent",
		scores + "[{name: s, sinr: {exponent: 3, threshold: 0.5}}]":  "threshold is 0.5",
		scores + "[{name: s, loss: 0.1}, {name: S, loss: 0.2}]":      "two scores are named",
		scores + "[{name: s, loss: 0.1}, {name: other, loss: 0.10}]": "the same score as s",
	} {
		if _, err := Parse("e.yaml", []byte(text), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestNoticesOfWhatWouldMislead(t *testing.T) {
	const alphas = "generator: {nodes: 9, side: 2, alpha: [1, 2]}\n" + oneGreedy
	for text, want := range map[string]string{
		alphas:                       "add layouts: shared",
		alphas + "layouts: shared":   "",
		alphas + "layouts: separate": "",
		"generator: {kind: grid, nodes: 9, alpha: [1, 2]}\n" + oneGreedy:                   "",
		smallNetworks + `algorithms: [{name: m, command: [a, "{seed}"]}]`:                  "add repetitions: 1",
		smallNetworks + `algorithms: [{name: m, command: [a, "{seed}"], repetitions: 1}]`:  "",
		smallNetworks + `algorithms: [{name: m, worker: [a, "-n={n}"], params: {n: [1]}}]`: "in each request",
		"generator: {command: [g]}\n" + oneGreedy:                                          "only in CASTBENCH_SEED",
	} {
		got := strings.Join(mustParse(t, text).Notices, "\n")
		if !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestThePlanSaysWhatEachAlgorithmIs(t *testing.T) {
	e := mustParse(t, smallNetworks+`algorithms:
  - {name: exact, objective: [latency, transmissions], slack: [none, 0]}
  - {name: c, command: [a]}
  - {name: w, worker: [a], params: {n: [1.50], tag: "2"}}`)
	var got []string
	for _, en := range e.Parts[0].Entries {
		a := en.Listed
		got = append(got, fmt.Sprint(a.ID, "|", a.Kind, "|", a.Objective, "|", a.HasSlack, "|", a.Repetitions, "|", a.WorkerParams))
	}
	const want = `exact|||false|0|
exact-transmissions||transmissions|false|0|
exact-transmissions-slack0||transmissions|true|0|
c|command||false|0|
w-1.50|worker||false|1|{"n": 1.50, "tag": "2"}`
	if strings.Join(got, "\n") != want {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}
