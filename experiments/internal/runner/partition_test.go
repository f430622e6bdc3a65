package runner

import (
	"slices"
	"testing"

	"github.com/castbench/castbench/experiments/internal/spec"
)

const twoParts = `
instances: 30
parts:
  - {name: a, sources: 3, generator: {nodes: [10, 20, 30, 40], side: 2}, algorithms: [bsa, {name: beam, repetitions: 3}]}
  - {name: b, generator: {nodes: 10, side: 2}, algorithms: [bsa, beam, ia-maa]}
`

// countRuns returns how many runs each shard gets, of each part's first entry and of all.
func countRuns(t *testing.T, e *spec.Experiment, shards int) (first, all []int) {
	first = make([]int, shards)
	all = make([]int, shards)
	for p, d := range newPartitions(e, Options{Shards: shards}) {
		part := &e.Parts[p]
		for i := range 30 * len(part.Points) * part.Sources {
			topology := d.topology(i/30%len(part.Points), i%30)
			instance := d.instance(topology, i/30/len(part.Points))
			for entry, en := range part.Entries {
				for repetition := range max(1, en.Listed.Repetitions) {
					shard := d.owner(instance, entry, repetition)
					if !d.share(shard).overlaps(instance) {
						t.Fatalf("shard %d of %d would not draw an instance of its own", shard, shards)
					}
					all[shard]++
					if entry == 0 {
						first[shard]++
					}
				}
			}
		}
	}
	return first, all
}

func TestShardsGetEqualShares(t *testing.T) {
	e, err := spec.Parse("e.yaml", []byte(twoParts), nil)
	if err != nil {
		t.Fatal(err)
	}
	const runs = 30*4*3*4 + 30*3
	for _, shards := range []int{1, 2, 7, 64, runs, 5000} {
		first, all := countRuns(t, e, shards)
		if slices.Min(all) != runs/shards || slices.Max(all) != (runs+shards-1)/shards {
			t.Errorf("%d shards get from %d to %d runs", shards, slices.Min(all), slices.Max(all))
		}
		if slices.Max(first)-slices.Min(first) > len(e.Parts) {
			t.Errorf("%d shards get from %d to %d runs of one algorithm", shards, slices.Min(first), slices.Max(first))
		}
	}
}
