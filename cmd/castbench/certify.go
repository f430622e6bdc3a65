package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/clock"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

func (a *app) certify() *cobra.Command {
	cmd := &cobra.Command{
		Use: "certify NETWORK --out DIR", Args: arguments(1, 1),
		Short: "Find the optimum, and write a proof of it that anyone can check",
		Long: "Write an optimal schedule into DIR, with a proof in DIMACS and DRAT " +
			"that one slot less is impossible.\n" +
			"The files are checked before they are put there.",
		Example: `  castbench certify net.json --out proof
  castbench certify motes.csv --range 12 --problem ifbs --solver cadical --out proof`,
	}
	var p network.Problem
	var o solvers.Options
	var limit time.Duration
	f := cmd.Flags()
	out := f.StringP("out", "o", "", "the certificate's `folder`")
	f.VarP(problem(&p), "problem", "p", problemChoices()+" (default: iabs)")
	f.StringVar(&o.Solver, "solver", "",
		"`program` that writes the proof, such as cadical or kissat (default: embedded)")
	f.Var(flag(&limit, "time", experiments.ParseTimeLimit), "time-limit", "give up after, as in 10m (default: none)")
	f.Var(flag(&o.Memory, "size", experiments.ParseMemoryLimit), "memory-limit",
		"most memory for the search and the proof, as in 8GiB (default: 2GiB)")
	jobsFlag(cmd, &o.Cores)
	asJSON := f.Bool("json", false, "print JSON")
	r := a.reader(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := cmp.Or(checkCertificateFolder(*out), checkSolver(o.Solver)); err != nil {
			return err
		}
		p = cmp.Or(p, network.Problems()[0])
		net, err := r.read(args[0], p)
		if err != nil {
			return err
		}
		ctx := cmd.Context()
		if limit > 0 {
			var cancel context.CancelFunc
			ctx, cancel = clock.WithTimeout(ctx, limit)
			defer cancel()
		}
		var endProgress func()
		o.Progress, endProgress = a.watchBounds()
		answer, c, err := solvers.Prove(ctx, *out, net, p, o)
		endProgress()
		if _, unsupported := errors.AsType[network.Unsupported](err); unsupported {
			return err
		}
		if errors.Is(err, context.DeadlineExceeded) {
			return failure{fmt.Errorf("no certificate within the time limit of %v%s", limit, knownSoFar(answer))}
		}
		if errors.Is(err, solvers.ErrMemory) {
			return failure{fmt.Errorf("no certificate was written: %w; raise --memory-limit", err)}
		}
		if err != nil {
			return failure{fmt.Errorf("no certificate was written: %w", err)}
		}
		a.notice("wrote " + *out + "; check it with: castbench check " + cmdline.Quote(*out))
		return a.printCertificate(c, *asJSON)
	}
	return cmd
}

func knownSoFar(a solvers.Answer) string {
	switch latency := len(a.Schedule); latency {
	case 0:
		return ""
	case a.LowerBound:
		return fmt.Sprintf(": the optimum is %d, but its proof for others to check takes longer", latency)
	default:
		return fmt.Sprintf(": the optimum is from %d to %d", a.LowerBound, latency)
	}
}

// checkCertificateFolder refuses a folder where the files would replace others than a certificate's.
func checkCertificateFolder(dir string) error {
	if dir == "" {
		return errors.New("--out is missing: name a folder for the certificate")
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file: --out names a folder", dir)
	}
	if _, err := os.Stat(filepath.Join(dir, "claim.json")); err == nil {
		return nil
	}
	for _, name := range []string{"network.json", "schedule.json"} {
		if _, err := os.Stat(filepath.Join(dir, name)); err == nil {
			return fmt.Errorf("%s would be overwritten: give --out another folder", filepath.Join(dir, name))
		}
	}
	return nil
}

func checkSolver(program string) error {
	if _, err := exec.LookPath(program); program != "" && err != nil {
		return fmt.Errorf("the SAT solver %q is not installed: give its name on PATH, or its path", program)
	}
	return nil
}

func (a *app) check() *cobra.Command {
	cmd := &cobra.Command{
		Use: "check DIR", Short: "Check a certificate of an optimum", Args: arguments(1, 1),
		Long: "Verify the schedule in DIR, build the formula again from the network and the claim, and check the\n" +
			"proof against it. The exit status is 0 if the optimum stands, and 1 if it does not.",
		Example: "  castbench check proof",
	}
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		dir := args[0]
		if info, err := os.Stat(dir); err != nil || !info.IsDir() {
			return fmt.Errorf(`%s is not a folder: give the one that "castbench certify" wrote`, dir)
		}
		c, err := solvers.CheckCertificate(cmd.Context(), dir)
		if err != nil {
			return failure{fmt.Errorf("%s: %w", dir, err)}
		}
		if !c.SameFormula {
			a.notice(filepath.Join(dir, "refutation.cnf") + " is missing or is not the claim's formula: " +
				"the proof was checked without it, but give it to no other checker")
		}
		return a.printCertificate(c, *asJSON)
	}
	return cmd
}

func (a *app) printCertificate(c solvers.Certificate, asJSON bool) error {
	if asJSON {
		return json.NewEncoder(a.stdout).Encode(c)
	}
	a.print(fmt.Sprintf("the %s optimum is %d", c.Problem, c.Optimum))
	a.print(fmt.Sprintf("network   %s, digest %s", counted(c.Nodes, "node"), c.Digest))
	a.print(fmt.Sprintf("schedule  %s, verified", counted(c.Optimum, "slot")))
	a.print(fmt.Sprintf("proof     one less fails for %s: %s, %s, checked",
		counted(c.Targets, "target"), counted(c.Clauses, "clause"), counted(c.Lemmas, "lemma")))
	return nil
}

func counted(n int, thing string) string { return english.Plural(n, thing, "") }
