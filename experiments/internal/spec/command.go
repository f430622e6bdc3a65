package spec

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/internal/suggest"
)

// programKeys are those with which an algorithm or a score names a program of the user's.
func programKeys() []string { return []string{"command", "worker", "depends", "start_limit"} }

// parseProgram reads the programKeys. The program is nil if there is none, and the worker if it is a command.
func (e *Experiment) parseProgram(name string, f fields, memory int64) (*outside.Program, *outside.Worker) {
	if f["command"] != nil && f["worker"] != nil {
		f["worker"].Fail(errors.New("the entry has both a command and a worker: remove one"))
	}
	if f["start_limit"] != nil && f["worker"] == nil {
		f["start_limit"].Fail(errors.New("start_limit is the time that a worker has to become ready, " +
			"and this entry has no worker"))
	}
	arguments := or(f["command"], f["worker"])
	if arguments == nil {
		if f["depends"] != nil {
			f["depends"].Fail(errors.New("depends lists the files of a command, " +
				"and this entry has no command or worker"))
		}
		return nil, nil
	}
	program := &outside.Program{Name: name, Args: parseArguments(arguments), Dir: e.dir}
	for _, n := range f["depends"].List() {
		program.Depends = append(program.Depends, e.glob(n)...)
	}
	slices.Sort(program.Depends)
	program.Depends = slices.Compact(program.Depends)
	if f["worker"] == nil {
		return program, nil
	}
	return program, &outside.Worker{Program: program, StartLimit: timeLimit(f["start_limit"], 0), Memory: memory}
}

func timeLimit(n *yamltree.Node, absent time.Duration) time.Duration {
	if n == nil {
		return absent
	}
	limit, err := ParseTimeLimit(n.Word(""))
	n.Fail(err)
	return limit
}

func memoryLimit(n *yamltree.Node, absent int64) int64 {
	if n == nil {
		return absent
	}
	limit, err := ParseMemoryLimit(n.Word(""))
	n.Fail(err)
	return limit
}

// markProgram settles whether an algorithm's program has its placeholders filled. It returns
// the mark for the run's key, which tells the program from a built-in algorithm of the same name.
func (e *Experiment) markProgram(program *outside.Program, f fields, params []axis) string {
	known := placeholderNames(params, slices.Sorted(maps.Keys(cmdline.Invocation{}.Values()))...)
	switch {
	case f["worker"] != nil:
		e.noteUnfilled(f["worker"], program.Args, known, "a worker finds the seed and the parameters in each request")
		return cmdline.WorkerMark(program.Args)
	case !seeded(f):
		e.noteUnfilled(f["command"], program.Args, known, "add repetitions: 1 to the entry to have it filled in")
		return cmdline.Mark(program.Args)
	}
	program.Fills = true
	if len(e.checkPlaceholders(f["command"], program.Args, known, params)) > 0 {
		return cmdline.Mark(program.Args) + " filled" // unlike the same arguments with their braces kept
	}
	return cmdline.Mark(program.Args)
}

func placeholderNames(params []axis, names ...string) []string {
	for _, param := range params {
		names = append(names, param.name)
	}
	return names
}

// noteUnfilled points out the placeholders of a program whose arguments are passed on as they are.
func (e *Experiment) noteUnfilled(n *yamltree.Node, args, known []string, advice string) {
	for _, arg := range args {
		for _, name := range cmdline.Placeholders(arg) {
			if slices.Contains(known, name) {
				e.notice(n.Line, fmt.Sprintf(`"{%s}" is passed on as it is, with its braces: %s`, name, advice))
			}
		}
	}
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
		n.Fail(fmt.Errorf("%s must list a program and its arguments, as in [python3, mine.py]; no shell reads it",
			yamltree.Canonical(n.Key)))
	}
	return args
}

// checkPlaceholders returns those that the arguments have. Braces around an unknown name are
// a mistake where they can only be meant as one. Elsewhere they may be another language's.
func (e *Experiment) checkPlaceholders(n *yamltree.Node, args, known []string, params []axis) (used map[string]bool) {
	used = map[string]bool{}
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
	return used
}
