package solvers

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/certificate"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/sat"
	"github.com/castbench/castbench/solvers/internal/targets"
)

// refute writes a formula, and a proof of it, that one slot less than the best schedule
// does not suffice, and returns the claim that they are for. Nothing here has to
// be trusted: a wrong choice only gives a certificate that does not check.
func refute(
	ctx context.Context, dir string, net *network.Network, p network.Problem, b *race.Bounds, o Options,
) (certificate.Claim, error) {
	claim := certificate.Claim{Problem: p, LowerBound: len(b.Best), Network: net.Layout().Digest()}
	few, clique, err := chooseTargets(ctx, net, p, b, o)
	if err != nil {
		return claim, err
	}
	claim.Clique = ids(net, clique)
	// A few targets make a small formula. All the nodes make one that is sure to be refutable.
	tries := [][]int32{few, everyNode(net)}
	if len(few) == 0 || len(few) == net.Len() {
		tries = tries[1:]
	}
	for _, nodes := range tries {
		claim.Targets = ids(net, nodes)
		formula, err := certificate.Encode(net, claim)
		if err != nil {
			return claim, err
		}
		refuted, err := writeRefutation(ctx, dir, formula, o)
		if refuted || err != nil {
			return claim, err
		}
	}
	return claim, fmt.Errorf("%w: %d slots suffice", ErrRejected, claim.LowerBound-1)
}

// deep is the depth from which looking for a few targets takes less time than it saves.
const deep = 12

// chooseTargets returns nodes that one slot less cannot serve, or nil for all.
func chooseTargets(
	ctx context.Context, net *network.Network, p network.Problem, b *race.Bounds, o Options,
) (chosen, clique []int32, err error) {
	horizon := len(b.Best) - 1
	switch {
	case p == network.MLBS:
		return beaconTargets(ctx, net, horizon)
	case horizon < net.Depth():
		return net.Layers()[net.Depth()][:1], nil, nil
	case b.Targets != nil || net.Depth() < deep:
		return b.Targets, nil, nil
	}
	b = &race.Bounds{Net: net, Problem: p, Best: b.Best, Lower: horizon}
	err = race.Run(ctx, b, cmp.Or(o.Memory, defaultMemory), targets.Search)
	return b.Targets, nil, err
}

// beaconTargets returns a largest clique, and as targets either that, if it is too
// large for the horizon, or else all nodes.
func beaconTargets(ctx context.Context, net *network.Network, horizon int) (chosen, clique []int32, err error) {
	c, err := model.NewColouring(ctx, net)
	if err != nil {
		return nil, nil, err
	}
	if len(c.Clique) > horizon {
		return c.Clique, c.Clique, nil
	}
	return nil, c.Clique, nil
}

func everyNode(net *network.Network) []int32 {
	nodes := make([]int32, net.Len())
	for u := range nodes {
		nodes[u] = int32(u)
	}
	return nodes
}

func ids(net *network.Network, nodes []int32) []string {
	var names []string
	for _, u := range nodes {
		names = append(names, net.Node(u).ID)
	}
	return names
}

func outsideSolver(o Options) sat.Process { return sat.Process{Program: o.Solver, Memory: o.Memory} }

// writeRefutation writes the formula and its proof. It returns false if the formula has a solution.
func writeRefutation(ctx context.Context, dir string, f *certificate.Formula, o Options) (refuted bool, err error) {
	write := func(w io.Writer) error { return writeDIMACS(w, f) }
	if err := writeFile(dir, certificate.FormulaFile, write); err != nil {
		return false, err
	}
	if o.Solver != "" && outsideSolver(o).CanRefute() == nil {
		formula := filepath.Join(dir, certificate.FormulaFile)
		return outsideSolver(o).Refute(ctx, formula, int(f.Variables), filepath.Join(dir, certificate.ProofFile))
	}
	err = writeFile(dir, certificate.ProofFile, func(proof io.Writer) error {
		s := cdcl.New(int(f.Variables))
		s.Proof = proof
		for _, clause := range f.Clauses {
			s.Add(clause...)
		}
		solved, err := s.Solve(ctx)
		refuted = !solved
		return err
	})
	return refuted, err
}

func writeDIMACS(w io.Writer, f *certificate.Formula) error {
	line := fmt.Appendf(nil, "p cnf %d %d\n", f.Variables, len(f.Clauses))
	for _, clause := range f.Clauses {
		for _, l := range clause {
			line = append(strconv.AppendInt(line, int64(l), 10), ' ')
		}
		line = append(line, "0\n"...)
		if _, err := w.Write(line); err != nil {
			return err
		}
		line = line[:0]
	}
	return nil
}

// holdsFormula reports whether the file is the formula as writeDIMACS prints it.
func holdsFormula(path string, f *certificate.Formula) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // it is only read
	stored := sha256.New()
	built := sha256.New()
	_, err = io.Copy(stored, file)
	return err == nil && writeDIMACS(built, f) == nil && bytes.Equal(stored.Sum(nil), built.Sum(nil))
}
