package runner

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/internal/suggest"
)

// MaxShards is the most shards that an experiment can be divided into.
const MaxShards = 100_000

const defaultOut = "out"

// Options are experiments.Options, where each field is described.
type Options struct {
	Out           string
	Jobs          int
	Shard, Shards int
	Instances     int
	Rerun         []string
	Notice        func(message string)
	Progress      func(done, total int)
}

func (o Options) jobs() int {
	if o.Jobs == 0 {
		return runtime.GOMAXPROCS(0)
	}
	return o.Jobs
}

// shardName is the store's name for the shard.
func (o Options) shardName() string {
	if o.Shards == 0 {
		return ""
	}
	return fmt.Sprintf("%d-of-%d", o.Shard, o.Shards)
}

func (o Options) notice(message string) {
	if o.Notice != nil {
		o.Notice(message)
	}
}

// serialised makes Notice and Progress take one call at a time, and Notice each message once.
func (o Options) serialised() Options {
	var mu sync.Mutex
	given := o
	told := map[string]bool{}
	o.Notice = func(message string) {
		mu.Lock()
		defer mu.Unlock()
		if !told[message] {
			told[message] = true
			given.notice(message)
		}
	}
	o.Progress = func(done, total int) {
		mu.Lock()
		defer mu.Unlock()
		if given.Progress != nil {
			given.Progress(done, total)
		}
	}
	return o
}

// usageError is a mistake in the options.
type usageError struct{ error }

// Usage marks the error as the caller's mistake.
func (usageError) Usage() {}

func (o Options) check(e *spec.Experiment) error {
	switch {
	case o.Jobs < 0 || o.Instances < 0:
		return usageError{errors.New("jobs and instances cannot be negative")}
	case o.Shards < 0 || o.Shards > MaxShards || o.Shard < 0 || o.Shard >= max(1, o.Shards):
		return usageError{fmt.Errorf("there is no shard %d of %d: shards count from 0, and there may be up to %d",
			o.Shard, o.Shards, MaxShards)}
	}
	known := []string{rerunFailures, rerunTimeouts, rerunStale, rerunAll}
	for _, p := range e.Parts {
		for _, en := range p.Entries {
			known = append(known, names(en)...)
		}
	}
	for _, s := range e.Scores {
		known = append(known, s.Name)
	}
	slices.Sort(known)
	for _, what := range o.Rerun {
		// A built-in algorithm may be in another of the experiments run together.
		_, err := catalogue.LookUp(what, nil)
		elsewhere := err == nil && e.Builtin
		if !slices.Contains(known, what) && !elsewhere {
			return usageError{suggest.Unknown("thing to rerun", what, slices.Compact(known))}
		}
	}
	return nil
}
