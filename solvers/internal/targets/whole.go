// Package targets decides IABS and IFBS by SAT, on formulas for parts of the network.
package targets

import (
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/race"
)

// WholeName is Whole's name in an answer.
const WholeName = "sat"

// Whole decides each horizon from the lower bound up, by one formula for all the nodes.
func Whole(thread *race.Thread) error {
	e := newEncoder(thread)
	for !thread.Met() {
		horizon := thread.Lower
		f, err := e.encode(cone(thread.Net, make([]int32, thread.Net.Len()), int32(horizon), 0), nil)
		if err != nil {
			return err
		}
		status, err := f.solve(func() bool { return thread.Lower > horizon })
		if err != nil {
			return err
		}
		if status == cdcl.Satisfiable {
			return thread.Offer(model.Tidy(f.schedule()))
		}
		thread.Raise(horizon+1, WholeName, nil)
	}
	return nil
}
