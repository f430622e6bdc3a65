package network

// walker runs breadth-first searches along reach links, each in time linear in
// what it visits.
type walker struct {
	lists *lists
	seen  []bool
	found []int32
}

func newWalker(l *lists) *walker { return &walker{lists: l, seen: make([]bool, len(l.rows))} }

// from lists u and the nodes that it has a path to. The next search reuses the slice.
func (w *walker) from(u int32) []int32 {
	found := w.beyond(u)
	for _, v := range found {
		w.seen[v] = false
	}
	return found
}

// beyond is from, but what it finds stays seen, and later searches stop there.
func (w *walker) beyond(u int32) []int32 {
	if w.seen[u] {
		return nil
	}
	w.seen[u] = true
	found := append(w.found[:0], u)
	for next := 0; next < len(found) && len(found) < len(w.seen); next++ {
		for _, v := range w.lists.near(found[next]) {
			if !w.seen[v] {
				w.seen[v] = true
				found = append(found, v)
			}
		}
	}
	w.found = found
	return found
}
