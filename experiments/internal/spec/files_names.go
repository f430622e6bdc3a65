package spec

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/results/report"
)

// namePattern takes settings from the name of a file, as "n{size}_h{holes}_*.csv" does.
type namePattern struct {
	settings []string
	matcher  *regexp.Regexp // of the end of a path, with a group for each setting
}

var namePatternPart = regexp.MustCompile(`\{[A-Za-z][\w-]*\}|[*?{}]|[^*?{}]+`)

// nameValue prefers a whole number or decimal, so that "r{range}.*" reads 1.5 from "r1.5.csv".
const nameValue = `(-?\d+(?:\.\d+)?|[^/]+?)`

func parseNamePattern(text string) (namePattern, error) {
	var p namePattern
	expression := `(?:^|/)`
	for _, part := range namePatternPart.FindAllString(strings.ReplaceAll(text, `\`, "/"), -1) {
		switch {
		case part == "*":
			expression += `[^/]*`
		case part == "?":
			expression += `[^/]`
		case part == "{" || part == "}":
			return p, errors.New(`settings has a brace that encloses no name: write it as in "n{size}_*.csv"`)
		case part[0] == '{':
			name := yamltree.Canonical(strings.Trim(part, "{}"))
			if err := p.checkSetting(name); err != nil {
				return p, err
			}
			p.settings = append(p.settings, name)
			expression += nameValue
		default:
			expression += regexp.QuoteMeta(part)
		}
	}
	if len(p.settings) == 0 {
		return p, errors.New(`settings names no setting: put each in braces, as in "n{size}_*.csv"`)
	}
	var err error
	p.matcher, err = regexp.Compile(expression + `$`)
	return p, err
}

// checkSetting allows a name of the user's own, and those of castbench's settings that are numbers.
func (p namePattern) checkSetting(name string) error {
	numeric := slices.DeleteFunc(append(generatorKeys(), "reach_threshold", "jam_threshold"), func(key string) bool {
		return key == "kind" || key == "connect"
	})
	switch {
	case slices.Contains(p.settings, name):
		return fmt.Errorf("settings has {%s} twice: write * for one of them", name)
	case !slices.Contains(numeric, name) && (report.Reserved(name) || slices.Contains(fileKeys(), name)):
		return fmt.Errorf("%s cannot name a setting, as castbench has a key or column of that name: "+
			"write {my_%s}, or * if the files differ only as instances do", name, name)
	}
	return nil
}

// withNamedSettings adds the settings in the file's name to the point's values, and to the choices.
// Those that say how to read a file, such as range, apply as if the experiment had given them.
func (pt *Point) withNamedSettings(chosen map[string]choice) map[string]choice {
	given, named := chosen["settings"]
	if !named {
		return chosen
	}
	pattern, err := parseNamePattern(given.text)
	if err != nil {
		given.node.Fail(err)
		return chosen
	}
	values := pattern.matcher.FindStringSubmatch(chosen["file"].text)
	if values == nil {
		given.node.Fail(fmt.Errorf("the file %q does not fit the pattern %q: change the pattern, or leave the file out",
			chosen["file"].text, suggest.Clip(given.text)))
		return chosen
	}
	chosen = maps.Clone(chosen)
	for i, name := range pattern.settings {
		if _, twice := chosen[name]; twice {
			given.node.Fail(fmt.Errorf("%s is given both as a key and in the files' names: remove one", name))
		}
		pt.Values[name] = plainNumber(values[i+1])
		chosen[name] = choice{pt.Values[name], given.node}
	}
	return chosen
}

var paddedNumber = regexp.MustCompile(`^-?\d{1,15}(\.\d+)?$`)

// plainNumber gives a number one spelling, so that 050 and 50 are the same setting. Other text stays.
func plainNumber(text string) string {
	if v, err := strconv.ParseFloat(text, 64); err == nil && paddedNumber.MatchString(text) {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return text
}

// sweepNamedSettings makes the settings in the files' names swept ones, in place of the
// files themselves, which then count as instances. It orders the points by those settings.
func (p *Part) sweepNamedSettings(settings *yamltree.Node) {
	if settings == nil || settings.Err() != nil {
		return
	}
	pattern, _ := parseNamePattern(settings.Text("")) // withNamedSettings has reported any mistake
	varied := slices.DeleteFunc(slices.Clone(pattern.settings), func(name string) bool {
		differs := func(pt Point) bool { return pt.Values[name] != p.Points[0].Values[name] }
		return !slices.ContainsFunc(p.Points, differs)
	})
	p.Swept = append(varied, slices.DeleteFunc(p.Swept, func(name string) bool { return name == "file" })...)
	slices.SortStableFunc(p.Points, func(a, b Point) int {
		for _, name := range varied {
			if order := compareValues(a.Values[name], b.Values[name]); order != 0 {
				return order
			}
		}
		return 0
	})
}

// compareValues puts numbers in their order, before words in theirs.
func compareValues(a, b string) int {
	x, aErr := strconv.ParseFloat(a, 64)
	y, bErr := strconv.ParseFloat(b, 64)
	switch {
	case aErr == nil && bErr == nil:
		return cmp.Compare(x, y)
	case aErr == nil:
		return -1
	case bErr == nil:
		return 1
	}
	return strings.Compare(a, b)
}
