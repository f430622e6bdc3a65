package graphs

import (
	"cmp"
	"errors"
	"fmt"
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
	stated   map[string]bool   // the attributes that the graph has
	key      xmlfile.Element   // the last one
	defaults []attributeDefault
	open     []int       // the records of the nodes around this point, which may hold graphs
	ways     []sheet.Way // of the graphs around this point
	graphs   int         // at the top
}

// attributeDefault is the value of an attribute where none is given.
type attributeDefault struct{ owner, name, value string }

// ReadGraphML reads the nodes and edges of all graphs in the document.
func ReadGraphML(s *sheet.Sheet, text string) error {
	g := &graphML{
		Sheet: s, names: map[string]string{}, stated: map[string]bool{}, ways: []sheet.Way{sheet.Unstated},
	}
	s.StartLinks(sheet.Unstated)
	if err := xmlfile.Walk(text, g.start, g.end); err != nil {
		return err
	}
	if g.graphs > 1 {
		s.Notice(fmt.Sprintf("joined its %d graphs into one network", g.graphs))
	}
	for _, d := range g.defaults {
		if err := g.applyDefault(d); err != nil {
			return err
		}
	}
	return nil
}

// applyDefault fills in an attribute wherever it is absent. A key is for "all" unless it says otherwise.
func (g *graphML) applyDefault(d attributeDefault) error {
	owns := func(owner string) bool { return cmp.Or(d.owner, "all") == "all" || d.owner == owner }
	if owns("graph") && !g.stated[d.name] && (d.owner == "graph" || !strings.EqualFold(d.name, "source")) {
		g.setting(d.name, d.value)
	}
	for owner, table := range map[string]*sheet.Table{"node": &g.Table, "edge": &g.Links.Table} {
		if !owns(owner) {
			continue
		}
		if owner == "edge" && d.name == ReachesKey && parseBool(d.value) == "false" {
			return fmt.Errorf("castbench does not read false as the default of %q: write it on each edge", ReachesKey)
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

// parseBool also reads 1 and 0, which XML Schema allows for true and false.
func parseBool(text string) string {
	text = strings.ToLower(strings.TrimSpace(text))
	return cmp.Or(map[string]string{"1": "true", "0": "false"}[text], text)
}

func (g *graphML) start(e xmlfile.Element) error {
	switch name := e.Name(); {
	case name == "geometry" && len(g.open) > 0: // as yEd places nodes
		return g.SetPosition(g.open[len(g.open)-1], []string{e.Attribute("x"), e.Attribute("y")})
	case e.Within("data"):
	case name == "key":
		g.key = e
		g.names[e.Attribute("id")] = cmp.Or(e.Attribute("attr.name"), e.Attribute("id"))
	case name == "graph":
		if len(g.ways) == 1 {
			g.graphs++
		}
		g.ways = append(g.ways, cmp.Or(sheet.ParseWay(e.Attribute("edgedefault")), g.ways[len(g.ways)-1]))
	case name == "node":
		record, err := g.Node(e.Line, e.Attribute("id"))
		g.open = append(g.open, record)
		return err
	case name == "edge":
		if err := g.Links.AddLink(e.Line, e.Attribute("source"), e.Attribute("target")); err != nil {
			return err
		}
		g.Links.SetWay(cmp.Or(sheet.ParseWay(parseBool(e.Attribute("directed"))), g.ways[len(g.ways)-1]))
	case name == "hyperedge":
		return textfile.At(e.Line, errors.New("a hyperedge is no link: replace it by edges"))
	case name == "locator":
		return textfile.At(e.Line, errors.New("a locator keeps a part of the graph elsewhere: put it in this file"))
	}
	return nil
}

func (g *graphML) end(e xmlfile.Element) error {
	switch name := e.Name(); {
	case slices.Contains(e.Path[:len(e.Path)-1], "data"):
	case name == "node":
		g.open = g.open[:len(g.open)-1]
	case name == "graph":
		g.ways = g.ways[:len(g.ways)-1]
	case name == "default" && e.Parent() == "key" && g.matters(g.names[g.key.Attribute("id")]):
		name := g.names[g.key.Attribute("id")]
		g.defaults = append(g.defaults, attributeDefault{g.key.Attribute("for"), name, e.Text})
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
		if parseBool(value) == "false" {
			g.Links.SetJamOnly()
		}
	case owner == "edge":
		return g.Links.Put(g.Links.Last(), name, value)
	default:
		g.stated[name] = true
		g.setting(name, value)
	}
	return nil
}

func (g *graphML) setting(name, value string) {
	switch name {
	case JamsKnownKey:
		g.Links.JamsKnown = parseBool(value) == "true"
	case "Source": // the Topology Zoo's is a web address
	default:
		g.Setting(name, value)
	}
}

// matters reports whether an attribute's default is worth the time of applying it to all nodes and edges.
func (g *graphML) matters(name string) bool {
	known := g.Given.Meaning(name).Role != sheet.Ignored || g.Given.LinkMeaning(name).Role != sheet.Ignored
	return len(g.defaults) < sheet.MaxColumns || known && len(g.defaults) < 4*sheet.MaxColumns
}
