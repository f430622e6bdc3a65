package results

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

// Results is the records of one experiment's folder, all shards merged.
type Results struct {
	plan     *Plan
	runs     map[string]*Run // by key
	scores   map[scoreKey]*Scored
	draws    map[string]*Draw       // by key
	plans    []placedPlan           // and shares
	outlines map[string]place       // by id
	networks map[string]place       // by digest
	files    map[string]*recordFile // by name
}

// Plan is the plan saved last, or nil.
func (r *Results) Plan() *Plan { return r.plan }

// Run returns the job's standing record, or nil if it has not been run.
func (r *Results) Run(j Job) *Run {
	run := r.runs[j.Key()]
	if run != nil && j.Algorithm.Repetitions > 0 && run.Seed != j.Seed {
		return nil
	}
	return run
}

// Slots returns the schedule of a run that Run gave, as lists of ids, or nil if none was kept.
func (r *Results) Slots(run *Run) (json.RawMessage, error) {
	if run.stored.file == nil {
		return run.Slots, nil
	}
	whole, err := fetch[Run](run.stored)
	if err != nil {
		return nil, err
	}
	return whole.Slots, nil
}

// RerunBegan is the latest time that SaveRerun stored for what, in the main file
// or in the shard's. It is the zero time if there is none.
func (r *Results) RerunBegan(shard, what string) time.Time {
	var latest time.Time
	for _, name := range []string{recordsName(""), recordsName(shard)} {
		file := r.files[name]
		if file == nil {
			continue
		}
		for _, rerun := range file.Reruns {
			if rerun.What == what && rerun.Began.After(latest) {
				latest = rerun.Began
			}
		}
	}
	return latest
}

// Network rebuilds an instance's network: from its seed, or from the copy that is kept
// of a file of up to MaxKeptNodes nodes, or of what a user's generator drew.
func (r *Results) Network(ctx context.Context, point *Point, in *Instance) (net *network.Network, err error) {
	switch {
	case in.Undrawn:
		err = fmt.Errorf("the shard of %s has not run", in.Name)
	case point.Generator != nil:
		net, err = generators.Generate(ctx, *point.Generator, in.Seed)
	default:
		first := slices.IndexFunc(point.Instances, func(other Instance) bool { return other.Topology == in.Topology })
		net, err = r.keptNetwork(&point.Instances[max(0, first)])
	}
	if err != nil {
		return nil, err
	}
	source := slices.IndexFunc(net.Layout().Nodes, func(n network.Node) bool { return n.ID == in.Source })
	if source >= 0 {
		net = net.WithSource(int32(source))
	}
	if net.Layout().Digest() != in.Digest {
		return nil, fmt.Errorf("%s cannot be rebuilt as it was run", in.Name)
	}
	return net, nil
}

func (r *Results) keptNetwork(in *Instance) (*network.Network, error) {
	at, kept := r.networks[in.Digest]
	if !kept {
		return nil, fmt.Errorf("the records have no copy of %s: they keep files of up to %d nodes",
			in.Name, MaxKeptNodes)
	}
	saved, err := fetch[savedNetwork](at)
	if err != nil {
		return nil, err
	}
	return netfile.Parse(in.Name, saved.Network, netfile.Options{})
}
