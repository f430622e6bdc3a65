package study

import (
	"cmp"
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
	sought            int // proven or not
	checked, rejected int
	asked             bool // some run was to be certified
	namedMethod       bool // some method is not simply its engine
}

// proofNotes says what proved the optima that the view uses, if it uses any.
func (s *Study) proofNotes(v results.View, cases []*Case) (notes []Note) {
	p := proofs{engines: map[string]int{}, methods: map[string]int{}}
	done := map[int]bool{} // objectives, which several problems may share
	for _, series := range needed(v.Series, v.Measure) {
		metric := cmp.Or(series.Metric, Compared(v.Measure))
		k := s.indexes[v.Part].objective(series.Problem, metric)
		if series.Kind != "optimum" || series.Part != "" || done[k] {
			continue
		}
		done[k] = true
		seen := make([]bool, len(s.Parts[v.Part])) // an instance may come once for each value of a parameter
		for _, c := range cases {
			if !seen[c.number] {
				seen[c.number] = true
				p.add(c, series.Problem, metric)
			}
		}
	}
	if p.proven > 0 {
		notes = append(notes, p.provenNote(v.Kind == "bounds"))
	}
	if p.asked {
		text := fmt.Sprintf("%d of %d optima have a checked certificate.", p.checked, p.proven)
		if p.rejected > 0 {
			text += fmt.Sprintf(" The checker rejected %d, which may be wrong.", p.rejected)
		}
		notes = append(notes, Note{Text: text})
	}
	if p.open > 0 {
		const text = "On %d of %d instances the library's best known latency is not proven optimal."
		notes = append(notes, Note{Text: fmt.Sprintf(text, p.open, p.open+p.proven)})
	}
	return notes
}

// provenNote names the engines only on a screen, since a paper's reader does not know them.
func (p *proofs) provenNote(countsAreShown bool) Note {
	note := Note{Detail: "Optima proven: " + counts(p.engines, "%d by %s", "; ") + "."}
	if p.namedMethod {
		note.Detail += " Proofs by method: " + counts(p.methods, "%[2]s %[1]d", ", ") + "."
	}
	switch {
	case countsAreShown || p.open > 0:
	case p.proven == p.sought:
		note.Text = "Every optimum is proven."
	default:
		note.Text = "Only proven optima are used."
	}
	return note
}

func (p *proofs) add(c *Case, problem network.Problem, metric string) {
	if c.open(problem, metric) {
		p.open++
	}
	_, proven := c.OptimumOf(problem, metric)
	if proven || c.Attempted(problem, metric) {
		p.sought++
	}
	if !proven {
		return
	}
	p.proven++
	var names []string
	var states []results.Certificate
	for _, i := range c.provers(problem, metric) {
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
