package solvers

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/crillab/gophersat/solver"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

// solveExport does what a user would: it gives the CNF to another solver, and reads the
// senders by the names in the comments. It returns nil if there is no solution.
func solveExport(t *testing.T, net *network.Network, q Question) network.Schedule {
	t.Helper()
	var text bytes.Buffer
	if err := Export(t.Context(), &text, net, q, "cnf"); err != nil {
		t.Fatal(err)
	}
	names, _, _ := strings.Cut(text.String(), "p cnf")
	problem, err := solver.ParseCNF(&text)
	if err != nil {
		t.Fatal(err)
	}
	s := solver.New(problem)
	if s.Solve() != solver.Sat {
		return nil
	}
	truth := s.Model()
	schedule := make(network.Schedule, q.Horizon)
	for line := range strings.Lines(names) {
		var variable, node, slot int32
		if _, err := fmt.Sscanf(strings.ReplaceAll(line, "_", " "), "c %d x %d %d", &variable, &node, &slot); err != nil {
			t.Fatal(line, err)
		}
		if truth[variable-1] {
			schedule[slot-1] = append(schedule[slot-1], node)
		}
	}
	return schedule
}

func TestExportedCNFHasASolutionJustIfTheHorizonSuffices(t *testing.T) {
	for i, c := range append(testnet.Varied(t, 4, 9), otherChannels(t, 12)...) {
		p := network.Broadcasts()[i/4%2]
		optimum := testnet.Optimum(c.Net, p)
		for _, plain := range []bool{false, true} {
			if optimum > 1 && solveExport(t, c.Net, Question{p, optimum - 1, plain}) != nil {
				t.Errorf("%s %s, plain %v: there is a solution below the optimum", c.Name, p, plain)
			}
			if err := network.Verify(c.Net, p, solveExport(t, c.Net, Question{p, optimum, plain})); err != nil {
				t.Errorf("%s %s, plain %v: %v", c.Name, p, plain, err)
			}
		}
	}
}

func TestExportAllowsAPeriodForEachNode(t *testing.T) {
	net := testnet.WithRadio(t, testnet.Plane(t, 2, 0, 0, 1, 0), network.Radio{Period: 5}, 0)
	for horizon, allowed := range map[int]bool{0: false, 10: true, 11: false} {
		if err := Export(t.Context(), io.Discard, net, Question{network.IABS, horizon, false}, "mps"); (err == nil) != allowed {
			t.Errorf("a horizon of %d: got %v", horizon, err)
		}
	}
}
