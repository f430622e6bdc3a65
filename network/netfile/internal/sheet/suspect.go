package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/network/netfile/internal/number"
)

// sampleSize is how many records a suspicion rests on.
const sampleSize = 50_000

// pairing is how a table's first two columns look as the ends of links.
type pairing struct {
	rows, nodes int
	loops       int  // rows that name one node twice
	mutual      int  // rows whose reverse is listed too
	shared      int  // nodes in both columns
	dense       bool // the ids are nearly all of 0, 1, 2, … or 1, 2, 3, …
	rising      bool // the first id is always the lower
	sorted      bool // by the first id
	// allPairs says that the rows which name one node twice are those of a table of all
	// pairs of nodes, whose third column is a quality. blankDiagonal adds that it is the same in all of them.
	allPairs, blankDiagonal bool
}

func (s *Sheet) pairing() pairing {
	p := pairing{rows: min(len(s.Lines), sampleSize), rising: true, sorted: true}
	const first, second = 1, 2
	sides := map[string]int{}
	listed := map[[2]string]bool{}
	var last, highest int
	for record := range p.rows {
		from := s.Columns[0].Cell(record)
		to := s.Columns[1].Cell(record)
		sides[from] |= first
		sides[to] |= second
		if from == to {
			p.loops++
		} else if listed[[2]string{to, from}] {
			p.mutual += 2
		}
		listed[[2]string{from, to}] = true
		u, counted := number.Count(from)
		v, _ := number.Count(to)
		p.rising = p.rising && counted && u <= v
		p.sorted = p.sorted && counted && u >= last
		highest = max(highest, u, v)
		last = u
	}
	for id, side := range sides {
		if side == first|second {
			p.shared++
		}
		if strings.HasPrefix(id, "-") {
			return pairing{}
		}
	}
	p.nodes = len(sides)
	p.dense = float64(p.nodes) >= 0.9*float64(highest)
	if len(s.Columns) == 3 && p.loops > 1 {
		constant, varied := s.diagonal(p.rows)
		graded := LikeQualities(s.Columns[2])
		p.allPairs = varied && (constant || graded)
		p.blankDiagonal = varied && constant && graded
	}
	return p
}

// diagonal reports whether the third column is constant in the rows that name one node
// twice, and whether it has other values elsewhere. Flat ground has none.
func (s *Sheet) diagonal(rows int) (constant, varied bool) {
	on, all := map[string]bool{}, map[string]bool{}
	for record := range rows {
		value := s.Columns[2].Cell(record)
		all[value] = true
		if s.Columns[0].Cell(record) == s.Columns[1].Cell(record) {
			on[value] = true
		}
	}
	return len(on) == 1, len(all) > len(on)
}

// plausible reports whether pairs of integers could well be links. A grid of
// positions is none, since it includes its diagonal.
func (p pairing) plausible() bool {
	patterned := p.dense || 2*p.mutual >= p.rows || p.rising && p.rows >= 10
	return p.rows >= 3 && p.shared > 0 && (10*p.loops < p.nodes || p.allPairs) && patterned
}

// evident reports whether the pairs also have an order that positions lack.
func (p pairing) evident() bool {
	ordered := 2*p.mutual >= p.rows || p.rising || p.sorted
	return p.plausible() && (p.loops == 0 || p.blankDiagonal) && 2*p.shared >= p.nodes && ordered
}

// LikeQualities reports whether a column holds gains in decibels, or ratios.
func LikeQualities(c *Column) bool {
	gains, ratios := true, true
	fractions := false
	for _, cell := range c.Cells[:min(len(c.Cells), sampleSize)] {
		if !number.Present(cell) {
			continue
		}
		value, unit := number.CutUnit(cell)
		if number.OfQuality(unit) {
			return true
		}
		v, err := number.Notation{Comma: strings.Contains(cell, ",")}.Parse(value)
		if err != nil {
			return false
		}
		gains = gains && v < 0 && v >= -200
		ratios = ratios && v >= 0 && v <= 1
		fractions = fractions || v > 0 && v < 1
	}
	return gains || ratios && fractions
}

// guessLinks returns the roles of a table that lists links, or nil for one that
// is to be read as positions. Where it could be either, it says so.
func (s *Sheet) guessLinks(shapes []shape) ([]Role, error) {
	width := len(shapes)
	roles := []Role{From, To, Quality}[:min(width, 3)]
	words := shapes[0].text && shapes[1].text
	if !words && (!shapes[0].integers || !shapes[1].integers) {
		return nil, nil
	}
	if s.Given.HasThreshold() {
		if width > 3 {
			return nil, fmt.Errorf("cannot tell which of the %d columns is the quality: "+
				"say so as in --columns from,to,-,quality", width)
		}
		return roles, nil
	}
	if width > 2 && !words && shapes[0].distinct == len(s.Lines) {
		return nil, nil // ids
	}
	p := s.pairing()
	graded := width == 3 && LikeQualities(s.Columns[2])
	switch {
	case words:
		return s.guessNamedLinks(shapes, p, graded)
	case !p.plausible():
		return nil, nil
	case graded && (s.Given.Range == 0 || p.evident()):
		return roles, nil
	}
	return nil, s.suspectLinks(width)
}

// suspectLinks speaks of a table that could be links or positions. A range says
// that it is positions. Without one the user must choose.
func (s *Sheet) suspectLinks(width int) error {
	asLinks, asPositions := "from,to", "x,y"
	if width > 2 {
		asLinks = "from,to (or --columns from,to,quality with --reach-threshold Q)"
		asPositions = "x,y,z"
	}
	const suspicion = "this looks like a link list, as its first two columns hold the same ids"
	if s.Given.Range == 0 || width > 3 {
		return fmt.Errorf("%s: read it as one with --columns %s, or as positions with --columns %s and --range R",
			suspicion, asLinks, asPositions)
	}
	s.Notice(fmt.Sprintf("read as positions, but %s: if it is one, give --columns %s and no range; "+
		"if not, --columns %s", suspicion, asLinks, asPositions))
	return nil
}

// guessTrace returns the roles of a table that lists nodes again at later times,
// or nil. Only a decimal point tells the times from the ids.
func (s *Sheet) guessTrace(shapes []shape) ([]Role, error) {
	width := len(shapes)
	if width < 4 || width > 5 || s.Given.HasThreshold() || shapes[2].text || shapes[3].text {
		return nil, nil
	}
	axes := []Role{X, Y, Z}[:width-2]
	repeats := func(sh shape) bool { return (sh.integers || sh.text) && sh.distinct < len(s.Lines) }
	decimal := func(sh shape) bool { return !sh.integers && !sh.text }
	idFirst := repeats(shapes[0]) && s.advances(s.Columns[0], s.Columns[1])
	timeFirst := repeats(shapes[1]) && !shapes[0].increasing && s.advances(s.Columns[1], s.Columns[0])
	switch {
	case idFirst && (decimal(shapes[1]) || shapes[0].text):
		return append([]Role{ID, Time}, axes...), nil
	case timeFirst && decimal(shapes[0]) && shapes[1].distinct > 1:
		return append([]Role{Time, ID}, axes...), nil
	case idFirst && timeFirst && !s.pairing().plausible():
		return nil, fmt.Errorf("%w; a trace of movement is --columns id,time,x,y or --columns time,id,x,y",
			ErrNoGuess(width))
	case width == 4 && decimal(shapes[1]) && allZero(s.Columns[1]):
		s.Notice("the second column is 0 throughout: if it is the time of a trace, give --columns id,time,x,y")
	}
	return nil, nil
}

// advances reports whether time never runs backwards for a node, and sometimes forwards.
func (s *Sheet) advances(ids, times *Column) bool {
	latest := map[string]float64{}
	advanced := false
	for record := range s.Lines {
		t, ok := number.Simple(strings.Replace(times.Cell(record), ",", ".", 1))
		before, seen := latest[ids.Cell(record)]
		if !ok || t < before {
			return false
		}
		advanced = advanced || seen && t > before
		latest[ids.Cell(record)] = t
	}
	return advanced
}

func allZero(c *Column) bool {
	return len(c.Cells) > 1 && !slices.ContainsFunc(c.Cells, func(cell string) bool {
		return strings.Trim(cell, "0.,") != ""
	})
}
