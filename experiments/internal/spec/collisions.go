package spec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/suggest"
)

// heading is what tables and legends would call an entry, and the line that says so.
type heading struct {
	text string
	line int
}

// noteCollisions points out the algorithms whose columns could be taken for others'.
// They run all the same, and the report tells them apart.
func (e *Experiment) noteCollisions(labels *yamltree.Node) {
	given := map[string]heading{}
	for _, n := range labels.Entries() {
		given[lower(n.Key)] = heading{n.Text(""), n.Line}
	}
	own := []string{"optimum", "depth", "bound"}
	ownLabels := []string{"lower bound", "bfs depth", "best known"}
	for _, name := range own {
		ownLabels = append(ownLabels, name, lower(given[name].text))
	}
	for _, p := range e.Parts {
		first := map[string]Entry{}
		for _, en := range p.Entries {
			h := en.heading(given)
			other, taken := first[h.text]
			switch {
			case slices.Contains(own, lower(en.Listed.Family)):
				const text = "%q is also one of castbench's own series, so its columns are told apart, " +
					"and series lists call it algorithm:%s; another name would be clearer"
				e.notice(en.Line, fmt.Sprintf(text, en.Listed.Family, en.Listed.Family))
			case h.text != "" && slices.Contains(ownLabels, lower(h.text)):
				const text = "the label %q is also that of one of castbench's own series, " +
					"so its columns are told apart; " +
					"another label would be clearer"
				e.notice(h.line, fmt.Sprintf(text, suggest.Clip(h.text)))
			case taken && en.rivals(other):
				const text = "%s and %s (line %d) are both labelled %q, so their columns are told apart; " +
					"different labels would be clearer"
				message := fmt.Sprintf(text, en.Listed.Family, other.Listed.Family, other.Line, suggest.Clip(h.text))
				e.notice(h.line, message)
			}
			if !taken {
				first[h.text] = en
			}
		}
	}
}

// heading is the entry's label if it has one, or else its name.
func (en Entry) heading(labels map[string]heading) heading {
	h := cmp.Or(labels[lower(en.Listed.ID)], labels[lower(en.Listed.Family)], heading{en.Listed.ID, en.Line})
	if en.Listed.Label != "" {
		h = heading{en.Listed.Label, en.labelLine}
	}
	h.text = strings.Join(strings.Fields(h.text), " ")
	return h
}

// rivals reports whether two entries with one heading are meant as different algorithms.
// Swept values share their item's label, and an algorithm's name serves for each of its problems.
func (en Entry) rivals(other Entry) bool {
	return en.Listed.Family != other.Listed.Family || en.Listed.Label != "" && en.Call.Problem != other.Call.Problem
}
