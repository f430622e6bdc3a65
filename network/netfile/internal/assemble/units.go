package assemble

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// unitConverter reads the lengths of a record. They keep their unit, unless the file
// mixes units or has degrees: then they become metres.
type unitConverter struct {
	columns  [4]*sheet.Column // x, y, z and range
	notation number.Notation
	convert  bool
}

func newUnitConverter(s *sheet.Sheet, c chosen) unitConverter {
	u := unitConverter{columns: [...]*sheet.Column{c.across(), c.up(), c[sheet.Z], c[sheet.Range]}}
	u.notation = notationOf(s, u.columns[:]...)
	units := map[float64]bool{}
	if c[sheet.Lat] != nil {
		units[1] = true
	}
	var converted []string
	for _, column := range u.columns {
		if column == nil {
			continue
		}
		inMetres := true
		for _, cell := range column.Cells {
			if _, metres := measure(column, cell); metres != 0 {
				units[metres] = true
				inMetres = inMetres && metres == 1
			}
		}
		if !inMetres {
			converted = append(converted, column.Name)
		}
	}
	u.convert = len(units) > 1
	if u.convert {
		s.Notice(fmt.Sprintf("converted %s to metres", sheet.Quoted(converted)))
	}
	return u
}

// measure splits a cell into its number and the metres in its unit or its column's, if either has one.
func measure(c *sheet.Column, cell string) (value string, metres float64) {
	value, unit := number.CutUnit(cell)
	if number.OfQuality(unit) {
		return cell, 0
	}
	return value, cmp.Or(number.MetresIn(unit), c.Metres)
}

func (u unitConverter) node(record int) (network.Node, error) {
	var v [4]float64
	for i, c := range u.columns {
		if !number.Present(c.Cell(record)) {
			continue
		}
		text, metres := measure(c, c.Cell(record))
		value, err := u.notation.Parse(text)
		if err == nil && c.Role == sheet.Range && value <= 0 {
			err = fmt.Errorf("%v is not positive", value)
		}
		if err != nil {
			return network.Node{}, fmt.Errorf("%s: %w", c.Name, err)
		}
		if u.convert && metres != 0 {
			value *= metres
		}
		v[i] = value
	}
	return network.Node{X: v[0], Y: v[1], Z: v[2], Range: v[3]}, nil
}

// suspectDegrees speaks of positions that could be a place on the globe, and are a
// small patch far from the origin, narrower than the range if there is one.
func suspectDegrees(s *sheet.Sheet, c chosen, nodes []network.Node) {
	low, high := nodes[0], nodes[0]
	for _, n := range nodes {
		low.X = min(low.X, n.X)
		low.Y = min(low.Y, n.Y)
		high.X = max(high.X, n.X)
		high.Y = max(high.Y, n.Y)
	}
	farX, farY := max(-low.X, high.X), max(-low.Y, high.Y)
	extent := max(high.X-low.X, high.Y-low.Y)
	narrow := extent < nodes[0].Range && 3*extent < max(farX, farY)
	if nodes[0].Range == 0 {
		narrow = extent < 1 && 20*extent < max(farX, farY)
	}
	cell := c[sheet.X].Cell(0)
	_, unit := number.CutUnit(cell)
	marked := strings.HasPrefix(unit, "d") || strings.HasSuffix(cell, "°")
	if !marked && (!narrow || len(nodes) < 3 || max(farX, farY) > 180 || min(farX, farY) > 90) {
		return
	}
	lon, lat := c[sheet.X].Name, c[sheet.Y].Name
	if farY > 90 {
		lon, lat = lat, lon
	}
	s.Notice(fmt.Sprintf("the positions are taken as lengths, but look like degrees: if they are, give %s, "+
		"and the range in metres", s.Given.Advice("lon="+lon, "lat="+lat)))
}
