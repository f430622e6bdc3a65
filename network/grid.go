package network

import (
	"iter"
	"math"
	"runtime"
	"slices"
	"sync"
)

// grid sorts the nodes into cubic cells as wide as a band's longest
// interference range. Only occupied cells exist, so outliers cost nothing.
type grid struct {
	band   band
	alpha  float64
	layers int64 // cells to look up and down: 0 in the plane
	cells  []cellStart
	sites  []site // in cell order
}

type cellStart struct {
	cell  cell
	start int32
}

type site struct {
	at     point
	radius float64
	node   int32
}

// share is the cells whose rows one processor builds.
type share struct {
	from, to int
	pairs    int // the length of their rows
}

// sitesPerShare is the fewest nodes that are worth a processor.
const sitesPerShare = 10_000

func newGrid(l Layout, b band) *grid {
	// The margin absorbs the rounding of the divisions by the width.
	width := tolerant(l.Alpha*b.high) * 1.001
	g := &grid{band: b, alpha: l.Alpha, layers: int64(l.Dimensions - 2), sites: sitesByCell(l.Nodes, width)}
	for i := range g.sites {
		c := cellOf(g.sites[i].at, width)
		if i == 0 || c != g.cells[len(g.cells)-1].cell {
			g.cells = append(g.cells, cellStart{c, int32(i)})
		}
	}
	g.cells = append(g.cells, cellStart{cell{z: math.MaxInt64}, int32(len(g.sites))})
	return g
}

// senders yields each node of the band in the share, with the runs of sites around
// it. The three cells of a row are one run, and its ends only ever move forward.
func (g *grid) senders(sh share) iter.Seq2[*site, [][]site] {
	return func(yield func(*site, [][]site) bool) {
		var from, to [9]int
		runs := make([][]site, 0, len(from))
		for c := sh.from; c < sh.to; c++ {
			here := g.cells[c]
			runs = runs[:0]
			for z := here.cell.z - g.layers; z <= here.cell.z+g.layers; z++ {
				for y := here.cell.y - 1; y <= here.cell.y+1; y++ {
					k := len(runs)
					from[k] = g.seek(from[k], cell{z, y, here.cell.x - 1})
					to[k] = g.seek(to[k], cell{z, y, here.cell.x + 2})
					runs = append(runs, g.sites[g.cells[from[k]].start:g.cells[to[k]].start])
				}
			}
			for i := here.start; i < g.cells[c+1].start; i++ {
				s := &g.sites[i]
				if s.radius >= g.band.low && s.radius <= g.band.high && !yield(s, runs) {
					return
				}
			}
		}
	}
}

func (g *grid) seek(i int, c cell) int {
	for g.cells[i].cell.compare(c) < 0 {
		i++
	}
	return i
}

// squaredRadii returns the squares of how far s reaches and jams.
func (g *grid) squaredRadii(s *site) (reach, jam float64) {
	reach, jam = tolerant(s.radius), tolerant(g.alpha*s.radius)
	return reach * reach, jam * jam
}

// count divides the cells among the processors, and finds the length of each
// share's rows. One that passes the limit is not counted to the end.
func (g *grid) count(limit int) []share {
	shares := make([]share, min(runtime.GOMAXPROCS(0), 1+len(g.sites)/sitesPerShare))
	cells := len(g.cells) - 1
	var wg sync.WaitGroup
	for k := range shares {
		shares[k] = share{from: cells * k / len(shares), to: cells * (k + 1) / len(shares)}
		if k > 0 {
			wg.Go(func() { shares[k].pairs = g.countShare(shares[k], limit) })
		}
	}
	shares[0].pairs = g.countShare(shares[0], limit)
	wg.Wait()
	return shares
}

func (g *grid) countShare(sh share, limit int) (pairs int) {
	for s, runs := range g.senders(sh) {
		_, jam := g.squaredRadii(s)
		for _, run := range runs {
			pairs += countWithin(run, &s.at, jam)
		}
		pairs-- // s finds itself
		if pairs > limit {
			break
		}
	}
	return pairs
}

func countWithin(run []site, centre *point, squaredRadius float64) (count int) {
	for i := range run {
		count += oneIf(squaredDistance(centre, &run[i].at) <= squaredRadius)
	}
	return count
}

// fill appends the band's rows, in cell order, which keeps those of neighbours
// close in memory. out has the capacity for them.
func (g *grid) fill(out *lists, shares []share) {
	end := len(out.nodes)
	all := out.nodes[:cap(out.nodes)]
	var wg sync.WaitGroup
	for k, sh := range shares {
		start := end
		end += sh.pairs
		if k < len(shares)-1 {
			wg.Go(func() { g.fillShare(sh, out.rows, all[:start]) })
		} else {
			g.fillShare(sh, out.rows, all[:start])
		}
	}
	wg.Wait()
	out.nodes = all[:end]
}

// fillShare writes the share's rows into the capacity that follows nodes.
func (g *grid) fillShare(sh share, rows []row, nodes []int32) {
	var found sifter
	for s, runs := range g.senders(sh) {
		found.near, found.far = found.near[:0], found.far[:0]
		reach, jam := g.squaredRadii(s)
		for _, run := range runs {
			found.sift(run, &s.at, reach, jam)
		}
		self := slices.Index(found.near, s.node)
		r := &rows[s.node]
		r.start = int32(len(nodes))
		nodes = append(nodes, found.near[:self]...)
		nodes = append(nodes, found.near[self+1:]...)
		r.near = int32(len(nodes))
		nodes = append(nodes, found.far...)
		r.end = int32(len(nodes))
	}
}

// sifter collects the nodes that a sender reaches, and those that it only jams.
type sifter struct{ near, far []int32 }

// sift writes each node to both lists, and moves on in the one where it belongs.
// A branch on the distance would be mispredicted half of the time.
func (f *sifter) sift(run []site, centre *point, reach, jam float64) {
	nearEnd, farEnd := len(f.near), len(f.far)
	near := slices.Grow(f.near, len(run))[:nearEnd+len(run)]
	far := slices.Grow(f.far, len(run))[:farEnd+len(run)]
	for i := range run {
		d := squaredDistance(centre, &run[i].at)
		near[nearEnd] = run[i].node
		far[farEnd] = run[i].node
		reached := oneIf(d <= reach)
		nearEnd += reached
		farEnd += oneIf(d <= jam) - reached
	}
	f.near, f.far = near[:nearEnd], far[:farEnd]
}

// oneIf compiles to no branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
