package sheet

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Canonical is the one spelling of all ids that differ only in their Unicode form, such
// as é written as one character, or as e and an accent.
func Canonical(id string) string { return norm.NFC.String(id) }

// IsLabel reports whether the column holds the labels that graph formats give nodes beside their ids.
func (c *Column) IsLabel() bool { return c.Role == ID && strings.EqualFold(c.Name, "label") }

// Labels is the column of the nodes' labels, or nil.
func (s *Sheet) Labels() *Column {
	if i := slices.IndexFunc(s.Columns, (*Column).IsLabel); i >= 0 {
		return s.Columns[i]
	}
	return nil
}

// LabelsAreNames reports whether every node has a label of its own.
func (s *Sheet) LabelsAreNames() bool {
	labels := s.Labels()
	seen := map[string]bool{"": true}
	for record := range s.Lines {
		seen[Canonical(labels.Cell(record))] = true
	}
	return labels != nil && len(seen) == len(s.Lines)+1
}

// NameByLabels makes the labels the nodes' ids, unless the user has chosen other ids.
func (s *Sheet) NameByLabels() {
	if s.Given.ByName[ID] == "" {
		s.Given.ByName[ID] = s.Labels().Name
	}
}

// Known returns the record of a node that Node has made.
func (s *Sheet) Known(id string) (record int, known bool) {
	record, known = s.records[Canonical(id)]
	return record, known
}
