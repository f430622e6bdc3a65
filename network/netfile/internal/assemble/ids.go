package assemble

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// mostNamed is how many ids a warning gives as examples.
const mostNamed = 5

// Find returns the index of the source with that id, or of the first node for "".
func Find(nodes []network.Node, id string) (int32, error) {
	i := slices.IndexFunc(nodes, func(n network.Node) bool { return id == "" || n.ID == id })
	if i < 0 {
		canonical := sheet.Canonical(id)
		i = slices.IndexFunc(nodes, func(n network.Node) bool { return sheet.Canonical(n.ID) == canonical })
	}
	if i >= 0 {
		return int32(i), nil
	}
	var ids []string
	for _, n := range nodes[:min(len(nodes), 10_000)] {
		ids = append(ids, suggest.Clip(n.ID))
	}
	return 0, suggest.Unknown("source", id, ids)
}

// resolveSource returns the id of the source. If no node has the name that was given
// as its id, the name may be a node's label, or the number that its format gives it.
func resolveSource(s *sheet.Sheet) string {
	name := cmp.Or(s.Given.Source, s.Source)
	columns := slices.DeleteFunc(slices.Clone(s.Columns), func(c *sheet.Column) bool { return c.Role != sheet.ID })
	if name == "" || len(columns) < 2 {
		return name
	}
	ids := cmp.Or(userIDs(s), slices.MinFunc(columns, func(a, b *sheet.Column) int { return a.Rank - b.Rank }))
	canonical := sheet.Canonical(name)
	named := func(cell string) bool { return sheet.Canonical(cell) == canonical }
	if slices.ContainsFunc(ids.Cells, named) {
		return name
	}
	for _, c := range columns {
		record := slices.IndexFunc(c.Cells, named)
		if record < 0 || !c.IsLabel() && c.Rank != sheet.Fixed || slices.ContainsFunc(c.Cells[record+1:], named) {
			continue
		}
		id := cmp.Or(ids.Cell(record), name)
		s.Notice(fmt.Sprintf("the source is node %q, whose %s is %q", suggest.Clip(id), c.Name, suggest.Clip(name)))
		return id
	}
	return name
}

// userIDs is the attribute that the user has chosen to stand for a format's own ids, or nil.
func userIDs(s *sheet.Sheet) *sheet.Column {
	for _, c := range s.Columns {
		if c.Role == sheet.ID && c.Rank == sheet.Chosen {
			return c
		}
	}
	return nil
}

// noteCaseTwins warns of ids that differ only in letter case, as that is often a slip.
func noteCaseTwins(s *sheet.Sheet, nodes []network.Node) {
	if s.Verbatim {
		return
	}
	warn := func(a, b string) {
		s.Notice(fmt.Sprintf("the ids %q and %q differ only in letter case, and are taken as two nodes",
			suggest.Clip(a), suggest.Clip(b)))
	}
	capitalised := map[string]string{} // by their spelling in lower case
	for _, n := range nodes {
		lower := strings.ToLower(n.ID)
		if lower == n.ID {
			continue
		}
		if twin, found := capitalised[lower]; found && twin != n.ID {
			warn(twin, n.ID)
			return
		}
		capitalised[lower] = n.ID
	}
	for _, n := range nodes {
		if twin, found := capitalised[n.ID]; found {
			warn(twin, n.ID)
			return
		}
	}
}
