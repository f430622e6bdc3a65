package graphs

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/xmlfile"
)

// The GraphML attributes that castbench adds for the links that only jam.
const (
	ReachesKey   = "reaches"     // of an edge: false if it only jams
	JamsKnownKey = "jams_listed" // of the graph: true if its edges tell who jams whom
)

// IsGraphML reports whether the text is GraphML.
func IsGraphML(text string) bool { return xmlfile.Root(text) == "graphml" }

type graphML struct {
	*sheet.Sheet
	names    map[string]string // of the attributes, by their key's id
	key      xmlfile.Element   // the last one
	defaults []fallback
	open     []int // the records of the nodes around this point, which may hold graphs
	way      sheet.Way
}

// fallback is an attribute's default.
type fallback struct{ owner, name, value string }

// ReadGraphML reads the nodes and edges of all graphs in the document.
func ReadGraphML(s *sheet.Sheet, text string) error {
	g := &graphML{Sheet: s, names: map[string]string{}}
	s.StartLinks(sheet.Unstated)
	if err := xmlfile.Walk(text, g.start, g.end); err != nil {
		return err
	}
	for _, d := range g.defaults {
		table := &s.Table
		if d.owner == "edge" {
			table = &s.Links.Table
		}
		column, err := table.Key(d.name)
		if err != nil {
			return err
		}
		if column != nil {
			table.Default(column, d.value)
		}
	}
	return nil
}

func (g *graphML) start(e xmlfile.Element) error {
	switch name := e.Name(); {
	case name == "geometry" && len(g.open) > 0: // as yEd places nodes
		return g.SetPosition(g.open[len(g.open)-1], []string{e.Attribute("x"), e.Attribute("y")})
	case e.Within("data"):
	case name == "key":
		g.key = e
		g.names[e.Attribute("id")] = cmp.Or(e.Attribute("attr.name"), e.Attribute("id"))
	case name == "graph" && len(g.open) == 0:
		g.way = sheet.ParseWay(e.Attribute("edgedefault"))
	case name == "node":
		record, err := g.Node(e.Line, e.Attribute("id"))
		g.open = append(g.open, record)
		return err
	case name == "edge":
		if err := g.Links.AddLink(e.Line, e.Attribute("source"), e.Attribute("target")); err != nil {
			return err
		}
		g.Links.SetWay(cmp.Or(sheet.ParseWay(e.Attribute("directed")), g.way))
	case name == "hyperedge":
		return textfile.At(e.Line, errors.New("a hyperedge is no link: replace it by edges"))
	}
	return nil
}

func (g *graphML) end(e xmlfile.Element) error {
	switch name := e.Name(); {
	case slices.Contains(e.Path[:len(e.Path)-1], "data"):
	case name == "node":
		g.open = g.open[:len(g.open)-1]
	case name == "default" && e.Parent() == "key" && len(g.defaults) < sheet.MaxColumns:
		g.defaults = append(g.defaults, fallback{g.key.Attribute("for"), g.names[g.key.Attribute("id")], e.Text})
	case name == "data" && e.Text != "":
		return g.data(e.Parent(), cmp.Or(g.names[e.Attribute("key")], e.Attribute("key")), e.Text)
	}
	return nil
}

func (g *graphML) data(owner, name, value string) error {
	switch {
	case owner == "node":
		return g.Put(g.open[len(g.open)-1], name, value)
	case owner == "edge" && name == ReachesKey:
		if strings.EqualFold(value, "false") {
			g.Links.SetJamOnly()
		}
	case owner == "edge":
		return g.Links.Put(g.Links.Last(), name, value)
	case name == JamsKnownKey:
		g.Links.JamsKnown = strings.EqualFold(value, "true")
	case name != "Source": // the Topology Zoo's is a web address
		g.Setting(name, value)
	}
	return nil
}
