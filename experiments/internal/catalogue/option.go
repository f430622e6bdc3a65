package catalogue

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
)

// The kinds of option.
const (
	Word    = "word"    // one of Values
	Count   = "count"   // a whole number from 1 to Max
	Limit   = "limit"   // a whole number from 0 to Max, or none
	Switch  = "switch"  // true or false
	Program = "program" // a name on PATH, or a path
)

// noLimit is the value of a Limit that is not set.
const noLimit = "none"

// Option is a choice that an algorithm offers. Values are text, in the spelling that Parse gives.
type Option struct {
	Name    string
	Kind    string
	Default string
	Values  []string
	Max     int
	Help    string
}

func words[T ~string](values ...T) []string {
	var texts []string
	for _, v := range values {
		texts = append(texts, string(v))
	}
	return texts
}

// Parse checks a value, and returns its one spelling.
func (o Option) Parse(text string) (string, error) {
	if text == "" && o.Kind != Count {
		return o.Default, nil
	}
	switch o.Kind {
	case Word:
		return lower(text), suggest.OneOf(o.Name, lower(text), o.Values...)
	case Count:
		return o.parseWhole(text, 1, "")
	case Limit:
		if lower(text) == noLimit {
			return noLimit, nil
		}
		return o.parseWhole(text, 0, ", or "+noLimit)
	case Switch:
		on := lower(text) == "true" || lower(text) == "yes"
		return strconv.FormatBool(on), suggest.OneOf(o.Name, lower(text), "true", "false", "yes", "no")
	}
	return text, nil
}

func (o Option) parseWhole(text string, least int, alternative string) (string, error) {
	v, err := strconv.ParseFloat(strings.ReplaceAll(lower(text), "_", ""), 64)
	if err != nil || v < float64(least) || v > float64(o.Max) || v != math.Trunc(v) {
		return "", fmt.Errorf("%s is %s: it must be a whole number from %d to %d%s",
			o.Name, suggest.Clip(text), least, o.Max, alternative)
	}
	return strconv.Itoa(int(v)), nil
}

// suffix is what a value adds to the algorithm's name in results.
func (o Option) suffix(value string) string {
	switch {
	case o.Kind == Program:
		return filepath.Base(value)
	case o.Kind == Limit:
		return o.Name + value
	case o.Kind == Switch && value == "true":
		return o.Name
	case o.Kind == Switch:
		return "no-" + o.Name
	}
	return value
}

// Option finds one of the algorithm's options.
func (a Entry) Option(name string) (Option, error) {
	for _, o := range a.Options {
		if o.Name == name {
			return o, nil
		}
	}
	return Option{}, fmt.Errorf("%s takes no %s option", a.Name, name)
}

// OptionNames lists the options of all built-in algorithms, each once.
func OptionNames() []string {
	var names []string
	for _, a := range All() {
		for _, o := range a.Options {
			if !slices.Contains(names, o.Name) {
				names = append(names, o.Name)
			}
		}
	}
	return names
}
