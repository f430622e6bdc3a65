package sat

import (
	"github.com/castbench/castbench/solvers/internal/model"
)

// EncodePlainly gives each exclusion a sequential counter of its own.
func EncodePlainly(m *model.Model) *Formula {
	f := &Formula{Variables: len(m.Variables)}
	for _, clause := range m.Clauses {
		f.Add(clause...)
	}
	for _, x := range m.Exclusions {
		seen := model.No
		for _, sends := range x.AtMostOne {
			next := f.fresh()
			f.Add(-x.When, -seen, -sends)
			f.Add(-seen, next)
			f.Add(-sends, next)
			seen = next
		}
		for _, sends := range x.None {
			f.Add(-x.When, -sends)
		}
	}
	return f
}
