package placement

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat/mds"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results/internal/scene"
)

// A layout keeps the nodes at their distance in hops from some pivots. Small
// networks have every node for a pivot.
const (
	landmarks  = 30      // the pivots that give the first positions
	mostTerms  = 100_000 // nodes times pivots, unless that leaves fewer pivots than landmarks
	iterations = 100
)

// layOut places nodes that have no positions, with about one unit to a hop. It
// starts from gonum's classical scaling and lets gonum's L-BFGS lower the stress.
// The same links always give the same layout.
func layOut(net *network.Network) []scene.Point {
	pivots := choosePivots(net, min(net.Len(), max(landmarks, mostTerms/net.Len())))
	xy := scale(pivots[:min(len(pivots), landmarks)], net.Len())
	random := rand.New(rand.NewPCG(1, 1))
	for i := range xy {
		xy[i] += (random.Float64() - 0.5) / 2 // parts nodes that have the same neighbours
	}
	springs := newSprings(net, pivots)
	problem := optimize.Problem{
		Func: func(xy []float64) float64 { return springs.stress(xy, nil) },
		Grad: func(gradient, xy []float64) { springs.stress(xy, gradient) },
	}
	// A search that stalls reports an error, and still has its best positions.
	found, _ := optimize.Minimize(problem, xy, &optimize.Settings{MajorIterations: iterations}, &optimize.LBFGS{})
	if found != nil && found.F <= springs.stress(xy, nil) {
		xy = found.X
	}
	points := make([]scene.Point, net.Len())
	for u := range points {
		points[u] = scene.Point{X: xy[2*u], Y: xy[2*u+1]}
	}
	return points
}

// pivot is a node with its distance in hops to each node.
type pivot struct {
	node int32
	hops []float32
}

// choosePivots takes the node that is furthest from those taken, again and again.
func choosePivots(net *network.Network, count int) []pivot {
	pivots := make([]pivot, count)
	nearest := slices.Repeat([]float32{math.MaxFloat32}, net.Len())
	var longest float32
	for i := range pivots {
		node := int32(slices.Index(nearest, slices.Max(nearest)))
		pivots[i] = pivot{node, hopsFrom(net, node)}
		for v, hops := range pivots[i].hops {
			if hops >= 0 {
				nearest[v] = min(nearest[v], hops)
				longest = max(longest, hops)
			}
		}
	}
	for _, p := range pivots {
		for v, hops := range p.hops {
			if hops < 0 {
				p.hops[v] = longest + 1 // separate pieces lie a little apart
			}
		}
	}
	return pivots
}

// hopsFrom ignores direction. It gives -1 for a node of another piece.
func hopsFrom(net *network.Network, start int32) []float32 {
	hops := slices.Repeat([]float32{-1}, net.Len())
	hops[start] = 0
	for queue := []int32{start}; len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		for _, neighbours := range [][]int32{net.Reaches(u), net.ReachedBy(u)} {
			for _, v := range neighbours {
				if hops[v] < 0 {
					hops[v] = hops[u] + 1
					queue = append(queue, v)
				}
			}
		}
	}
	return hops
}

// scale places the pivots by classical scaling, and every node by its distances
// to them. It returns each node's x and y in turn.
func scale(pivots []pivot, nodes int) []float64 {
	distances := mat.NewSymDense(len(pivots), nil)
	meanSquare := make([]float64, len(pivots))
	for i, p := range pivots {
		for j, q := range pivots {
			hops := float64(p.hops[q.node])
			distances.SetSym(i, j, hops)
			meanSquare[i] += hops * hops / float64(len(pivots))
		}
	}
	xy := make([]float64, 2*nodes)
	if nodes < 2 {
		return xy
	}
	var placed mat.Dense
	axes, spread := mds.TorgersonScaling(&placed, make([]float64, len(pivots)), distances)
	for axis := range min(axes, 2) {
		if spread[axis] < 1e-6 { // the pivots lie on a line
			break
		}
		for i, p := range pivots {
			pull := placed.At(i, axis) / (2 * spread[axis])
			for v, hops := range p.hops {
				xy[2*v+axis] += pull * (meanSquare[i] - float64(hops)*float64(hops))
			}
		}
	}
	return xy
}

// spring wants two nodes at a distance.
type spring struct {
	u, v           int32
	length, weight float32
}

type springs []spring

func newSprings(net *network.Network, pivots []pivot) (all springs) {
	standsFor := float32(net.Len()) / float32(len(pivots))
	for _, p := range pivots {
		for v, hops := range p.hops {
			if hops > 1 {
				all = append(all, spring{p.node, int32(v), hops, min(standsFor, hops) / (hops * hops)})
			}
		}
	}
	for u := range int32(net.Len()) {
		for _, v := range net.Reaches(u) {
			all = append(all, spring{u, v, 1, 1})
		}
	}
	return all
}

// stress is the springs' energy. It fills in the gradient, unless that is nil.
func (all springs) stress(xy, gradient []float64) (energy float64) {
	clear(gradient)
	for _, s := range all {
		dx, dy := xy[2*s.u]-xy[2*s.v], xy[2*s.u+1]-xy[2*s.v+1]
		distance := math.Sqrt(dx*dx + dy*dy + 1e-12)
		stretch := distance - float64(s.length)
		energy += float64(s.weight) * stretch * stretch
		if gradient != nil {
			force := 2 * float64(s.weight) * stretch / distance
			gradient[2*s.u] += force * dx
			gradient[2*s.u+1] += force * dy
			gradient[2*s.v] -= force * dx
			gradient[2*s.v+1] -= force * dy
		}
	}
	return energy
}
