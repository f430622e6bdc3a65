package targets

import "math"

// slotGains tells the greedy what a further sender would add to a slot.
type slotGains interface {
	// open starts a slot without senders. The weights are by node, and 0 outside the fringe.
	open(fringe []int32, weight []float64)
	// gain is the weight of the nodes that would start to receive, less that of the nodes that
	// would stop. It is not positive for a sender that would break the rule of IFBS.
	gain(u int32) float64
	// work is the cost of gain.
	work(u int32) int64
	add(u int32)
	// close returns the nodes that receive.
	close() []int32
}

func newSlotGains(in *instance) slotGains {
	n := in.net.Len()
	if in.summed {
		return &summedGains{instance: in, total: make([]float64, n), limit: make([]float64, n)}
	}
	return &protocolGains{instance: in, wins: make([]float64, n), loses: make([]float64, n)}
}

func sum(values []float64, nodes []int32) (total float64) {
	for _, v := range nodes {
		total += values[v]
	}
	return total
}

// protocolGains are those of the protocol model.
type protocolGains struct {
	*instance
	fringe []int32
	// By node: what a further sender wins by reaching it, and loses by jamming it.
	wins, loses []float64
}

func (g *protocolGains) open(fringe []int32, weight []float64) {
	g.fringe = fringe
	for _, v := range fringe {
		g.wins[v] = weight[v]
	}
}

func (g *protocolGains) gain(u int32) float64 {
	wins := sum(g.wins, g.net.Reaches(u))
	if wins <= 0 {
		return 0
	}
	return wins - sum(g.loses, g.net.Jams(u))
}

func (g *protocolGains) work(u int32) int64 { return int64(len(g.net.Jams(u))) }

func (g *protocolGains) add(u int32) {
	reached := len(g.net.Reaches(u))
	for i, v := range g.net.Jams(u) {
		weight := g.wins[v]
		g.loses[v] = 0
		if weight == 0 {
			continue
		}
		g.wins[v] = 0
		if i < reached {
			g.loses[v] = weight
		}
		if g.interferenceFree {
			g.wins[v] = math.Inf(-1)
			if i < reached {
				g.loses[v] = math.Inf(1)
			}
		}
	}
}

func (g *protocolGains) close() (receivers []int32) {
	for _, v := range g.fringe {
		if g.loses[v] > 0 {
			receivers = append(receivers, v)
		}
		g.wins[v] = 0
		g.loses[v] = 0
	}
	return receivers
}

// summedGains are those of an SINR.
type summedGains struct {
	*instance
	fringe    []int32
	weight    []float64
	receivers []int32
	// By node of the fringe: the sum of all signals, and the greatest sum at which it still
	// hears the loudest sender that reaches it. The limit is negative if none does.
	total, limit []float64
}

func (g *summedGains) open(fringe []int32, weight []float64) {
	g.fringe = fringe
	g.weight = weight
	g.receivers = nil
	for _, v := range fringe {
		g.total[v] = 0
		g.limit[v] = -1
	}
}

func (g *summedGains) receives(v int32) bool { return g.total[v] <= g.limit[v] }

// gain counts a receiver that would hear u in place of its present sender as lost, which is on the safe side.
func (g *summedGains) gain(u int32) (gain float64) {
	for _, v := range g.net.Reaches(u) {
		switch {
		case g.weight[v] == 0 || g.receives(v):
		case g.total[v] <= g.net.Tolerance(u, v):
			gain += g.weight[v]
		case g.interferenceFree:
			return 0
		}
	}
	for _, v := range g.receivers {
		if gain <= 0 {
			return 0
		}
		if g.total[v]+g.net.Signal(u, v) > g.limit[v] {
			if g.interferenceFree {
				return 0
			}
			gain -= g.weight[v]
		}
	}
	return gain
}

func (g *summedGains) work(u int32) int64 {
	return int64(3 * (len(g.net.Reaches(u)) + len(g.receivers)))
}

func (g *summedGains) add(u int32) {
	for _, v := range g.net.Reaches(u) {
		if g.weight[v] != 0 {
			g.limit[v] = max(g.limit[v], g.net.Signal(u, v)+g.net.Tolerance(u, v))
		}
	}
	g.receivers = g.receivers[:0]
	for _, v := range g.fringe {
		g.total[v] += g.net.Signal(u, v)
		if g.receives(v) {
			g.receivers = append(g.receivers, v)
		}
	}
}

func (g *summedGains) close() []int32 { return g.receivers }
