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

	"github.com/dustin/go-humanize"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/certificate"
)

// clauseBytes is the memory that checking a certificate takes for each clause, as measured.
const clauseBytes = 300

// checkMemory refuses a formula whose proof could not be checked within the limit.
func (o Options) checkMemory(f *certificate.Formula) error {
	if needed := int64(len(f.Clauses)) * clauseBytes; needed > cmp.Or(o.Memory, defaultMemory) {
		size := humanize.IBytes(uint64(needed))
		return fmt.Errorf("%w: its %d clauses take about %s", ErrMemory, len(f.Clauses), size)
	}
	return nil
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
			refuted, err = refuteEmbedded(ctx, net, claim, proof, o)
			return err
		})
	case summed: // An outside solver cannot look for the spoiling sets.
		refuted, err = refuteEmbedded(ctx, net, claim, nil, o)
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
	if err := o.checkMemory(f); err != nil {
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
	ctx context.Context, net *network.Network, claim *certificate.Claim, proof io.Writer, o Options,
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
		if err := o.checkMemory(f); err != nil {
			return false, err
		}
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
