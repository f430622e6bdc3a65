// Package simulators reads the scenario files of network simulators.
package simulators

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/xmlfile"
)

// IsCooja reports whether the text is a Cooja simulation.
func IsCooja(text string) bool { return xmlfile.Root(text) == "simconf" }

type cooja struct {
	*sheet.Sheet
	fields       map[string]*sheet.Column
	medium       string // the class of the radio medium, without its package
	interference string
	from, to     string // of the edge being read
}

// ReadCooja reads the motes of a Cooja simulation, which stand under <simulation>
// or under their <motetype>, and the ranges or the edges of its radio medium.
func ReadCooja(s *sheet.Sheet, text string) error {
	c := &cooja{Sheet: s, fields: map[string]*sheet.Column{}}
	for _, role := range []sheet.Role{sheet.ID, sheet.X, sheet.Y, sheet.Z} {
		c.fields[role.String()] = s.Add(role)
	}
	if err := xmlfile.Walk(text, c.start, c.end); err != nil {
		return err
	}
	if len(c.fields["id"].Cells) == 0 {
		c.fields["id"].Role = sheet.Ignored
	}
	s.Default(c.fields["z"], "0")
	return c.setRanges()
}

func inMote(e xmlfile.Element) bool { return e.Within("mote") && !e.Within("plugin") }
func inEdge(e xmlfile.Element) bool { return e.Within("edge") && e.Within("radiomedium") }

func (c *cooja) start(e xmlfile.Element) error {
	switch name := e.Name(); {
	case name == "mote" && inMote(e):
		return c.AddRecord(e.Line)
	case name == "pos" && inMote(e):
		for _, a := range e.Attributes {
			c.fields[strings.ToLower(a.Name.Local)].Set(c.Last(), strings.TrimSpace(a.Value))
		}
	case name == "edge" && inEdge(e):
		if c.Links == nil {
			c.StartLinks(sheet.Directed)
		}
		c.from = ""
		c.to = ""
		return c.Links.AddRecord(e.Line)
	}
	return nil
}

func (c *cooja) end(e xmlfile.Element) error {
	switch name := e.Name(); {
	case inMote(e):
		c.fields[name].Set(c.Last(), e.Text)
	case name == "radiomedium":
		c.medium = e.Text[strings.LastIndex(e.Text, ".")+1:]
	case name == "transmitting_range":
		c.CommonRange = e.Text
	case name == "interference_range":
		c.interference = e.Text
	case !inEdge(e) || c.Links == nil || len(c.Links.Lines) == 0:
	case name == "source" || name == "src":
		c.from = e.Text
	case name == "radio" || name == "dest":
		c.to = cmp.Or(c.to, e.Text)
	case name == "edge":
		c.Links.SetEnds(c.from, c.to)
	default:
		return c.Links.Put(c.Links.Last(), name, e.Text)
	}
	return nil
}

// logisticLossRange is the transmitting range of LogisticLoss, in metres, unless the file sets another.
const logisticLossRange = "20"

// setRanges takes the range and alpha from the radio medium.
func (c *cooja) setRanges() error {
	switch c.medium {
	case "LogisticLoss": // It interferes only as far as it transmits.
		c.CommonRange = cmp.Or(c.CommonRange, logisticLossRange)
		c.interference = c.CommonRange
	case "", "UDGM", "UDGMConstantLoss", "DirectedGraphMedium":
	default:
		if c.Links == nil {
			c.Notice(fmt.Sprintf("castbench does not model its radio medium, %s: the nodes are read as disks",
				suggest.Clip(c.medium)))
		}
	}
	if c.CommonRange == "" || c.interference == "" {
		return nil
	}
	reach, reachErr := number.Setting("transmitting_range", c.CommonRange)
	jam, jamErr := number.Setting("interference_range", c.interference)
	if err := cmp.Or(reachErr, jamErr); err != nil {
		return err
	}
	c.SetAlpha(reach, jam)
	return nil
}
