package main

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/network"
)

// callFlags adds the flags that choose an algorithm, and one for each option in the catalogue.
func callFlags(cmd *cobra.Command) *experiments.Call {
	c := &experiments.Call{}
	f := cmd.Flags()
	f.StringVarP(&c.Algorithm, "algorithm", "a", "",
		"`name` from castbench list (default: beam, or first-fit for mlbs)")
	f.VarP(problem(&c.Problem), "problem", "p", problemChoices()+" (default: the algorithm's first)")
	f.Var(flag(&c.TimeLimit, "time", experiments.ParseTimeLimit), "time-limit",
		"stop with the best schedule and bound so far, as in 30s (default: none)")
	jobsFlag(cmd, &c.Cores)
	f.Var(flag(&c.MemoryLimit, "size", experiments.ParseMemoryLimit), "memory-limit",
		"for a solver's process or an exact engine's tables, as in 4GB (default: none, or 2GiB of tables)")
	for _, o := range allOptions() {
		help := fmt.Sprintf("of %s: %s", strings.Join(o.algorithms, ", "), o.Help)
		if values := o.values(); values != "" {
			help += " (" + values + ")"
		}
		set := func(value string) error {
			c.Set(o.Name, value)
			return nil
		}
		if o.Kind == "switch" {
			f.BoolFunc(o.Name, help, set)
		} else {
			f.Var(optionFlag{o.Kind, set}, o.Name, help)
		}
	}
	return c
}

// problemChoices lists the problems for a flag's help, as in "iabs, ifbs or mlbs".
func problemChoices() string {
	var names []string
	for _, p := range network.Problems() {
		names = append(names, string(p))
	}
	return english.WordSeries(names, "or")
}

// jobsFlag adds --jobs for a search on one network.
func jobsFlag(cmd *cobra.Command, cores *int) {
	*cores = runtime.GOMAXPROCS(0)
	cmd.Flags().VarP(count(cores), "jobs", "j",
		"cores that an exact search may use; the answer does not depend on it (default: all)")
}

// optionFlag hands on its text, which is checked once the algorithm is known.
type optionFlag struct {
	kind string
	set  func(string) error
}

func (o optionFlag) Set(text string) error { return o.set(text) }
func (o optionFlag) Type() string          { return o.kind }
func (o optionFlag) String() string        { return "" }

// option is an option with the algorithms that take it.
type option struct {
	experiments.Option
	algorithms []string
}

// allOptions lists the catalogue's options, each once.
func allOptions() []*option {
	var all []*option
	byName := map[string]*option{}
	for _, a := range experiments.Catalogue() {
		for _, o := range a.Options() {
			if byName[o.Name] == nil {
				byName[o.Name] = &option{Option: o}
				all = append(all, byName[o.Name])
			}
			byName[o.Name].algorithms = append(byName[o.Name].algorithms, a.Name)
		}
	}
	return all
}

// values words the allowed values and the default, if there is a list or a range of them.
func (o *option) values() string {
	switch o.Kind {
	case "word":
		return strings.Join(o.Values, ", ") + "; default " + o.Default
	case "count":
		return fmt.Sprintf("1 to %d; default %s", o.Max, o.Default)
	case "limit":
		return "0 or more; default " + o.Default
	}
	return ""
}
