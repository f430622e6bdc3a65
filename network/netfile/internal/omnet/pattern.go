package omnet

import (
	"math"
	"regexp"
	"strings"

	"github.com/castbench/castbench/network/netfile/internal/number"
)

// maxName is the longest name of a module that patterns match, so that a set of places in it fits a word.
const maxName = 63

// pattern matches one name of a module's path, as the manual's "Using Wildcard Patterns" says.
type pattern []step

// step is a run of any characters, a number within bounds, or one character of a set.
type step struct {
	run       bool
	numeric   bool
	low, high int
	set       string // single characters, and ranges such as a-f
	negated   bool
}

var (
	numericRange = regexp.MustCompile(`^(?:\{(\d*)\.\.(\d*)\}|\[(\d*)\.\.(\d*)\])`)
	characterSet = regexp.MustCompile(`^\{(\^?)(\}?[^}]*)\}`)
)

func isPattern(text string) bool {
	return strings.ContainsAny(text, "*?{") || strings.Contains(text, "..")
}

func compile(text string) (p pattern) {
	for text != "" {
		length := 1
		if m := numericRange.FindStringSubmatch(text); m != nil {
			length = len(m[0])
			p = append(p, numberSteps(m[1]+m[3], m[2]+m[4], text[0] == '[')...)
		} else if m := characterSet.FindStringSubmatch(text); m != nil {
			length = len(m[0])
			p = append(p, step{set: m[2], negated: m[1] != ""})
		} else if text[0] == '*' || text[0] == '?' {
			p = append(p, step{run: text[0] == '*', negated: true})
		} else {
			if text[0] == '\\' && len(text) > 1 {
				text = text[1:]
			}
			p = append(p, step{set: text[:1]})
		}
		text = text[length:]
	}
	return p
}

func numberSteps(from, to string, index bool) pattern {
	low, _ := number.Count(from)
	high, bounded := number.Count(to)
	if !bounded {
		high = math.MaxInt
	}
	digits := step{numeric: true, low: low, high: high}
	if index {
		return pattern{{set: "["}, digits, {set: "]"}}
	}
	return pattern{digits}
}

// matches tracks all places in the name up to which the steps so far can match, so it never backtracks.
func (p pattern) matches(name string) bool {
	if len(name) > maxName {
		return false
	}
	reached := uint64(1)
	for _, s := range p {
		var next uint64
		for i := range len(name) + 1 {
			if reached>>i&1 == 1 {
				next |= s.ends(name, i)
			}
		}
		if reached = next; reached == 0 {
			return false
		}
	}
	return reached>>len(name)&1 == 1
}

// ends is the set of places at which the step can end, if it starts at a given one.
func (s step) ends(name string, start int) uint64 {
	switch {
	case s.run:
		return math.MaxUint64 << start
	case s.numeric:
		end := len(name) - len(strings.TrimLeft(name[start:], "0123456789"))
		if n, counts := number.Count(name[start:end]); counts && n >= s.low && n <= s.high {
			return 1 << end
		}
	case start < len(name) && s.holds(name[start]) != s.negated:
		return 2 << start
	}
	return 0
}

func (s step) holds(c byte) bool {
	for set := s.set; set != ""; set = set[1:] {
		low, high := set[0], set[0]
		if len(set) > 2 && set[1] == '-' {
			high, set = set[2], set[2:]
		}
		if low <= c && c <= high {
			return true
		}
	}
	return false
}

// splitPath parts a key at its dots, but not at those of a range such as [2..5].
func splitPath(key string) (parts []string) {
	depth, start := 0, 0
	for i, c := range []byte(key) {
		switch {
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth = max(0, depth-1)
		case c == '.' && depth == 0:
			parts = append(parts, key[start:i])
			start = i + 1
		}
	}
	return append(parts, key[start:])
}
