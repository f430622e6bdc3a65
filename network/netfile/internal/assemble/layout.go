// Package assemble makes a network of a sheet, whatever format filled it.
package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// Network makes the network that the sheet describes.
func Network(s *sheet.Sheet) (*network.Network, error) {
	l, err := layout(s)
	if err != nil {
		return nil, err
	}
	return network.New(l)
}

// layout makes nodes of the records, and applies the options.
func layout(s *sheet.Sheet) (network.Layout, error) {
	o := s.Given
	l := network.Layout{Dimensions: 2, Alpha: o.Alpha}
	if len(s.Lines) == 0 {
		return l, errors.New("the file has no nodes")
	}
	chosen, err := s.Choose()
	if err != nil {
		return l, err
	}
	if o.Range != 0 {
		chosen[sheet.Range] = nil
	}
	if l.Nodes, err = nodes(s, chosen, o.SkipMissing); err != nil {
		return l, err
	}
	if chosen[sheet.Lat] != nil {
		if err := project(l.Nodes); err != nil {
			return l, err
		}
	}
	if slices.ContainsFunc(l.Nodes, func(n network.Node) bool { return n.Z != 0 }) {
		l.Dimensions = 3
	}
	if err := fillRanges(s, l.Nodes, o.Range); err != nil {
		return l, err
	}
	if l.Alpha == 0 {
		if l.Alpha, err = number.Setting("alpha", cmp.Or(s.Alpha, "2")); err != nil {
			return l, err
		}
	}
	l.Source, err = find(l.Nodes, cmp.Or(o.Source, s.Source))
	return l, err
}

func nodes(s *sheet.Sheet, chosen [sheet.Roles]*sheet.Column, skipMissing bool) ([]network.Node, error) {
	// Longitude stands in X and latitude in Y until they are projected.
	columns := []*sheet.Column{cmp.Or(chosen[sheet.X], chosen[sheet.Lon]), cmp.Or(chosen[sheet.Y], chosen[sheet.Lat]), chosen[sheet.Z], chosen[sheet.Range]}
	notation, scale := notationOf(s, columns), scales(s, columns)
	nodes := make([]network.Node, 0, len(s.Lines))
	var missing []int
	for record, line := range s.Lines {
		if slices.ContainsFunc(columns[:3], func(c *sheet.Column) bool { return c != nil && !number.Present(c.Cell(record)) }) {
			missing = append(missing, record)
			continue
		}
		var v [4]float64
		for i, c := range columns {
			if !number.Present(c.Cell(record)) {
				continue
			}
			value, err := notation.Parse(c.Cell(record))
			if err == nil && c.Role == sheet.Range && value <= 0 {
				err = fmt.Errorf("%v is not positive", value)
			}
			if err != nil {
				return nil, textfile.At(line, fmt.Errorf("%s: %w", c.Name, err))
			}
			v[i] = value * scale[i]
		}
		id := strconv.Itoa(record)
		if chosen[sheet.ID] != nil {
			id = strings.Clone(chosen[sheet.ID].Cell(record)) // lets the file's text be freed
		}
		if id == "" {
			return nil, textfile.At(line, fmt.Errorf("the record has no %s", chosen[sheet.ID].Name))
		}
		nodes = append(nodes, network.Node{ID: id, X: v[0], Y: v[1], Z: v[2], Range: v[3]})
	}
	if err := reportMissing(s, missing, chosen[sheet.ID], skipMissing); err != nil {
		return nil, err
	}
	return nodes, checkUnique(s, chosen[sheet.ID], missing)
}

// scales returns a factor for each column. Lengths keep their unit, unless the
// file mixes units or has degrees: then they become metres.
func scales(s *sheet.Sheet, columns []*sheet.Column) []float64 {
	scale, units := []float64{1, 1, 1, 1}, map[float64]bool{}
	for _, c := range columns {
		if c != nil && c.Role == sheet.Lat {
			units[1] = true
		} else if c != nil && c.Metres != 0 {
			units[c.Metres] = true
		}
	}
	for i, c := range columns {
		if len(units) > 1 && c != nil && c.Metres != 0 && c.Metres != 1 {
			s.Notice(fmt.Sprintf("converted %q to metres", c.Name))
			scale[i] = c.Metres
		}
	}
	return scale
}

func reportMissing(s *sheet.Sheet, records []int, ids *sheet.Column, skip bool) error {
	if len(records) == 0 {
		return nil
	}
	const most = 50
	var list []string
	for _, record := range records[:min(most, len(records))] {
		list = append(list, strings.TrimPrefix(fmt.Sprintf("%q (line %d)", suggest.Clip(ids.Cell(record)), s.Lines[record]), `"" `))
	}
	if len(records) > most {
		list = append(list, "…")
	}
	message := fmt.Sprintf("%d of %d records have no position (a coordinate is absent, empty or NaN): %s", len(records), len(s.Lines), strings.Join(list, ", "))
	switch {
	case len(records) == len(s.Lines):
		return errors.New(message)
	case !skip:
		return textfile.At(s.Lines[records[0]], errors.New(message+"; leave them out with --skip-missing (skip_missing: true in an experiment)"))
	}
	s.Notice("skipped: " + message)
	return nil
}

func checkUnique(s *sheet.Sheet, ids *sheet.Column, skipped []int) error {
	if ids == nil {
		return nil
	}
	first := make(map[string]int, len(ids.Cells))
	for record, id := range ids.Cells {
		if _, isSkipped := slices.BinarySearch(skipped, record); isSkipped {
			continue
		}
		if line, repeated := first[id]; repeated {
			return textfile.At(s.Lines[record], fmt.Errorf("id %q is repeated from line %d: ids must be unique", suggest.Clip(id), line))
		}
		first[id] = s.Lines[record]
	}
	return nil
}

// fillRanges gives the common range to the nodes that have none of their own.
func fillRanges(s *sheet.Sheet, nodes []network.Node, common float64) (err error) {
	if common == 0 && s.CommonRange != "" {
		if common, err = number.Setting("range", s.CommonRange); err != nil {
			return err
		}
	}
	for i := range nodes {
		if nodes[i].Range = cmp.Or(nodes[i].Range, common); nodes[i].Range == 0 {
			return fmt.Errorf("node %q has no range: give one with --range (range: in an experiment); the smallest range that connects the network is %v",
				suggest.Clip(nodes[i].ID), network.ConnectingRange(nodes))
		}
	}
	return nil
}

func find(nodes []network.Node, id string) (int32, error) {
	if i := slices.IndexFunc(nodes, func(n network.Node) bool { return id == "" || n.ID == id }); i >= 0 {
		return int32(i), nil
	}
	var ids []string
	for _, n := range nodes[:min(len(nodes), 10_000)] {
		ids = append(ids, suggest.Clip(n.ID))
	}
	return 0, suggest.Unknown("source", id, ids)
}

func notationOf(s *sheet.Sheet, columns []*sheet.Column) (n number.Notation) {
	hasComma := func(c *sheet.Column) bool {
		return c != nil && slices.ContainsFunc(c.Cells, func(cell string) bool { return strings.Contains(cell, ",") })
	}
	if !slices.ContainsFunc(columns, hasComma) {
		return number.Notation{Point: true}
	}
	for _, c := range columns {
		for record := range s.Lines {
			n.Observe(c.Cell(record))
		}
	}
	if !n.Point && !n.Comma && s.Semicolons {
		s.Notice("read commas in numbers as decimal commas, as semicolons separate the cells")
		n.Comma = true
	}
	return n
}
