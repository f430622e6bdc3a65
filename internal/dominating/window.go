package dominating

import "slices"

const (
	// windowSenders is how many senders a window holds. Smaller windows make each
	// step cheaper, and larger ones let the search reroute longer branches.
	windowSenders = 32
	// innerSenders of them count as searched. The rest are too near the border to move freely.
	innerSenders = 28
	// wholeSenders is the size up to which a set is searched as a whole.
	wholeSenders = 200
)

// role says what the search may do with a vertex of a window.
type role uint8

const (
	free     role = iota // it is a node of the window, and may send or not
	fixed                // it stands for a subtree of senders outside the window
	listener             // it is a node outside the window that only nodes inside reach
)

// window is a part of the graph as an instance of its own, with vertices numbered
// from 0. Each subtree of senders outside it is contracted to one vertex, which is
// reached through the subtree's root and reaches whatever its members do.
type window struct {
	node    []int32 // of each vertex; for a subtree, its root
	role    []role
	sends   []bool // at the start
	out, in [][]int32
	via     [][]int32 // for each arc of out, the node of the graph that it leaves
	source  int32
}

func (w *window) join(from, to, via int32) {
	if from != to && (w.role[from] != fixed || !slices.Contains(w.in[to], from)) {
		w.out[from] = append(w.out[from], to)
		w.via[from] = append(w.via[from], via)
		w.in[to] = append(w.in[to], from)
	}
}

// windows cuts windows out of a set's graph, one at a time.
type windows struct {
	*Set
	searched []bool  // the node has been in the inner part of a window
	vertex   []int32 // of each node in the current window, or none
	root     []int32 // of an outside sender's subtree, or none if it is not yet known
	touched  []int32 // the nodes that have a vertex or a root
}

func newWindows(s *Set) *windows {
	return &windows{
		Set:      s,
		searched: make([]bool, len(s.sends)),
		vertex:   slices.Repeat([]int32{none}, len(s.sends)),
		root:     slices.Repeat([]int32{none}, len(s.sends)),
	}
}

// around returns the window of the nodes nearest to the centre.
func (ws *windows) around(centre int32) *window {
	for _, u := range ws.touched {
		ws.vertex[u], ws.root[u] = none, none
	}
	ws.touched = ws.touched[:0]
	w := &window{}
	ws.grow(w, centre)
	inside := slices.Clone(w.node)
	w.source = ws.vertexOf(w, ws.graph.Source(), fixed)
	for to, v := range inside {
		for _, u := range ws.graph.ReachedBy(v) {
			if ws.sends[u] && !ws.isInside(w, u) {
				w.join(ws.vertexOf(w, ws.rootOf(w, u), fixed), int32(to), u)
			}
		}
	}
	for from, u := range inside {
		for _, v := range ws.graph.Reaches(u) {
			switch {
			case ws.vertex[v] != none:
				w.join(int32(from), ws.vertex[v], u)
			case ws.sends[v] && ws.rootOf(w, v) == v:
				w.join(int32(from), ws.vertexOf(w, v, fixed), u)
			case !ws.sends[v] && !ws.reachedFromOutside(w, v):
				w.join(int32(from), ws.vertexOf(w, v, listener), u)
			}
		}
	}
	return w
}

// grow adds nodes in breadth-first order until the window has its senders.
func (ws *windows) grow(w *window, centre int32) {
	wanted := windowSenders
	if ws.size <= wholeSenders {
		wanted = len(ws.sends) + 1
	}
	senders := 0
	add := func(nodes []int32) {
		for _, v := range nodes {
			if ws.vertex[v] == none && senders < wanted {
				ws.vertexOf(w, v, free)
				ws.searched[v] = ws.searched[v] || senders <= innerSenders || ws.size <= wholeSenders
				if ws.sends[v] {
					senders++
				}
			}
		}
	}
	add([]int32{centre})
	for i := 0; i < len(w.node) && senders < wanted; i++ {
		add(ws.graph.Reaches(w.node[i]))
		add(ws.graph.ReachedBy(w.node[i]))
	}
}

// vertexOf returns the node's vertex. If the node has none, it gets one of that role.
func (ws *windows) vertexOf(w *window, u int32, r role) int32 {
	if ws.vertex[u] == none {
		ws.vertex[u] = int32(len(w.node))
		ws.touched = append(ws.touched, u)
		w.node = append(w.node, u)
		w.role = append(w.role, r)
		w.sends = append(w.sends, ws.sends[u])
		w.out = append(w.out, nil)
		w.via = append(w.via, nil)
		w.in = append(w.in, nil)
	}
	return ws.vertex[u]
}

func (ws *windows) isInside(w *window, u int32) bool {
	return ws.vertex[u] != none && w.role[ws.vertex[u]] == free
}

func (ws *windows) reachedFromOutside(w *window, v int32) bool {
	return slices.ContainsFunc(ws.graph.ReachedBy(v), func(u int32) bool { return ws.sends[u] && !ws.isInside(w, u) })
}

// rootOf follows an outside sender's parents up to the source or to the edge of the window.
func (ws *windows) rootOf(w *window, u int32) int32 {
	first := len(ws.touched)
	for ws.root[u] == none && ws.parent[u] != none && !ws.isInside(w, ws.parent[u]) {
		ws.touched = append(ws.touched, u)
		u = ws.parent[u]
	}
	if ws.root[u] != none {
		u = ws.root[u]
	}
	for _, below := range ws.touched[first:] {
		ws.root[below] = u
	}
	return u
}

// store puts a solution of the window into the set, and gives its senders new parents.
func (ws *windows) store(w *window, senders []int32) {
	for _, u := range w.node {
		if ws.sends[u] {
			ws.size--
		}
		ws.sends[u], ws.parent[u] = false, none
	}
	for _, vertex := range senders {
		ws.sends[w.node[vertex]] = true
		ws.size++
	}
	for order := []int32{w.source}; len(order) > 0; order = order[1:] {
		from := order[0]
		for i, to := range w.out[from] {
			if v := w.node[to]; ws.sends[v] && ws.parent[v] == none && to != w.source {
				ws.parent[v] = w.via[from][i]
				order = append(order, to)
			}
		}
	}
}
