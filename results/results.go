package results

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

// Results is the records of one experiment's folder, all shards merged.
type Results struct {
	plan     savedPlan
	runs     map[string]*Run
	networks map[string]json.RawMessage
	intact   map[string]int64 // by file
}

// Load reads a folder's records. It passes over a torn last record, and reports
// any other damage with its file and line. A folder without any has no Plan.
func Load(dir string) (*Results, error) {
	r := &Results{runs: map[string]*Run{}, networks: map[string]json.RawMessage{}, intact: map[string]int64{}}
	files, err := recordFiles(dir)
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, err
	}
	for _, path := range files {
		if r.intact[path], err = r.read(path); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func recordFiles(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	var files []string
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), "records") && strings.HasSuffix(e.Name(), ".jsonl") {
			files = append(files, filepath.Join(dir, e.Name()))
		}
	}
	return files, err
}

// Folders returns dir if it holds records, and otherwise its subfolders that do.
func Folders(dir string) ([]string, error) {
	if files, err := recordFiles(dir); err != nil || len(files) > 0 {
		return []string{dir}, err
	}
	entries, err := os.ReadDir(dir)
	var folders []string
	for _, e := range entries {
		if files, _ := recordFiles(filepath.Join(dir, e.Name())); len(files) > 0 {
			folders = append(folders, filepath.Join(dir, e.Name()))
		}
	}
	if err == nil && len(folders) == 0 {
		err = fmt.Errorf("%s holds no records: give the --out folder of a run, or an experiment's folder in it", dir)
	}
	return folders, err
}

// Plan is the plan saved last, or nil.
func (r *Results) Plan() *Plan { return r.plan.Plan }

// Run returns the job's standing record, or nil if it has not been run.
func (r *Results) Run(j Job) *Run {
	run := r.runs[j.Key()]
	if run != nil && j.Algorithm.Repetitions > 0 && run.Seed != j.Seed {
		return nil
	}
	return run
}

// Slots returns the schedule of a run that Run gave, as lists of ids, or nil if none was kept.
func (r *Results) Slots(run *Run) (json.RawMessage, error) { return run.Slots, nil }

// Network rebuilds an instance's network: from its seed, or from the copy that
// is kept of a file of up to MaxKeptNodes nodes.
func (r *Results) Network(ctx context.Context, point *Point, in *Instance) (net *network.Network, err error) {
	if point.Generator != nil {
		net, err = generators.Generate(ctx, *point.Generator, in.Seed)
	} else {
		net, err = netfile.Parse(in.Name, r.networks[point.Instances[0].Digest], netfile.Options{})
	}
	if err != nil {
		return nil, err
	}
	if source := slices.IndexFunc(net.Layout().Nodes, func(n network.Node) bool { return n.ID == in.Source }); source >= 0 {
		net = net.WithSource(int32(source))
	}
	if net.Layout().Digest() != in.Digest {
		return nil, fmt.Errorf("%s cannot be rebuilt as it was run", in.Name)
	}
	return net, nil
}

// Skim is Load for folders of any size. It leaves schedules on disk, so a Run
// has no Slots of its own: the method Slots reads them.
func Skim(dir string) (*Results, error) { return Load(dir) }
