package sat

import (
	"github.com/castbench/castbench/solvers/internal/model"
)

// EncodePlainly gives each exclusion a sequential counter of its own.
func EncodePlainly(m *model.Model) *Formula {
	f := &Formula{Variables: len(m.Variables)}
	for _, clause := range m.Clauses {
		f.add(clause...)
	}
	for _, x := range m.Exclusions {
		seen := model.No
		for _, sends := range x.AtMostOne {
			next := f.fresh()
			f.add(-x.When, -seen, -sends)
			f.add(-seen, next)
			f.add(-sends, next)
			seen = next
		}
		for _, sends := range x.None {
			f.add(-x.When, -sends)
		}
	}
	return f
}
