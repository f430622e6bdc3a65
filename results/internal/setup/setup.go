// Package setup writes the paragraph of a paper that describes an experiment's set-up: its
// networks, algorithms, limits, machine, versions and statistical methods. Every statement
// comes from the plan or from the records.
package setup

import (
	"slices"
	"strings"

	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/study"
)

// Paragraph is sentences, which may hold the formulas of texmath.Mark.
type Paragraph []string

// Describe returns the set-up of a study.
func Describe(s *study.Study) Paragraph {
	runs := countRuns(s)
	return slices.Concat(problems(s), networks(s), algorithms(s), scores(s.Plan), limits(s.Plan),
		runs.outcomes(), proofs(s), runs.machine(), methods(s))
}

// LaTeX is the paragraph with a line for each sentence. It needs no package.
func (p Paragraph) LaTeX() []byte { return p.lines(escape.LaTeX) }

// Markdown is the paragraph with a line for each sentence.
func (p Paragraph) Markdown() []byte { return p.lines(escape.Markdown) }

func (p Paragraph) lines(escaped func(string) string) []byte {
	var out strings.Builder
	for _, sentence := range p {
		out.WriteString(escaped(sentence) + "\n")
	}
	return []byte(out.String())
}
