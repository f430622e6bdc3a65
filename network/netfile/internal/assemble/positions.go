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

// fromPositions makes a node of each record.
func fromPositions(s *sheet.Sheet) (l network.Layout, err error) {
	if len(s.Lines) == 0 {
		return l, errors.New("the file has no nodes")
	}
	if s.Given.ByName[sheet.ID] != "" { // the user's ids replace the format's
		s.Columns = slices.DeleteFunc(s.Columns, func(c *sheet.Column) bool { return c.Rank == sheet.Fixed })
	}
	c, err := choosePositions(s)
	if err != nil {
		return l, err
	}
	if c.across() == nil {
		return l, fmt.Errorf("found no positions: of %s, none are x and y, or lat and lon (name them with %s, "+
			"or the ends of links with --columns from=NAME,to=NAME)",
			sheet.Quoted(s.Names()), s.Given.Advice("x=NAME", "y=NAME"))
	}
	firstPositions(s, &c)
	periodic := usesWake(s, &c)
	c.report(s, s.Unused)
	if s.Given.Range != 0 {
		c[sheet.Range] = nil
	}
	dropPartialHeights(s, &c)
	var records []int
	l.Nodes, records, err = placed(s, c)
	if err == nil && periodic {
		l.DutyCycle, err = dutyCycle(s, c[sheet.Wake], records, len(records))
	}
	if err != nil {
		return l, err
	}
	if c[sheet.Lat] != nil {
		if err := project(l.Nodes); err != nil {
			return l, c.adviseOnDegrees(s, err)
		}
	}
	l.Dimensions = dimensions(l.Nodes)
	err = fillRanges(s, l.Nodes)
	if c[sheet.X] != nil && !s.Given.Names(sheet.X) {
		suspectDegrees(s, c, l.Nodes)
	}
	return l, err
}

func dimensions(nodes []network.Node) int {
	if slices.ContainsFunc(nodes, func(n network.Node) bool { return n.Z != 0 }) {
		return 3
	}
	return 2
}

// Longitude stands in X and latitude in Y until they are projected.
func (c chosen) across() *sheet.Column { return cmp.Or(c[sheet.X], c[sheet.Lon]) }
func (c chosen) up() *sheet.Column     { return cmp.Or(c[sheet.Y], c[sheet.Lat]) }

// choosePositions picks x and y, or else latitude and longitude, or neither.
func choosePositions(s *sheet.Sheet) (chosen, error) {
	c, err := choose(&s.Table, s.Given.Choice,
		sheet.ID, sheet.X, sheet.Y, sheet.Z, sheet.Lat, sheet.Lon, sheet.Range, sheet.Time, sheet.Wake)
	planar := c[sheet.X] != nil && c[sheet.Y] != nil
	globe := c[sheet.Lat] != nil && c[sheet.Lon] != nil && (!planar || c[sheet.Lat].Rank < c[sheet.X].Rank)
	keep := map[sheet.Role]bool{
		sheet.X: planar && !globe, sheet.Y: planar && !globe,
		sheet.Lat: globe, sheet.Lon: globe,
	}
	for _, r := range []sheet.Role{sheet.X, sheet.Y, sheet.Lat, sheet.Lon} {
		if c[r] == nil || keep[r] {
			continue
		}
		if planar || globe {
			s.Ignore(c[r].Name)
		}
		c[r] = nil
	}
	return c, err
}

// firstPositions keeps each node's earliest record of a trace.
func firstPositions(s *sheet.Sheet, c *chosen) {
	times := c[sheet.Time]
	if times == nil {
		return
	}
	moment := func(record int) float64 { // 0 for a date, which leaves the file's order
		t, _ := number.Simple(strings.Replace(times.Cell(record), ",", ".", 1))
		return t
	}
	place := map[string]int{}
	var kept []int
	for record := range s.Lines {
		id := sheet.Canonical(c[sheet.ID].Cell(record))
		i, seen := place[id]
		if !seen || id == "" {
			place[id] = len(kept)
			kept = append(kept, record)
		} else if moment(record) < moment(kept[i]) {
			kept[i] = record
		}
	}
	if len(kept) == len(s.Lines) {
		s.Ignore(times.Name)
		c[sheet.Time] = nil
		return
	}
	s.Notice(fmt.Sprintf("took each node's first position, and ignored %d later ones", len(s.Lines)-len(kept)))
	s.Keep(kept)
}

func (c chosen) onGround(record int) bool {
	return number.Present(c.across().Cell(record)) && number.Present(c.up().Cell(record))
}

// dropPartialHeights reads the network as flat if only some nodes have a height.
func dropPartialHeights(s *sheet.Sheet, c *chosen) {
	if c[sheet.Z] == nil || s.Given.SkipMissing {
		return
	}
	var flat []int
	for record, line := range s.Lines {
		if c.onGround(record) && !number.Present(c[sheet.Z].Cell(record)) {
			flat = append(flat, line)
		}
	}
	if len(flat) > 0 {
		s.Notice(fmt.Sprintf("%d of %d nodes have no %q, the first on line %d, so the network is read as flat: "+
			"to keep the heights, fill them in or leave those nodes out with --skip-missing",
			len(flat), len(s.Lines), c[sheet.Z].Name, flat[0]))
		c[sheet.Z] = nil
	}
}

// placed makes nodes of the records that have a position, and returns those records.
func placed(s *sheet.Sheet, c chosen) ([]network.Node, []int, error) {
	units := newUnitConverter(s, c)
	nodes := make([]network.Node, 0, len(s.Lines))
	records := make([]int, 0, len(s.Lines))
	var missing []int
	for record, line := range s.Lines {
		if !c.onGround(record) || c[sheet.Z] != nil && !number.Present(c[sheet.Z].Cell(record)) {
			missing = append(missing, record)
			continue
		}
		n, err := units.node(record)
		if err != nil {
			return nil, nil, textfile.At(line, err)
		}
		n.ID = c.id(record)
		if n.ID == "" {
			return nil, nil, textfile.At(line, fmt.Errorf("the record has no %s", c[sheet.ID].Name))
		}
		nodes = append(nodes, n)
		records = append(records, record)
	}
	if err := reportMissing(s, missing, c[sheet.ID]); err != nil {
		return nil, nil, err
	}
	return nodes, records, checkUnique(s, c[sheet.ID], missing)
}

func (c chosen) id(record int) string {
	if c[sheet.ID] == nil {
		return strconv.Itoa(record)
	}
	return strings.Clone(c[sheet.ID].Cell(record)) // lets the file's text be freed
}

func reportMissing(s *sheet.Sheet, records []int, ids *sheet.Column) error {
	if len(records) == 0 {
		return nil
	}
	const most = 50
	var list []string
	for _, record := range records[:min(most, len(records))] {
		item := fmt.Sprintf("%q (line %d)", suggest.Clip(ids.Cell(record)), s.Lines[record])
		list = append(list, strings.TrimPrefix(item, `"" `))
	}
	if len(records) > most {
		list = append(list, "…")
	}
	message := fmt.Sprintf("%d of %d records have no position (a coordinate is absent, empty or NaN): %s",
		len(records), len(s.Lines), strings.Join(list, ", "))
	switch {
	case len(records) == len(s.Lines):
		return errors.New(message)
	case !s.Given.SkipMissing:
		const advice = "; leave them out with --skip-missing (skip_missing: true in an experiment)"
		return textfile.At(s.Lines[records[0]], errors.New(message+advice))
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
		if !s.Verbatim {
			id = sheet.Canonical(id)
		}
		if line, repeated := first[id]; repeated {
			return textfile.At(s.Lines[record], fmt.Errorf("id %q is repeated from line %d: ids must be unique%s",
				suggest.Clip(id), line, traceAdvice(s)))
		}
		first[id] = s.Lines[record]
	}
	return nil
}

// traceAdvice says how to read repeated ids as a trace of movement, if a column could be its time.
func traceAdvice(s *sheet.Sheet) string {
	const advice = " (if this is a trace of movement, name its time as in %s)"
	switch {
	case len(s.Unused) > 0 && s.Given.InOrder == nil:
		return fmt.Sprintf(advice, s.Given.Advice("time=NAME"))
	case s.Has(sheet.Z):
		return fmt.Sprintf(advice, "--columns id,time,x,y")
	}
	return ""
}

// fillRanges gives the common range to the nodes that have none of their own.
func fillRanges(s *sheet.Sheet, nodes []network.Node) (err error) {
	common := s.Given.Range
	if common == 0 && s.CommonRange != "" {
		common, err = number.Setting("range", s.CommonRange)
		if err != nil {
			return err
		}
	}
	for i := range nodes {
		nodes[i].Range = cmp.Or(nodes[i].Range, common)
		if nodes[i].Range == 0 {
			return fmt.Errorf("node %q has no range: give one with --range R (range: in an experiment); %s",
				suggest.Clip(nodes[i].ID), network.RangeAdvice(nodes))
		}
	}
	return nil
}
