package study

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// proofs counts where the optima of a view come from.
type proofs struct {
	engines, methods  map[string]int
	proven, open      int
	checked, rejected int
	asked             bool // some run was to be certified
	namedMethod       bool // some method is not simply its engine
}

// proofNotes says what proved the optima that the view uses, if it uses any.
func (s *Study) proofNotes(v results.View, cases []*Case) (notes []string) {
	p := proofs{engines: map[string]int{}, methods: map[string]int{}}
	for _, series := range needed(v.Series, v.Measure) {
		if series.Kind != "optimum" {
			continue
		}
		seen := make([]bool, len(s.Parts[v.Part])) // an instance may come once for each value of a parameter
		for _, c := range cases {
			if !seen[c.index] {
				seen[c.index] = true
				p.add(c, series.Problem)
			}
		}
	}
	if p.proven > 0 {
		note := "Optima proven: " + counts(p.engines, "%d by %s", "; ") + "."
		if p.namedMethod {
			note += " Proofs by method: " + counts(p.methods, "%[2]s %[1]d", ", ") + "."
		}
		notes = append(notes, note)
	}
	if p.asked {
		note := fmt.Sprintf("%d of %d optima have a checked certificate.", p.checked, p.proven)
		if p.rejected > 0 {
			note += fmt.Sprintf(" The checker rejected %d, which may be wrong.", p.rejected)
		}
		notes = append(notes, note)
	}
	if p.open > 0 {
		notes = append(notes, fmt.Sprintf("On %d of %d instances the library's best known latency "+
			"is not proven optimal.",
			p.open, p.open+p.proven))
	}
	return notes
}

func (p *proofs) add(c *Case, problem network.Problem) {
	if c.open(problem) {
		p.open++
	}
	if _, proven := c.Optimum(problem); !proven {
		return
	}
	p.proven++
	var names []string
	var states []results.Certificate
	for _, i := range c.Provers(problem) {
		run, id := c.Runs[i], c.Part.Algorithms[i].ID
		names = append(names, id)
		states = append(states, run.Certificate)
		p.asked = p.asked || run.Certificate != ""
		if run.Method != "" {
			p.methods[run.Method]++
			p.namedMethod = p.namedMethod || run.Method != id
		}
	}
	if names == nil {
		names = []string{"the library"}
	}
	p.engines[strings.Join(names, " and ")]++
	if slices.Contains(states, results.Checked) {
		p.checked++
	} else if slices.Contains(states, results.Rejected) {
		p.rejected++
	}
}

// counts formats each count with its name, in the order of the names.
func counts(byName map[string]int, format, separator string) string {
	var items []string
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		items = append(items, fmt.Sprintf(format, byName[name], name))
	}
	return strings.Join(items, separator)
}
