package spec

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/internal/suggest"
)

// parseCommand is parseAlgorithm for an item with a command.
func (e *Experiment) parseCommand(name string, f fields, params []axis) (a catalogue.Algorithm, mark string) {
	command := &outside.Command{Name: name, Args: parseArguments(f["command"]), Fills: seeded(f), Dir: e.dir}
	for _, n := range f["depends"].List() {
		command.Depends = append(command.Depends, e.glob(n)...)
	}
	slices.Sort(command.Depends)
	command.Depends = slices.Compact(command.Depends)
	mark = cmdline.Mark(command.Args)
	if command.Fills && e.checkPlaceholders(f["command"], command.Args, params) {
		mark += " filled" // unlike the same arguments with their braces kept
	}
	return command.Algorithm(), mark
}

// parseArguments takes a list of arguments, or one line to split at blanks.
func parseArguments(n *yamltree.Node) []string {
	var args []string
	for _, arg := range n.List() {
		if arg.IsMapping() && len(arg.Entries()) == 1 {
			name := suggest.Clip(arg.Entries()[0].Key)
			arg.Fail(fmt.Errorf(`YAML takes braces for a mapping: put the argument in quotes, as in "{%s}"`, name))
		}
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

// checkPlaceholders reports whether the arguments have any. Braces around an unknown name are
// a mistake where they can only be meant as one. Elsewhere they may be another language's.
func (e *Experiment) checkPlaceholders(n *yamltree.Node, args []string, params []axis) bool {
	known := slices.Sorted(maps.Keys(cmdline.Invocation{}.Values()))
	for _, param := range params {
		known = append(known, param.name)
	}
	used := map[string]bool{}
	for _, arg := range args {
		for _, name := range cmdline.Placeholders(arg) {
			isValueOfFlag := strings.HasPrefix(arg, "-") && strings.HasSuffix(arg, "={"+name+"}")
			if slices.Contains(known, name) {
				used[name] = true
			} else if arg == "{"+name+"}" || isValueOfFlag {
				n.Fail(suggest.Unknown("placeholder", name, known))
			}
		}
	}
	for _, param := range params {
		if !used[param.name] {
			const text = `no argument has "{%s}", so the command gets that parameter only in CASTBENCH_PARAMS`
			e.notice(n.Line, fmt.Sprintf(text, param.name))
		}
	}
	return len(used) > 0
}
