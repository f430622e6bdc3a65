package tables

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// widestPositions is the most columns that a table of positions can have without a header.
const widestPositions = 6

// matrix is a table with a row and a column for each node.
type matrix struct {
	text      string
	separator rune
	start     int      // the line of the first node's row
	titles    []int    // the lines above it that play no part
	size      int      // the nodes
	labelled  bool     // each row starts with its node's id
	heads     []string // the columns' ids, if they have any
	doubt     string   // a notice, if its first row and column could be either labels or values
}

// outline is what is kept of a row while the table's shape is judged.
type outline struct {
	line, width int
	first       string
}

// findMatrix returns nil if the table is no matrix.
func findMatrix(s *sheet.Sheet, text string, d dialect) (*matrix, error) {
	if !s.Given.Empty() && !s.Given.Matrix {
		return nil, nil
	}
	m, top, shape := outlineMatrix(s, text, d)
	if len(shape) >= 2 && m.fit(s, top, shape) {
		return m, nil
	}
	if s.Given.Matrix {
		return nil, errors.New("this is no matrix: it needs as many rows of numbers as it has columns")
	}
	return nil, checkLabels(top, shape)
}

// outlineMatrix returns the first row and the shape of all rows, unless they are too many for a matrix.
func outlineMatrix(s *sheet.Sheet, text string, d dialect) (m *matrix, top []string, shape []outline) {
	if !d.typical() { // a triangle may have few numbers
		d, _ = detect(s, text, func(r row) bool { return len(r.cells) > 2 })
	}
	m = &matrix{text: text, separator: d.separator}
	for r := range rows(text, d.separator) {
		switch {
		case r.err != nil || len(shape) > d.width+1:
			return m, nil, nil
		case r.comment:
		case top == nil && (len(r.cells) < d.width-1 || r.filled() == 1 && !number.Is(r.cells[len(r.cells)-1])):
			m.titles = append(m.titles, r.line)
		default:
			if top == nil {
				top = r.cells
			}
			shape = append(shape, outline{r.line, len(r.cells), r.cells[0]})
		}
	}
	return m, top, shape
}

// fit decides whether the rows, the columns, both or neither have labels.
func (m *matrix) fit(s *sheet.Sheet, top []string, shape []outline) bool {
	width := shape[len(shape)-1].width
	below := len(shape) - 1
	if heads := labels(top, shape[1:]); heads != nil && width > below && m.hasLabels(s.Given, top, shape) {
		m.place(shape[1:], true, heads)
		return true
	}
	if s.Given.Matrix && s.Given.Names(sheet.ID) {
		m.place(shape, true, nil)
		return width == len(shape)+1
	}
	isName := func(cell string) bool { return number.Present(cell) && !number.IsMeasure(cell) }
	named := slices.ContainsFunc(top, func(cell string) bool { return s.Given.Meaning(cell).Role.Coordinate() })
	counted := len(top) > 2 && (top[0] == "0" || top[0] == "1") && top[2] == strconv.Itoa(2+int(top[0][0]-'0'))
	switch {
	case named && width < 24, s.Given.NamesEnds(top):
		return false
	case width == below && len(top) == width && (all(top, isName) || counted && !s.Given.Matrix):
		m.place(shape[1:], false, top)
	case width == len(shape)+1 && isName(top[0]):
		m.place(shape, true, nil)
	case width == len(shape), width == len(shape)+1 && top[len(top)-1] == "":
		m.place(shape, false, nil)
	default:
		return false
	}
	return m.plausible(s.Given)
}

func (m *matrix) place(body []outline, labelled bool, heads []string) {
	m.start = body[0].line
	m.size = len(body)
	m.labelled = labelled
	m.heads = heads
}

// plausible tells a matrix from positions or links that happen to be as many as
// their columns: it is wider than those, or has one value all along its diagonal.
func (m *matrix) plausible(given sheet.Given) bool {
	diagonal := map[string]bool{}
	for i, r := range m.rows() {
		cells := m.values(r)
		if !all(cells, func(cell string) bool { return absent(cell) || number.IsMeasure(cell) }) {
			return false
		}
		if i < len(cells) {
			diagonal[cells[i]] = true
		}
	}
	return given.Matrix || m.size > widestPositions || given.Range == 0 && len(diagonal) == 1 && m.size > 2
}

func (m *matrix) rows() iter.Seq2[int, row] {
	return func(yield func(int, row) bool) {
		i := 0
		for r := range rows(m.text, m.separator) {
			if r.comment || r.line < m.start {
				continue
			}
			if !yield(i, r) {
				return
			}
			i++
		}
	}
}

func (m *matrix) values(r row) []string {
	if m.labelled {
		return r.cells[1:]
	}
	return r.cells
}

var zero = regexp.MustCompile(`(?i)^(-?0*[.,]?0*(e[-+]?\d+)?|false|-?inf(inity)?)$`)

// absent reports whether a cell says that there is no link.
func absent(cell string) bool {
	return cell == "0" || cell != "1" && (!number.Present(cell) || zero.MatchString(cell))
}

// read lists the links from row to column. The diagonal is ignored.
func (m *matrix) read(s *sheet.Sheet) error {
	s.Skipped(m.titles)
	s.Semicolons = m.separator == ';'
	if m.doubt != "" {
		s.Notice(m.doubt)
	}
	ids, err := m.nodes(s)
	if err != nil {
		return err
	}
	heads := ids
	if m.heads != nil {
		heads = respelt(s, m.heads, ids)
	}
	links := s.StartLinks(sheet.Directed)
	if err := m.checkSize(links, ids, heads); err != nil {
		return err
	}
	quality := links.Add(sheet.Quality)
	var above, below, graded bool
	for i, r := range m.rows() {
		cells := m.values(r)
		if len(cells) > m.size && cells[m.size] != "" || len(cells) < m.size && m.separator == ' ' {
			return textfile.At(r.line, fmt.Errorf("the row has %d values, in a matrix of %d nodes", len(cells), m.size))
		}
		for j, cell := range cells[:min(len(cells), m.size)] {
			if ids[i] == heads[j] || absent(cell) {
				continue
			}
			if err := links.AddLink(r.line, ids[i], heads[j]); err != nil {
				return err
			}
			if strings.EqualFold(cell, "true") {
				cell = "1"
			}
			quality.Set(links.Last(), cell)
			value, _ := number.Simple(strings.Replace(cell, ",", ".", 1))
			graded = graded || value != 1
			above = above || j > i
			below = below || j < i
		}
	}
	if !graded && !s.Given.HasThreshold() {
		quality.Role = sheet.Ignored
	}
	way := "from row to column"
	if above != below {
		links.Way = sheet.Undirected
		way = "both ways, as only one triangle is filled"
	}
	s.Notice(fmt.Sprintf("read a matrix of %d nodes, in which 0 is no link; links run %s", m.size, way))
	return nil
}

// checkSize refuses a matrix with too many links before any is stored.
func (m *matrix) checkSize(links *sheet.Links, ids, heads []string) error {
	if links.Room(m.size*m.size) == nil {
		return nil
	}
	count := 0
	for i, r := range m.rows() {
		cells := m.values(r)
		for j, cell := range cells[:min(len(cells), m.size)] {
			if !absent(cell) && ids[i] != heads[j] {
				count++
			}
		}
	}
	return links.Room(count)
}

// nodes adds a node for each row, and returns their ids.
func (m *matrix) nodes(s *sheet.Sheet) ([]string, error) {
	var ids []string
	for i, r := range m.rows() {
		id := strconv.Itoa(i)
		if m.labelled {
			id = r.cells[0]
		} else if m.heads != nil {
			id = m.heads[i]
		}
		record, err := s.Node(r.line, id)
		if err != nil {
			return nil, err
		}
		if record != i {
			return nil, textfile.At(r.line, fmt.Errorf("the matrix has two nodes called %q", suggest.Clip(id)))
		}
		ids = append(ids, id)
	}
	return ids, nil
}
