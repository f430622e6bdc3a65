package solvers

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/certificate"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/targets"
)

// refute writes a formula, and a proof of it, that one slot less than the best schedule
// does not suffice, and returns the claim that they are for. Nothing here has to
// be trusted: a wrong choice only gives a certificate that does not check.
func refute(
	ctx context.Context, dir string, net *network.Network, rules network.Rules, b *race.Bounds, o Options,
) (certificate.Claim, error) {
	claim := certificate.Claim{Problem: rules.Problem, LowerBound: len(b.Best), Network: net.Layout().Digest()}
	few, clique, err := chooseTargets(ctx, net, rules, b, o)
	if err != nil {
		return claim, err
	}
	claim.Clique = ids(net, clique)
	// A few targets make a small formula. All the nodes make one that is sure to be refutable.
	tries := [][]int32{few, everyNode(net)}
	switch {
	case len(clique) >= claim.LowerBound && len(clique) > 0:
		tries = [][]int32{nil} // The clique is the whole proof.
	case len(few) == 0 || len(few) == net.Len():
		tries = tries[1:]
	}
	for _, nodes := range tries {
		claim.Targets = ids(net, nodes)
		claim.Spoilers = nil
		refuted, err := writeRefutation(ctx, dir, net, &claim, o)
		if refuted || err != nil {
			return claim, err
		}
	}
	return claim, fmt.Errorf("%w: %d slots suffice", ErrRejected, claim.LowerBound-1)
}

// deep is the depth from which looking for a few targets takes less time than it saves.
const deep = 12

// chooseTargets returns nodes that one slot less cannot serve, or nil for all. For
// beaconing it returns the largest clique that it finds.
func chooseTargets(
	ctx context.Context, net *network.Network, rules network.Rules, b *race.Bounds, o Options,
) (chosen, clique []int32, err error) {
	horizon := len(b.Best) - 1
	switch {
	case !rules.Broadcast:
		clique, err = beaconClique(ctx, net, horizon)
		return nil, clique, err
	case horizon < net.EarliestArrival():
		last := slices.IndexFunc(everyNode(net), func(v int32) bool { return net.Arrival(v) == net.EarliestArrival() })
		return []int32{int32(last)}, nil, nil
	case b.Targets != nil || net.Depth() < deep:
		return b.Targets, nil, nil
	}
	b = &race.Bounds{Net: net, Problem: rules.Problem, Best: b.Best, Lower: horizon}
	o.Progress = nil // These bounds are behind those that it has been told.
	err = o.portfolio(targets.Search).Run(ctx, b)
	return b.Targets, nil, err
}

// beaconClique returns nodes of which no two may beacon together. A node and those that
// reach it are such, and if they are too many for the horizon there is no need to search.
func beaconClique(ctx context.Context, net *network.Network, horizon int) ([]int32, error) {
	for v := range int32(net.Len()) {
		if len(net.ReachedBy(v)) >= horizon {
			return append([]int32{v}, net.ReachedBy(v)...), nil
		}
	}
	c, err := model.NewColouring(ctx, net)
	if err != nil {
		return nil, err
	}
	return c.Clique, nil
}

func everyNode(net *network.Network) []int32 {
	nodes := make([]int32, net.Len())
	for u := range nodes {
		nodes[u] = int32(u)
	}
	return nodes
}

func ids(net *network.Network, nodes []int32) []string {
	names := make([]string, len(nodes))
	for i, u := range nodes {
		names[i] = net.Node(u).ID
	}
	return names
}

// writeRefutation writes the claim's formula and its proof, and adds to the claim the
// spoiling sets that the proof needs. It returns false if the formula has a solution.
func writeRefutation(
	ctx context.Context, dir string, net *network.Network, claim *certificate.Claim, o Options,
) (refuted bool, err error) {
	outside := o.Solver != "" && outsideSolver(o).CanRefute() == nil
	switch _, summed := net.SINR(); {
	case !outside:
		err = writeFile(dir, certificate.ProofFile, func(proof io.Writer) error {
			refuted, err = refuteEmbedded(ctx, net, claim, proof)
			return err
		})
	case summed: // An outside solver cannot look for the spoiling sets.
		refuted, err = refuteEmbedded(ctx, net, claim, nil)
	default:
		refuted = true
	}
	if !refuted || err != nil {
		return false, err
	}
	f, err := certificate.Encode(net, *claim)
	if err != nil {
		return false, err
	}
	err = writeFile(dir, certificate.FormulaFile, func(w io.Writer) error { return writeDIMACS(w, f) })
	if err != nil || !outside {
		return err == nil, err
	}
	formula := filepath.Join(dir, certificate.FormulaFile)
	return outsideSolver(o).Refute(ctx, formula, int(f.Variables), filepath.Join(dir, certificate.ProofFile))
}

// refuteEmbedded solves the claim's formula with castbench's own solver, and adds spoiling
// sets to the claim until a solution obeys the rule or there is none. A step of the
// proof still holds when clauses are added, so one proof serves the final formula.
func refuteEmbedded(
	ctx context.Context, net *network.Network, claim *certificate.Claim, proof io.Writer,
) (refuted bool, err error) {
	f, err := certificate.Encode(net, *claim)
	if err != nil {
		return false, err
	}
	sets, err := newSpoilerSearch(ctx, net, f)
	if err != nil {
		return false, err
	}
	solver := cdcl.New(int(f.Variables))
	solver.Proof = proof
	for loaded := 0; loaded < len(f.Clauses); {
		for _, clause := range f.Clauses[loaded:] {
			solver.Add(clause...)
		}
		loaded = len(f.Clauses)
		solved, err := solver.Solve(ctx)
		if !solved || err != nil {
			claim.Spoilers = sets.spoilers()
			return err == nil, err
		}
		if err := sets.refine(solver); err != nil {
			return false, err
		}
	}
	return false, nil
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
