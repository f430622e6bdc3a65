package runner

import (
	"math"

	"github.com/castbench/castbench/experiments/internal/spec"
)

// dealer divides a part's runs among the shards, without drawing any network.
//
// It lines the runs up, topology after topology, and cuts the line into equal
// pieces. So a shard has few topologies to draw, and as many runs as the others,
// give or take one. Along the line the settings take turns, and so do the sources
// within a topology and the algorithms within a source: any piece is a fair sample.
//
// The line has a place for every run that the file asks for, even for one that a
// network's size or a missing solver rules out, so that all shards cut it alike.
type dealer struct {
	points, sources, runs shuffle // runs are those of one instance
	first                 []int   // for each entry, the number of its first run on an instance
	length                int
	shards                int
	turn                  int // the shard that gets the first piece
}

// newDealers returns a dealer for each part.
func newDealers(e *spec.Experiment, o Options) []dealer {
	var dealers []dealer
	turn := 0
	for _, p := range e.Parts {
		d := dealer{shards: max(1, o.Shards), turn: turn}
		runs := 0
		for _, en := range p.Entries {
			d.first = append(d.first, runs)
			runs += max(1, en.Listed.Repetitions)
		}
		d.points = newShuffle(len(p.Points))
		d.sources = newShuffle(p.Sources)
		d.runs = newShuffle(runs)
		d.length = p.Count(p.Points[0], o.Instances) * len(p.Points) * p.Sources * runs
		turn = (turn + d.length) % d.shards // past the shards that got a longer piece
		dealers = append(dealers, d)
	}
	return dealers
}

// stretch is the places of the line from start up to, but without, end.
type stretch struct{ start, end int }

func (s stretch) overlaps(other stretch) bool {
	return max(s.start, other.start) < min(s.end, other.end)
}

// piece is a shard's stretch. The first pieces are longer by one.
func (d *dealer) piece(shard int) stretch {
	size := d.length / d.shards
	longer := d.length % d.shards
	i := (shard - d.turn + d.shards) % d.shards
	return stretch{i*size + min(i, longer), (i+1)*size + min(i+1, longer)}
}

// topology is the stretch of the point's topology with that number.
func (d *dealer) topology(point, number int) stretch {
	size := d.sources.n * d.runs.n
	start := (number*d.points.n + d.points.place(point)) * size
	return stretch{start, start + size}
}

// instance is the stretch of a topology's instance.
func (d *dealer) instance(topology stretch, rank int) stretch {
	start := topology.start + d.sources.place(rank)*d.runs.n
	return stretch{start, start + d.runs.n}
}

// owner is the shard that makes a run on an instance.
func (d *dealer) owner(instance stretch, entry, repetition int) int {
	place := instance.start + d.runs.place(d.first[entry]+repetition)
	size := d.length / d.shards
	longer := d.length % d.shards
	i := place / (size + 1)
	if i >= longer {
		i = (place - longer) / size
	}
	return (i + d.turn) % d.shards
}

// shuffle puts n things in an order in which any few neighbours come from all over
// the original one. It takes steps of about the golden section of n.
type shuffle struct{ n, step int }

func newShuffle(n int) shuffle {
	step := int(math.Round(float64(n) / math.Phi))
	for gcd(step, n) != 1 {
		step++
	}
	return shuffle{n, step}
}

func (s shuffle) place(i int) int { return int(int64(i) * int64(s.step) % int64(s.n)) }

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
