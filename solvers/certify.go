package solvers

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/solvers/internal/certificate"
	"github.com/castbench/castbench/solvers/internal/race"
)

// ErrRejected says that a certificate does not show what it claims, or that a
// schedule given to Certify is not optimal.
var ErrRejected = errors.New("the certificate does not stand")

// Certificate describes a certificate that has been checked.
type Certificate struct {
	Problem network.Problem `json:"problem"`
	Optimum int             `json:"optimum"`
	Digest  string          `json:"digest"` // of the network
	Nodes   int             `json:"nodes"`
	Targets int             `json:"targets"` // the nodes that one slot less cannot serve
	Clauses int             `json:"clauses"` // in the formula
	Lemmas  int             `json:"lemmas"`  // in the proof
	// SameFormula says that refutation.cnf is the formula which the proof was
	// checked against. If not, another checker's verdict on that file means nothing.
	SameFormula bool `json:"same_formula"`
}

// CheckCertificate verifies the schedule in the folder, builds the formula again
// from the network and the claim, and checks the proof against that. Its error is
// ErrRejected, unless the context ends or the formula is too large.
func CheckCertificate(ctx context.Context, dir string) (Certificate, error) {
	c, err := certificate.Check(ctx, dir)
	if ctx.Err() != nil {
		return Certificate{}, ctx.Err()
	}
	if errors.Is(err, certificate.ErrTooLarge) {
		return Certificate{}, err
	}
	if err != nil {
		return Certificate{}, fmt.Errorf("%w: %w", ErrRejected, err)
	}
	return Certificate{
		Problem:     c.Problem,
		Optimum:     c.LowerBound,
		Digest:      c.Net.Layout().Digest(),
		Nodes:       c.Net.Len(),
		Targets:     cmp.Or(len(c.Targets), len(c.Clique)),
		Clauses:     len(c.Formula.Clauses),
		Lemmas:      c.Lemmas,
		SameFormula: holdsFormula(filepath.Join(dir, certificate.FormulaFile), c.Formula),
	}, nil
}

// Certify writes a certificate that the schedule is optimal into the folder, and
// checks it. A certificate of the same optimum that is there already is kept.
// The folder gets no file unless all check, and several calls may share it.
func Certify(
	ctx context.Context, dir string, net *network.Network, p network.Problem, s network.Schedule, o Options,
) error {
	rules, err := checkCertifiable(net, p)
	if err != nil {
		return err
	}
	p = rules.Problem
	present := func() bool {
		c, err := CheckCertificate(ctx, dir)
		return err == nil && c.SameFormula && c.Problem == p && c.Optimum == len(s) && c.Digest == net.Layout().Digest()
	}
	if present() {
		return nil
	}
	_, err = certify(ctx, dir, net, rules, &race.Bounds{Best: s}, o)
	if err != nil && present() { // another call was quicker
		return nil
	}
	return err
}

// Prove finds an optimal schedule, writes a certificate of it into the folder, and
// checks that. If it fails, the answer is still the best schedule and bound so far.
// The certificate does not depend on Options.Cores. The error is ErrMemory if the search
// or the check would need more than Options.Memory, for which 0 means 2 GiB.
func Prove(
	ctx context.Context, dir string, net *network.Network, p network.Problem, o Options,
) (Answer, Certificate, error) {
	rules, err := checkCertifiable(net, p)
	if err != nil {
		return Answer{}, Certificate{}, err
	}
	if err := outsideSolver(o).CanRefute(); err != nil {
		return Answer{}, Certificate{}, network.Unsupported(err.Error())
	}
	b, err := exactBounds(ctx, net, rules.Problem, o)
	if err != nil {
		return answer(b), Certificate{}, err
	}
	c, err := certify(ctx, dir, net, rules, b, o)
	return answer(b), c, err
}

func checkCertifiable(net *network.Network, p network.Problem) (network.Rules, error) {
	return network.Support{Name: "certify", Channels: network.AllChannels}.Check(net, p)
}

func certify(
	ctx context.Context, dir string, net *network.Network, rules network.Rules, b *race.Bounds, o Options,
) (Certificate, error) {
	if err := network.Verify(net, rules.Problem, b.Best); err != nil {
		return Certificate{}, fmt.Errorf("%w: %w", ErrRejected, err)
	}
	staging, publish, err := stage(dir)
	if err != nil {
		return Certificate{}, err
	}
	defer func() { _ = os.RemoveAll(staging) }()
	claim, err := refute(ctx, staging, net, rules, b, o)
	if err != nil {
		return Certificate{}, err
	}
	schedule := netfile.Schedule{
		Problem:    rules.Problem,
		Algorithm:  "exact",
		Latency:    len(b.Best),
		LowerBound: len(b.Best),
		Optimal:    true,
		Slots:      netfile.IDs(net, b.Best),
	}
	err = errors.Join(
		writeFile(staging, certificate.NetworkFile, func(w io.Writer) error { return netfile.Write(w, net.Layout()) }),
		writeFile(staging, certificate.ScheduleFile, func(w io.Writer) error {
			return json.NewEncoder(w).Encode(schedule)
		}),
		writeFile(staging, certificate.ClaimFile, func(w io.Writer) error { return json.NewEncoder(w).Encode(claim) }),
	)
	if err != nil {
		return Certificate{}, err
	}
	checked, err := CheckCertificate(ctx, staging)
	if err != nil {
		return Certificate{}, err
	}
	return checked, publish()
}

// stage makes a hidden folder to write in. publish moves it to dir in one step
// if dir is new, and otherwise moves its files there.
func stage(dir string) (staging string, publish func() error, err error) {
	dir = filepath.Clean(dir)
	name := ".partial-" + rand.Text()
	if _, err := os.Stat(dir); err != nil {
		staging = filepath.Join(filepath.Dir(dir), name)
		return staging, func() error { return os.Rename(staging, dir) }, os.MkdirAll(staging, 0o777)
	}
	staging = filepath.Join(dir, name)
	publish = func() error {
		files, err := os.ReadDir(staging)
		for _, f := range files {
			err = errors.Join(err, os.Rename(filepath.Join(staging, f.Name()), filepath.Join(dir, f.Name())))
		}
		return err
	}
	return staging, publish, os.Mkdir(staging, 0o777)
}

func writeFile(dir, name string, write func(io.Writer) error) error {
	f, err := os.Create(filepath.Join(dir, name))
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(f, 1<<16)
	return cmp.Or(write(buffered), buffered.Flush(), f.Close())
}
