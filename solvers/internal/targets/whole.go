package targets

import (
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/race"
)

// WholeName is Whole's name in an answer.
const WholeName = "sat"

// Whole decides each horizon from the lower bound up, by one formula for all the nodes.
func Whole(thread *race.Thread) error {
	e := newEncoder(newInstance(thread))
	for !thread.Met() {
		horizon := thread.Lower
		w, err := e.cone(e.everyNode(), int32(horizon), 0)
		if err != nil {
			return err
		}
		p, status, err := e.solveWindow(w, nil, func() bool { return thread.Lower > horizon })
		switch {
		case err != nil:
			return err
		case status == cdcl.Unsatisfiable:
			e.refute(horizon, WholeName, nil)
		case status == cdcl.Satisfiable:
			if p, err = e.essentials(p); err != nil {
				return err
			}
			return e.offer(p)
		}
	}
	return nil
}
