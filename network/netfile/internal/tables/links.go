package tables

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// findLinkHeader looks among the first rows for one that names both ends of a
// link, above a row as wide.
func findLinkHeader(s *sheet.Sheet, text string) (dialect, *row) {
	const firstRows = 100
	for _, separator := range separators(s) {
		d := sample(sheet.Head(text), separator, hasEnds)
		for i, r := range d.sample[:min(len(d.sample), firstRows)] {
			if len(r.cells) < 2 {
				continue
			}
			below := slices.IndexFunc(d.sample[i+1:], func(r row) bool { return !r.comment })
			if below < 0 {
				break
			}
			extra := len(d.sample[i+1+below].cells) - len(r.cells)
			numbered := extra == 1 && d.sample[i+1+below].cells[0] == "1" && !r.comment
			if (extra == 0 || numbered) && (!r.comment || !hasRecordAbove(d, i)) && s.Given.NamesEnds(r.cells) {
				d.width = len(r.cells) + extra
				if d.headsLinks(s, r) {
					return d, &r
				}
			}
		}
	}
	return dialect{}, nil
}

func hasRecordAbove(d dialect, i int) bool {
	return slices.ContainsFunc(d.sample[:i], func(r row) bool { return !r.comment && hasNumbers(r) })
}

// readLinks reads a table of links with a header.
func readLinks(s *sheet.Sheet, text string, d dialect, header row) error {
	s.Semicolons = d.separator == ';'
	links := s.StartLinks(sheet.Unstated)
	links.Measured = true
	names, start := withUnits(header.cells, header.line+1, d.sample)
	columns := make([]*sheet.Column, len(names))
	for i, name := range names {
		switch order := s.Given.InOrder; {
		case order == nil:
			columns[i] = links.AddNamed(name)
		case i < len(order) && order[i] != sheet.Ignored:
			columns[i] = links.Add(order[i])
		}
	}
	return d.fill(s, &links.Table, text, header.cells, start, columns)
}

var (
	networkXLine = regexp.MustCompile(`^([^{\s,;]+|\(.*?\))[\s,;]+([^{\s,;]+|\(.*?\))[\s,;]+"?\{(.*)\}"?$`)
	pythonItem   = regexp.MustCompile(`['"](\w+)['"]\s*:\s*(?:[\w.]+\()?([^,()]*)`)
)

// IsNetworkX reports whether the text is an edge list with a dictionary on each line.
func IsNetworkX(text string) bool { return sheet.Opens(text, networkXLine.MatchString) }

// ReadNetworkX reads lines such as "a b {'pdr': 0.9}".
func ReadNetworkX(s *sheet.Sheet, text string) error {
	links := s.StartLinks(sheet.Unstated)
	if err := links.Expect(text, func(_ int, line string) bool { return strings.Contains(line, "{") }); err != nil {
		return err
	}
	var titles []int
	for at, line := range sheet.Lines(text) {
		m := networkXLine.FindStringSubmatch(line)
		if m == nil && len(links.Lines) == 0 {
			titles = append(titles, at)
			continue
		}
		if m == nil {
			return textfile.At(at, fmt.Errorf("%q is not two nodes and a dictionary, as in a b {}", suggest.Clip(line)))
		}
		if err := links.AddLink(at, m[1], m[2]); err != nil {
			return err
		}
		for _, item := range pythonItem.FindAllStringSubmatch(m[3], sheet.MaxColumns) {
			if err := links.Put(links.Last(), item[1], strings.Trim(item[2], `'" `)); err != nil {
				return err
			}
		}
	}
	if len(titles) > len(links.Lines) || len(titles) > 0 && len(links.Lines) == 1 { // as in "struct empty {}"
		return sheet.ErrNoTable
	}
	s.Skipped(titles)
	return nil
}
