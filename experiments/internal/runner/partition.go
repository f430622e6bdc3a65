package runner

import (
	"math"

	"github.com/castbench/castbench/experiments/internal/spec"
)

// shardPartition divides a part's runs among the shards, without drawing any network.
//
// It numbers the runs, topology after topology, and gives each shard an equal range of
// those indexes. So a shard has few topologies to draw, and as many runs as the others,
// give or take one. The settings alternate in that order, and so do the sources within
// a topology and the algorithms within a source, so that any range is a fair sample.
//
// Every run that the file asks for has an index, even one that a network's size or
// a missing solver rules out, so that all shards agree on the ranges.
type shardPartition struct {
	points, sources, runs stridedOrder // runs are those of one instance
	first                 []int        // for each entry, the number of its first run on an instance
	length                int
	shards                int
	firstShard            int // the shard that gets the first range
}

// newPartitions returns a partition for each part.
func newPartitions(e *spec.Experiment, o Options) []shardPartition {
	var partitions []shardPartition
	firstShard := 0
	for _, part := range e.Parts {
		p := shardPartition{shards: max(1, o.Shards), firstShard: firstShard}
		runs := 0
		for _, en := range part.Entries {
			p.first = append(p.first, runs)
			runs += max(1, en.Listed.Repetitions)
		}
		p.points = newStridedOrder(len(part.Points))
		p.sources = newStridedOrder(part.Sources)
		p.runs = newStridedOrder(runs)
		p.length = part.Count(part.Points[0], o.Instances) * len(part.Points) * part.Sources * runs
		firstShard = (firstShard + p.length) % p.shards // past the shards that got a longer range
		partitions = append(partitions, p)
	}
	return partitions
}

// indexRange is the indexes of runs from start up to, but without, end.
type indexRange struct{ start, end int }

func (s indexRange) overlaps(other indexRange) bool {
	return max(s.start, other.start) < min(s.end, other.end)
}

// share is a shard's range. The first ranges are longer by one.
func (p *shardPartition) share(shard int) indexRange {
	size := p.length / p.shards
	longer := p.length % p.shards
	i := (shard - p.firstShard + p.shards) % p.shards
	return indexRange{i*size + min(i, longer), (i+1)*size + min(i+1, longer)}
}

// topology is the range of the point's topology with that number.
func (p *shardPartition) topology(point, number int) indexRange {
	size := p.sources.n * p.runs.n
	start := (number*p.points.n + p.points.position(point)) * size
	return indexRange{start, start + size}
}

// instance is the range of a topology's instance.
func (p *shardPartition) instance(topology indexRange, rank int) indexRange {
	start := topology.start + p.sources.position(rank)*p.runs.n
	return indexRange{start, start + p.runs.n}
}

// owner is the shard that makes a run on an instance.
func (p *shardPartition) owner(instance indexRange, entry, repetition int) int {
	index := instance.start + p.runs.position(p.first[entry]+repetition)
	size := p.length / p.shards
	longer := p.length % p.shards
	i := index / (size + 1)
	if i >= longer {
		i = (index - longer) / size
	}
	return (i + p.firstShard) % p.shards
}

// stridedOrder puts n things in an order in which any few neighbours come from all over
// the original one. It takes steps of about the golden section of n.
type stridedOrder struct{ n, step int }

func newStridedOrder(n int) stridedOrder {
	step := int(math.Round(float64(n) / math.Phi))
	for gcd(step, n) != 1 {
		step++
	}
	return stridedOrder{n, step}
}

func (s stridedOrder) position(i int) int { return int(int64(i) * int64(s.step) % int64(s.n)) }

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
