package generators

import (
	"cmp"
	"math"
	"math/rand/v2"

	"github.com/castbench/castbench/internal/suggest"
)

type position [3]float64

type kind struct {
	name   string
	takes  []string // settings beside range, range_ratio and alpha
	random bool
	place  func(Settings, *rand.Rand) []position
}

func kinds() []kind {
	return []kind{
		{"uniform", []string{"nodes", "side", "degree"}, true, uniform},
		{"grid", []string{"nodes", "side", "spacing"}, false, grid},
		{"clustered", []string{"nodes", "side", "degree", "clusters", "spread"}, true, clustered},
		{"corridor", []string{"nodes", "side", "width"}, true, corridor},
		{"disk-grid", nil, false, diskGrid},
	}
}

// Kinds lists the names of the generators.
func Kinds() []string {
	var names []string
	for _, k := range kinds() {
		names = append(names, k.name)
	}
	return names
}

func kindOf(name string) (kind, error) {
	for _, k := range kinds() {
		if k.name == name {
			return k, nil
		}
	}
	return kind{}, suggest.Unknown("generator", name, Kinds())
}

func (s Settings) side() float64 {
	if s.Degree == 0 {
		return s.Side
	}
	r := s.Range * (1 + s.RangeRatio) / 2
	perNeighbour := float64(s.Nodes) / s.Degree
	if s.Dimensions == 2 {
		return r * math.Sqrt(math.Pi*perNeighbour)
	}
	return r * cubeRoot(4*math.Pi/3*perNeighbour)
}

func (s Settings) spread() float64 { return cmp.Or(s.Spread, s.side()/8) }

func inBox(count, dimensions int, size position, rng *rand.Rand) []position {
	points := make([]position, count)
	for i := range points {
		for k := range dimensions {
			points[i][k] = rng.Float64() * size[k]
		}
	}
	return points
}

func uniform(s Settings, rng *rand.Rand) []position {
	side := s.side()
	return inBox(s.Nodes, s.Dimensions, position{side, side, side}, rng)
}

func corridor(s Settings, rng *rand.Rand) []position {
	return inBox(s.Nodes, s.Dimensions, position{s.Side, s.Width, s.Width}, rng)
}

// clustered deals the nodes in turn to uniform centres, and scatters them
// normally. A coordinate that leaves the area is drawn again.
func clustered(s Settings, rng *rand.Rand) []position {
	side := s.side()
	spread := min(s.spread(), 10*side)
	normal := newZiggurat()
	centres := inBox(s.Clusters, s.Dimensions, position{side, side, side}, rng)
	points := make([]position, s.Nodes)
	for i := range points {
		for k := range s.Dimensions {
			v := -1.0
			for v < 0 || v > side {
				v = centres[i%s.Clusters][k] + float64(spread*normal.draw(rng))
			}
			points[i][k] = v
		}
	}
	return points
}

// grid fills the smallest square or cubic lattice that holds the nodes, row by row.
func grid(s Settings, _ *rand.Rand) []position {
	edge := 1
	for math.Pow(float64(edge), float64(s.Dimensions)) < float64(s.Nodes) {
		edge++
	}
	spacing := cmp.Or(s.Side/float64(max(1, edge-1)), s.Spacing, s.Range)
	points := make([]position, s.Nodes)
	for i := range points {
		column, row, layer := i%edge, i/edge%edge, i/edge/edge
		points[i] = position{float64(column) * spacing, float64(row) * spacing, float64(layer) * spacing}
	}
	return points
}
