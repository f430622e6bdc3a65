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
func Whole(lane *race.Lane) error {
	e := newEncoder(lane)
	for !lane.Met() {
		horizon := lane.Lower
		f, err := e.encode(cone(lane.Net, make([]int32, lane.Net.Len()), int32(horizon), 0), nil)
		if err != nil {
			return err
		}
		status, err := f.solve(func() bool { return lane.Lower > horizon })
		if err != nil {
			return err
		}
		if status == cdcl.Satisfiable {
			return lane.Offer(model.Tidy(f.schedule()))
		}
		lane.Raise(horizon+1, WholeName, nil)
	}
	return nil
}
