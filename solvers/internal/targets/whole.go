// Package targets decides IABS and IFBS by SAT, on formulas for parts of the network.
package targets

import (
	"github.com/castbench/castbench/network"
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
		w := window{fixed: make(network.Schedule, horizon)}
		w.fixed[0] = []int32{lane.Net.Source()}
		for v := range int32(lane.Net.Len()) {
			w.spans = append(w.spans, span{v, int32(horizon), true, true})
		}
		f, err := e.encode(w, nil)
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
