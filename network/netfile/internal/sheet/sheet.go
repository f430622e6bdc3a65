// Package sheet is what every reader fills: a file's nodes and links as cells of
// text, and what their columns mean.
package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/number"
)

// Sheet is the content of a file, before any of it is interpreted.
type Sheet struct {
	Given  Given
	Notice func(string)

	Table        // of the nodes
	Links *Links // nil if the file has none

	Source, Alpha, CommonRange, Period string // if the file states them
	SINR                               *SINR  // nil if the file has no such model

	Separator  rune // between a table's cells, if the format says which
	Blanks     bool // between cells, as between the words of any text
	Semicolons bool // between cells, which goes with decimal commas
	// Verbatim marks a file that castbench wrote, whose every id and setting is meant as it stands.
	Verbatim bool

	ids     *Column        // of the nodes that Node has made
	records map[string]int // by those ids, in Canonical form
	titled  bool           // lines above or among the records were skipped
	held    []string       // the notices of a Draft
}

// SINR is the physical model as a file states it. What it leaves out is empty.
type SINR struct{ Exponent, Threshold, Margin string }

// Given is what the user says of a file. See netfile.Options.
type Given struct {
	Choice
	Range, Alpha                 float64
	ReachThreshold, JamThreshold *float64
	Source                       string
	SkipMissing                  bool
	Radio                        network.Radio
	Repeats                      Repeats
	Config                       string
	// Include reads a file by its path from this file's folder. It is nil if there is no such folder.
	Include func(path string) (string, error)
}

// HasThreshold reports whether the user expects links with qualities.
func (g Given) HasThreshold() bool { return g.ReachThreshold != nil || g.JamThreshold != nil }

// WantsLinks reports whether the user has said that the file lists links.
func (g Given) WantsLinks() bool { return g.HasThreshold() || g.Names(From, To, Quality) }

// New returns an empty sheet.
func New(given Given, notice func(string)) *Sheet {
	nodes := Table{meaning: given.Meaning, limit: network.MaxNodes, noun: "nodes"}
	if given.WantsLinks() && !given.Names(ID) { // a table may turn out to list them
		nodes.limit = MaxLinks
		nodes.noun = "links"
	}
	return &Sheet{Given: given, Notice: notice, Table: nodes}
}

// Draft returns an empty sheet on which to try a reading. It holds back its notices.
func (s *Sheet) Draft(given Given) *Sheet {
	draft := New(given, nil)
	draft.Notice = func(message string) { draft.held = append(draft.held, message) }
	return draft
}

// Adopt takes the content of a draft, and gives its notices.
func (s *Sheet) Adopt(draft *Sheet) {
	given, notice, held := s.Given, s.Notice, s.held
	*s = *draft
	s.Given, s.Notice, s.held = given, notice, held
	for _, message := range draft.held {
		notice(message)
	}
}

// Node returns the record of the node with this id, which it adds if it is new.
// It serves formats that name a node in several places. Their ids outrank all
// attributes.
func (s *Sheet) Node(line int, id string) (int, error) {
	if s.ids == nil {
		s.ids = s.Add(ID)
		s.ids.Rank = Fixed
		s.records = map[string]int{}
	}
	key := Canonical(id)
	if record, known := s.records[key]; known {
		return record, nil
	}
	if id == "" {
		return 0, textfile.At(line, errors.New("a node has no id"))
	}
	if err := s.AddRecord(line); err != nil {
		return 0, err
	}
	record := len(s.Lines) - 1
	s.records[key] = record
	s.ids.Set(record, id)
	return record, nil
}

// HasPositions reports whether some columns could hold the nodes' positions.
func (s *Sheet) HasPositions() bool {
	return s.Has(X) && s.Has(Y) || s.Has(Lat) && s.Has(Lon)
}

// ByRange reports whether positions and ranges define the network, whatever links
// the file may list: a range says "use the positions".
func (s *Sheet) ByRange() bool {
	if s.Given.Range != 0 {
		return true
	}
	if s.Given.WantsLinks() || s.Links != nil && s.Links.Definitive {
		return false
	}
	return s.HasPositions() && (s.CommonRange != "" || s.Has(Range))
}

// Skipped says which lines were left out as no part of the data.
func (s *Sheet) Skipped(lines []int) {
	if len(lines) == 0 {
		return
	}
	s.titled = true
	var list []string
	for _, line := range lines[:min(len(lines), MaxColumns)] {
		list = append(list, fmt.Sprintf("line %d", line))
	}
	if len(lines) > MaxColumns {
		list = append(list, "…")
	}
	s.Notice("skipped as a title, comment or total: " + strings.Join(list, ", "))
}

// SetPosition fills a node's x, y and perhaps z.
func (s *Sheet) SetPosition(record int, coordinates []string) error {
	for i, cell := range coordinates[:min(len(coordinates), 3)] {
		if err := s.Put(record, (X + Role(i)).String(), cell); err != nil {
			return err
		}
	}
	return nil
}

// Setting takes what a file says of its whole network, and reports whether the key means something.
func (s *Sheet) Setting(key, value string) bool {
	key = strings.ToLower(key)
	if part, ofSINR := strings.CutPrefix(key, "sinr_"); ofSINR {
		return s.setSINR(part, value)
	}
	switch {
	case key == "alpha":
		s.Alpha = value
	case key == "source":
		s.Source = value
	case key == "period":
		s.Period = value
	case Interpret(key).Role == Range:
		s.CommonRange = value
	default:
		return false
	}
	return true
}

func (s *Sheet) setSINR(part, value string) bool {
	model := cmp.Or(s.SINR, &SINR{})
	switch part {
	case "exponent":
		model.Exponent = value
	case "threshold":
		model.Threshold = value
	case "margin":
		model.Margin = value
	default:
		return false
	}
	s.SINR = model
	return true
}

// SetAlpha derives alpha from a transmission range and an interference range.
func (s *Sheet) SetAlpha(reach, jam float64) {
	if jam < reach {
		s.Notice("its interference range is below its transmitting range, so the file's alpha is taken as 1")
	}
	if reach > 0 {
		s.Alpha = number.Format(max(1, jam/reach))
	}
}
