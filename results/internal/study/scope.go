package study

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/texmath"
)

// Setting is how a setting or a parameter is shown.
func (s *Study) Setting(name string) string { return settingLabel(s.Plan, name) }

// settingWords has the settings that are not shown by their names. The degree is
// nominal, since nodes near the border have fewer neighbours than it says.
var settingWords = map[string]string{
	"alpha": "α", "range_ratio": "range ratio", "degree": "nominal degree", "wake_slots": "wake slots",
	"sinr_exponent": "path-loss exponent", "sinr_threshold": "SINR threshold", "sinr_margin": "SINR margin",
}

func settingLabel(plan *results.Plan, name string) string {
	return cmp.Or(texmath.Mark(plan.Labels[name]), settingWords[name], name)
}

// scope tells a part from the others.
type scope struct {
	words    []string
	settings []string // whose values the words give
}

func (s scope) String() string { return strings.Join(s.words, ", ") }

// Scope tells a part from the others in a reader's words: by its label, by the fixed settings that
// not all parts share, by what it sweeps, or else by its name. It is empty if there is no other part.
func (s *Study) Scope(part int) string { return s.scopes[part].String() }

// ViewScope is the Scope of the view's part, with the values that the view is kept to.
func (s *Study) ViewScope(v results.View) string {
	words := slices.Clone(s.scopes[v.Part].words)
	for _, name := range slices.Sorted(maps.Keys(v.At)) {
		if !slices.Contains(v.By, name) && !slices.Contains(s.scopes[v.Part].settings, name) {
			words = append(words, settingAt(s.Plan, name, v.At[name]...))
		}
	}
	return strings.Join(words, ", ")
}

// settingAt says that a setting has one of some values.
func settingAt(plan *results.Plan, name string, values ...string) string {
	switch name {
	case "dimensions":
		return strings.Join(values, "D and ") + "D"
	case "kind", "file", "instance":
		return List(values)
	}
	return settingLabel(plan, name) + " = " + List(values)
}

// distinctScopes gives each part a scope that no other has.
func distinctScopes(plan *results.Plan) []scope {
	scopes := make([]scope, len(plan.Parts))
	for i := range plan.Parts {
		scopes[i] = fixedScope(plan, &plan.Parts[i])
	}
	swept := func(p *results.Part) string {
		var names []string
		for _, name := range p.Swept {
			names = append(names, settingLabel(plan, name))
		}
		if names == nil {
			return ""
		}
		return "varying " + List(names)
	}
	for _, more := range []func(*results.Part) string{swept, func(p *results.Part) string { return p.Name }} {
		alike := map[string][]int{}
		for i, s := range scopes {
			alike[s.String()] = append(alike[s.String()], i)
		}
		for _, parts := range alike {
			differs := func(i int) bool { return more(&plan.Parts[i]) != more(&plan.Parts[parts[0]]) }
			for _, i := range parts {
				if words := more(&plan.Parts[i]); words != "" && slices.ContainsFunc(parts, differs) {
					scopes[i].words = append(scopes[i].words, words)
				}
			}
		}
	}
	return scopes
}

// fixedScope is the part's label, or else its problem and fixed settings where other parts have others.
func fixedScope(plan *results.Plan, p *results.Part) (s scope) {
	if label := plan.Labels["part:"+p.Name]; label != "" {
		return scope{words: []string{texmath.Mark(label)}}
	}
	if len(p.Points) == 0 || len(plan.Parts) == 1 {
		return s
	}
	if slices.ContainsFunc(plan.Parts, func(other results.Part) bool { return other.Problem != p.Problem }) {
		s.words = append(s.words, strings.ToUpper(string(p.Problem)))
	}
	values := p.Points[0].Values
	for _, name := range slices.Sorted(maps.Keys(values)) {
		differs := func(point results.Point) bool { return point.Values[name] != values[name] }
		shared := !slices.ContainsFunc(plan.Parts, func(other results.Part) bool {
			return slices.ContainsFunc(other.Points, differs)
		})
		if !shared && !slices.ContainsFunc(p.Points, differs) {
			s.words = append(s.words, settingAt(plan, name, values[name]))
			s.settings = append(s.settings, name)
		}
	}
	return s
}

// List joins words as a sentence does.
func List(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}
