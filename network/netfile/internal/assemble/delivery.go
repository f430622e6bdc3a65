package assemble

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// Delivery returns the measured delivery ratios, from 0 to 1, by the ids of the links' ends.
// They come from a column of ratios even if the thresholds apply to another quality.
func Delivery(s *sheet.Sheet) (map[[2]string]float64, error) {
	errNone := errors.New("the file gives no delivery ratios: its links need a column such as pdr")
	if s.Links == nil || s.ByRange() {
		return nil, errNone
	}
	s.ApplyChoice()
	columns := &s.Links.Columns
	*columns = slices.DeleteFunc(*columns, func(c *sheet.Column) bool {
		return c.Role == sheet.Quality && (sheet.NamesSignal(c.Name) || !c.Filled())
	})
	isQuality := func(c *sheet.Column) bool { return c.Role == sheet.Quality }
	if !slices.ContainsFunc(*columns, isQuality) {
		return nil, errNone
	}
	if sheet.NamesSignal(s.Given.ByName[sheet.Quality]) {
		s.Given.ByName[sheet.Quality] = ""
	}
	l, graded, err := fromLinks(s)
	if err != nil {
		return nil, err
	}
	// Choosing the quality has taken that role from all other columns.
	column := (*columns)[slices.IndexFunc(*columns, isQuality)]
	whole := 1.0
	if inPercent(column, graded) {
		whole = 100
	}
	ratios := map[[2]string]float64{}
	for _, link := range mergeRepeats(s, graded) {
		if link.quality < 0 || link.quality > whole {
			return nil, fmt.Errorf("%w, and %q has the value %v, which is none", errNone, column.Name, link.quality)
		}
		ratios[[2]string{l.Nodes[link.From].ID, l.Nodes[link.To].ID}] = link.quality / whole
	}
	return ratios, nil
}

// inPercent reports whether the column says so, or is named as a ratio and has values over 1.
func inPercent(c *sheet.Column, graded []gradedLink) bool {
	marked := func(text string) bool { return strings.Contains(text, "%") }
	return marked(c.Name) || slices.ContainsFunc(c.Cells, marked) ||
		sheet.NamesRatio(c.Name) && slices.ContainsFunc(graded, func(link gradedLink) bool { return link.quality > 1 })
}
