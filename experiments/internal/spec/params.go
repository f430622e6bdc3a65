package spec

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/internal/suggest"
)

// axis is an option or a parameter with its values.
type axis struct {
	name   string
	values []string
	swept  bool            // it is written as a list, even if of one value
	quoted map[string]bool // the values that are written in quotes
}

// parseAxis reads a value or a list of them, each in the spelling that parse gives it.
func parseAxis(name string, n *yamltree.Node, parse func(string) (string, error)) axis {
	a := axis{name: name, swept: n.IsList(), quoted: map[string]bool{}}
	seen := map[string]bool{}
	for _, item := range n.List() {
		value, err := parse(item.Text(""))
		item.Fail(err)
		if seen[value] {
			item.Fail(fmt.Errorf("%s lists %s twice: remove one", name, suggest.Clip(value)))
		}
		seen[value] = true
		a.values = append(a.values, value)
		a.quoted[value] = item.Quoted()
	}
	if len(a.values) == 0 {
		n.Fail(fmt.Errorf("%s has no value: give one, or remove it", name))
	}
	return a
}

// parseOptions returns an axis for each of the algorithm's options, given or not.
func parseOptions(a catalogue.Entry, f fields) []axis {
	for _, name := range catalogue.OptionNames() {
		if _, err := a.Option(name); f[name] != nil && a.TakesParams {
			f[name].Fail(fmt.Errorf("%w: write params: {%s: …}", err, name))
		} else if f[name] != nil {
			f[name].Fail(err)
		}
	}
	var axes []axis
	for _, o := range a.Options {
		if f[o.Name] == nil {
			axes = append(axes, axis{name: o.Name, values: []string{o.Default}})
		} else {
			axes = append(axes, parseAxis(o.Name, f[o.Name], o.Parse))
		}
	}
	return axes
}

// parseParams reads a user's parameters. Their values are text, just as it is written.
func parseParams(n *yamltree.Node, taken func(name string) bool) []axis {
	var axes []axis
	for _, param := range n.Entries() {
		name := param.Key
		sameName := func(other axis) bool { return yamltree.Canonical(other.name) == yamltree.Canonical(name) }
		switch {
		case !isName(name):
			param.Fail(fmt.Errorf("%q cannot name a parameter: %s", suggest.Clip(name), nameAdvice))
		case taken(name):
			const reason = "castbench has a setting or column of that name"
			param.Fail(fmt.Errorf("%s cannot name a parameter, as %s: call it my_%s, say", name, reason, name))
		case slices.ContainsFunc(axes, sameName):
			param.Fail(fmt.Errorf("the parameter %s is given twice", name))
		}
		axes = append(axes, parseAxis(name, param, func(text string) (string, error) {
			if strings.ContainsRune(text, 0) {
				return "", fmt.Errorf("%s has a NUL character, which no command can be given", name)
			}
			return text, nil
		}))
		if n.Err() != nil {
			break
		}
	}
	return axes
}

// isName reports whether the text can name a parameter or a score.
func isName(text string) bool {
	return slices.Equal(cmdline.Placeholders("{"+text+"}"), []string{text})
}

const nameAdvice = "start it with a letter, and go on with letters, digits, - and _"

// quotedIn returns a function that reports whether a parameter's value is written in quotes.
func quotedIn(params []axis) func(name, value string) bool {
	return func(name, value string) bool {
		return slices.ContainsFunc(params, func(param axis) bool { return param.name == name && param.quoted[value] })
	}
}

// combinations counts the ways to choose a value on each axis.
func combinations(axes []axis) float64 {
	count := 1.0
	for _, a := range axes {
		count *= float64(len(a.values))
	}
	return count
}

// combine lists the ways to choose a value on each axis. The last axis varies fastest.
func combine(axes []axis) []map[string]string {
	grid := []map[string]string{{}}
	for _, a := range axes {
		grid = cross(grid, a.name, a.values)
	}
	return grid
}

// cross extends each row of a grid by each of the values.
func cross[T string | choice](grid []map[string]T, name string, values []T) (crossed []map[string]T) {
	for _, chosen := range grid {
		for _, value := range values {
			next := maps.Clone(chosen)
			next[name] = value
			crossed = append(crossed, next)
		}
	}
	return crossed
}

// family is the name that an item's entries share: its ID without the swept options.
func family(a catalogue.Entry, options []axis) string {
	fixed, _ := a.Complete(nil) // the defaults
	for _, o := range options {
		if !o.swept {
			fixed[o.name] = o.values[0]
		}
	}
	return a.ID(fixed)
}

// sweptSuffixes gives what each choice of parameters adds to a name in results: its swept
// values, and their names too if values with dashes in them would make two choices alike.
func sweptSuffixes(params []axis, choices []map[string]string) []string {
	plain := make([]string, len(choices))
	named := make([]string, len(choices))
	for i, chosen := range choices {
		for _, param := range params {
			if param.swept {
				plain[i] += "-" + chosen[param.name]
				named[i] += "-" + param.name + "=" + chosen[param.name]
			}
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(plain)))) < len(plain) {
		return named
	}
	return plain
}

// paramsIdentity stands for the chosen parameters in a run's key, whatever their order in the file.
func paramsIdentity(chosen map[string]string) (identity string) {
	for _, name := range slices.Sorted(maps.Keys(chosen)) {
		identity += fmt.Sprintf(" {%s}=%q", name, chosen[name])
	}
	return identity
}
