package spec

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

const maxAlgorithms = 100

// Entry is an item of a part's list of algorithms.
type Entry struct {
	Listed    results.Algorithm
	Algorithm catalogue.Algorithm
	Call      catalogue.Call
	Optional  bool // it is left out if its solver is not installed
	Line      int
}

func entryKeys() []string {
	keys := []string{"name", "label", "problem", "command", "sources", "max_nodes", "optional"}
	return append(keys, catalogue.OptionNames()...)
}

func (e *Experiment) parseAlgorithms(p *Part, list *yamltree.Node) {
	if len(list.List()) > maxAlgorithms {
		list.Fail(fmt.Errorf("there are over %d algorithms", maxAlgorithms))
		return
	}
	for _, n := range list.List() {
		f := fields{"name": n}
		if n.IsMapping() {
			f = n.Fields(entryKeys()...)
		}
		if f["name"] == nil || strings.TrimSpace(f["name"].Text("")) == "" {
			n.Fail(errors.New("the algorithm has no name: write it as {name: mine, …}"))
			return
		}
		en := e.parseEntry(p, f)
		if slices.ContainsFunc(p.Entries, en.clashes) {
			const advice = "remove one, or give it another name, problem or option"
			n.Fail(fmt.Errorf("%s is listed twice for %s: %s", en.Listed.ID, en.Call.Problem, advice))
		}
		if err := en.Algorithm.Solves(en.Call.Problem); err != nil {
			e.notice(n.Line, err.Error()+", so its runs will be unsupported (set problem: on its line)")
		}
		p.Entries = append(p.Entries, en)
	}
}

func (en Entry) clashes(other Entry) bool {
	return other.Listed.ID == en.Listed.ID && other.Call.Problem == en.Call.Problem
}

func (e *Experiment) parseEntry(p *Part, f fields) Entry {
	a, mark := e.parseAlgorithm(f)
	options := parseOptions(a, f)
	en := Entry{
		Algorithm: a,
		Optional:  f["optional"].Bool(false),
		Line:      f["name"].Line,
		Call: catalogue.Call{
			Problem:     problem(f["problem"], p.Problem),
			Options:     options,
			TimeLimit:   p.TimeLimit,
			MemoryLimit: p.MemoryLimit,
		},
	}
	en.Listed = results.Algorithm{
		ID:       a.ID(options),
		Family:   a.ID(options),
		Params:   results.NewParams(options),
		Call:     a.Identity(options) + mark,
		Label:    f["label"].Text(""),
		Problem:  en.Call.Problem,
		Exact:    a.Exact,
		Sources:  f["sources"].Count(0, maxRuns),
		MaxNodes: f["max_nodes"].Count(0, network.MaxNodes),
	}
	// The key has a program as it is written, so that the experiment's folder may move.
	for _, o := range a.Options {
		if o.Kind == catalogue.Program {
			options[o.Name] = outside.Program(e.dir, options[o.Name])
		}
	}
	return en
}

// parseAlgorithm also returns a mark for the run's key, which tells a user's
// algorithm from a built-in one of the same name.
func (e *Experiment) parseAlgorithm(f fields) (a catalogue.Algorithm, mark string) {
	name := strings.TrimSpace(f["name"].Text(""))
	if f["command"] != nil {
		command := outside.Command{Name: name, Args: parseCommand(f["command"]), Dir: e.dir}
		return command.Algorithm(), fmt.Sprintf(" command=%q", command.Args)
	}
	a, err := catalogue.LookUp(name, e.extra)
	f["name"].Fail(err)
	if a.Run == nil {
		f["name"].Fail(fmt.Errorf("%s has no Schedule function", a.Name))
	}
	if a.UsersGo {
		return a, " in Go"
	}
	return a, ""
}

// parseOptions gives each of the algorithm's options a value.
func parseOptions(a catalogue.Algorithm, f fields) map[string]string {
	options, _ := a.Complete(nil)
	for _, name := range catalogue.OptionNames() {
		n := f[name]
		if n == nil {
			continue
		}
		o, err := a.Option(name)
		n.Fail(err)
		options[name], err = o.Parse(n.Text(""))
		n.Fail(err)
	}
	return options
}

// parseCommand takes a list of arguments, or one line to split at blanks.
func parseCommand(n *yamltree.Node) []string {
	var args []string
	for _, arg := range n.List() {
		args = append(args, arg.Text(""))
	}
	if len(args) == 1 && !n.IsList() && !strings.ContainsAny(args[0], `"'|<>&;$`) {
		args = strings.Fields(args[0])
	} else if !n.IsList() {
		args = nil
	}
	if len(args) == 0 || args[0] == "" {
		n.Fail(errors.New("command must list a program and its arguments, as in [python3, mine.py]; no shell reads it"))
	}
	return args
}
