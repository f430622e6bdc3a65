package runner

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/castbench/castbench/experiments/internal/attempt"
	"github.com/castbench/castbench/internal/clock"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/solvers"
)

// uncertified reports whether a record is of an optimum whose certificate is wanted, and was never tried.
func uncertified(j results.Job, run *results.Run) bool {
	provesLatency := j.Algorithm.Exact && j.Algorithm.Objective == results.MinLatency
	return j.Part.Certify && provesLatency && run.Status == results.OK && run.Optimal() && run.Certificate == ""
}

// recall reads a kept record's schedule back.
func (x *execution) recall(kept *results.Run, net *network.Network) (attempt.Solution, error) {
	s := attempt.Solution{Run: *kept}
	var err error
	s.Slots, err = x.store.Before.Slots(kept)
	if err != nil {
		return s, err
	}
	var named netfile.Schedule
	if err := json.Unmarshal(s.Slots, &named.Slots); err != nil {
		return s, err
	}
	s.Schedule, err = named.Resolve(net)
	return s, err
}

// certify writes and checks the certificate of an optimum, and notes the outcome in
// its record. That has a time limit of its own, as long as the run's, and is no part of the run's time.
func (x *execution) certify(ctx context.Context, j results.Job, net *network.Network, s *attempt.Solution) error {
	limited, cancel := clock.WithTimeout(ctx, j.Part.TimeLimit)
	defer cancel()
	o := solvers.Options{Solver: x.entries[j.Algorithm].Call.Options["solver"], Memory: j.Part.MemoryLimit}
	dir := filepath.Join(x.dir, "certificates", certificateName(j))
	err := solvers.Certify(limited, dir, net, j.Algorithm.Problem, s.Schedule, o)
	_, onDisk := errors.AsType[*fs.PathError](err)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err == nil:
		s.Certificate = results.Checked
	case errors.Is(err, solvers.ErrRejected):
		s.Certificate = results.Rejected
		s.Message = err.Error()
	case limited.Err() != nil:
		s.Certificate = results.Uncertified
		s.Message = fmt.Sprintf("no certificate within the time limit of %v", j.Part.TimeLimit)
	case onDisk || errors.Is(err, proc.ErrWorkspace): // the machine's fault, so the next run tries again
		return fmt.Errorf("cannot write the certificate %s: %w", dir, err)
	default:
		s.Certificate = results.Uncertified
		s.Message = "no certificate: " + err.Error()
	}
	return nil
}

var unsafeInName = regexp.MustCompile(`[^\w.-]+`)

// certificateName names the folder that all engines share for an instance and a problem.
// An instance's name may be a path, and two parts may give it to different networks.
func certificateName(j results.Job) string {
	const longest = 120
	name := unsafeInName.ReplaceAllString(j.Instance.Name, "_")
	name = strings.TrimLeft(name[max(0, len(name)-longest):], "._-")
	return fmt.Sprintf("%s-%s-%.8s", name, j.Algorithm.Problem, j.Instance.Digest)
}
