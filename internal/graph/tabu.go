package graph

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// firstWeight makes the first few rises of a weight gentle. From 3 to 100 it matters little.
	firstWeight = 10
	// heaviest keeps the weights from overflowing.
	heaviest = 1 << 30
)

// Tabu takes one colour after another out of a colouring. It is a tabu search over partial
// colourings, as Blöchliger and Zufferey's PartialCol is, with weights on the vertices.
//
// A step takes a vertex that has no colour, gives it the colour in which its neighbours
// weigh least, and uncolours those neighbours. Each of them then weighs more, so the vertices
// that are hard to place come to keep their colours. A step reads one list of neighbours,
// and the search needs no memory beyond a few numbers for each vertex.
type Tabu struct {
	graph Graph
	order []int32 // smallest degree last
	rng   *rand.Rand

	vertices []tabuVertex
	waiting  []int32 // the vertices of the core that have no colour
	// By colour, for the vertex of this step: the weight of its neighbours, and the last of them.
	cost []int64
	last []int32
	// A vertex may not return to the colour that it lost before the step tabuUntil.
	lostColour []int32
	tabuUntil  []int
	step       int
	work       int64
}

type tabuVertex struct {
	colour int32 // counted from 1; 0 for none
	weight int32
}

// NewTabu prepares a search of the graph. The order must be smallest-last.
func (g Graph) NewTabu(order []int32) *Tabu {
	return &Tabu{
		graph: g, order: order, rng: rand.New(rand.NewPCG(1, 2)),
		vertices:   slices.Repeat([]tabuVertex{{weight: firstWeight}}, len(g)),
		lostColour: make([]int32, len(g)), tabuUntil: make([]int, len(g)),
	}
}

// start aims at one colour fewer than a colouring has. Only the core is searched, and
// its smallest class loses its colour. The weights stay as they are.
func (t *Tabu) start(classes [][]int32) {
	inCore := make([]bool, len(t.graph))
	for _, u := range t.graph.Core(t.order, len(classes)-1) {
		inCore[u] = true
	}
	coreClasses := make([][]int32, len(classes))
	for c, class := range classes {
		coreClasses[c] = slices.DeleteFunc(slices.Clone(class), func(u int32) bool { return !inCore[u] })
	}
	slices.SortStableFunc(coreClasses, func(a, b []int32) int { return len(a) - len(b) })
	for u := range t.vertices {
		t.vertices[u].colour = 0
	}
	for c, class := range coreClasses {
		for _, u := range class {
			t.vertices[u].colour = int32(c)
		}
	}
	t.waiting = coreClasses[0]
	t.cost, t.last = make([]int64, len(classes)), make([]int32, len(classes))
	t.work += int64(t.graph.Size())
}

// Improve looks for a colouring with fewer classes than the best one, which must have at least
// three. It returns nil if it has found none after about that much work, in steps of a few
// nanoseconds, and also returns the work done. Given as many classes again, it goes on where it stopped.
func (t *Tabu) Improve(best [][]int32, work int64) (fewer [][]int32, done int64) {
	if len(best) != len(t.cost) {
		t.start(best)
	}
	for t.work < work && len(t.waiting) > 0 {
		t.move()
	}
	done, t.work = t.work, 0
	if len(t.waiting) > 0 {
		return nil, done
	}
	colour := make([]int32, len(t.graph))
	for u, v := range t.vertices {
		colour[u] = v.colour - 1
	}
	return Classes(t.graph.Complete(colour, t.order)), done
}

func (t *Tabu) move() {
	t.step++
	place := t.rng.IntN(len(t.waiting))
	v := t.waiting[place]
	t.waiting[place] = t.waiting[0]
	t.waiting = t.waiting[1:]
	c := t.cheapestColour(v)
	switch cost := t.cost[c]; {
	case cost == 0:
	case cost == int64(t.vertices[t.last[c]].weight):
		t.uncolour(t.last[c])
	default:
		for _, u := range t.graph[v] {
			if t.vertices[u].colour == c {
				t.uncolour(u)
			}
		}
		t.work += int64(len(t.graph[v]) / 4)
	}
	t.vertices[v].colour = c
}

// cheapestColour fills cost and last, and returns the colour of least cost that is not tabu. Ties fall at random.
func (t *Tabu) cheapestColour(v int32) (cheapest int32) {
	cost, last, vertices := t.cost, t.last, t.vertices
	clear(cost)
	for _, u := range t.graph[v] {
		neighbour := vertices[u]
		cost[neighbour.colour] += int64(neighbour.weight)
		last[neighbour.colour] = u
	}
	t.work += int64((len(t.graph[v])+len(cost))/2 + 15)
	tabu := 0
	if t.step < t.tabuUntil[v] {
		tabu = int(t.lostColour[v])
	}
	least, ties := int64(math.MaxInt64), 0
	for c := 1; c < len(cost); c++ {
		if cost[c] > least || c == tabu {
			continue
		}
		if cost[c] < least {
			least, ties = cost[c], 0
		}
		ties++
		if ties == 1 || t.rng.IntN(ties) == 0 {
			cheapest = int32(c)
		}
	}
	return cheapest
}

func (t *Tabu) uncolour(u int32) {
	vertex := &t.vertices[u]
	t.lostColour[u] = vertex.colour
	// The tenure lasts about until the vertex has its turn. Longer ones did worse.
	t.tabuUntil[u] = t.step + 1 + t.rng.IntN(2+len(t.waiting))
	vertex.colour, vertex.weight = 0, min(vertex.weight+1, heaviest)
	t.waiting = append(t.waiting, u)
}
