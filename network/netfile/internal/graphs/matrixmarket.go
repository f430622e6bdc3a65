package graphs

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

var matrixMarketBanner = regexp.MustCompile(`(?i)\A\s*%%?MatrixMarket\b(.*)`)

// IsMatrixMarket reports whether the text starts with the banner of a Matrix Market file.
func IsMatrixMarket(text string) bool { return matrixMarketBanner.MatchString(sheet.Head(text)) }

type matrixMarket struct {
	*sheet.Sheet
	dense, pattern, symmetric bool

	ids         []string // from 1
	stated      int      // entries
	entries     int
	row, column int // of a dense matrix's next entry, from 0
	values      *sheet.Column
}

// ReadMatrixMarket reads a square matrix, each of whose entries other than 0 is a link
// from its row to its column. Nodes are numbered from 1.
func ReadMatrixMarket(s *sheet.Sheet, text string) error {
	m := &matrixMarket{Sheet: s}
	if err := m.readBanner(matrixMarketBanner.FindStringSubmatch(sheet.Head(text))[1]); err != nil {
		return err
	}
	s.StartLinks(sheet.Directed)
	if m.symmetric {
		s.Links.Way = sheet.Undirected
	}
	m.values = s.Links.Add(sheet.Quality)
	sizeLine := 0
	for at, line := range sheet.Lines(text) {
		read := m.readEntry
		if sizeLine == 0 {
			sizeLine, read = at, m.readSize
		}
		if err := read(at, sheet.Fields(line)); err != nil {
			return textfile.At(at, err)
		}
	}
	if m.entries != m.stated {
		return textfile.At(sizeLine, fmt.Errorf("%d entries are announced, but there are %d: is the file whole?",
			m.stated, m.entries))
	}
	m.judgeValues()
	return m.addNodes(sizeLine)
}

func (m *matrixMarket) readBanner(banner string) error {
	words := sheet.Fields(strings.ToLower(strings.TrimRight(banner, ",; \t")))
	if len(words) < 4 {
		return errors.New(`the Matrix Market banner must be like "%%MatrixMarket matrix coordinate real general"`)
	}
	for i, known := range [][]string{
		{"matrix"}, {"coordinate", "array"}, {"real", "double", "integer", "unsigned-integer", "pattern"},
		{"general", "symmetric"},
	} {
		if !slices.Contains(known, words[i]) {
			return fmt.Errorf("a Matrix Market file that is %q holds no network: it must be %s",
				suggest.Clip(words[i]), strings.Join(known, " or "))
		}
	}
	m.dense, m.pattern, m.symmetric = words[1] == "array", words[2] == "pattern", words[3] == "symmetric"
	return nil
}

func (m *matrixMarket) readSize(_ int, fields []string) error {
	fields = append(fields, "", "", "")
	rows, rowsOK := number.Count(fields[0])
	columns, columnsOK := number.Count(fields[1])
	stated, statedOK := number.Count(fields[2])
	switch {
	case !rowsOK || !columnsOK || statedOK == m.dense:
		return errors.New("expected the numbers of rows and columns, and in a coordinate file that of the entries")
	case rows != columns:
		return fmt.Errorf("the matrix has %d rows and %d columns, but that of a network is square", rows, columns)
	case rows > network.MaxNodes:
		return fmt.Errorf("the file is over the limit of %d nodes", network.MaxNodes)
	case m.dense && m.symmetric:
		stated = rows * (rows + 1) / 2
	case m.dense:
		stated = rows * rows
	}
	if err := m.Links.Room(stated); err != nil {
		return err
	}
	m.stated = stated
	for i := range rows {
		m.ids = append(m.ids, strconv.Itoa(i+1))
	}
	return nil
}

func (m *matrixMarket) readEntry(line int, fields []string) error {
	if m.entries++; m.entries > m.stated {
		return fmt.Errorf("there are more entries than the %d announced", m.stated)
	}
	if m.dense { // It runs down each column, from the diagonal if it is symmetric.
		fields = append([]string{m.ids[m.row], m.ids[m.column]}, fields...)
		if m.row++; m.row == len(m.ids) {
			m.row, m.column = 0, m.column+1
			if m.symmetric {
				m.row = m.column
			}
		}
	}
	if m.pattern {
		fields = append(fields[:min(len(fields), 2)], "1")
	}
	if len(fields) != 3 {
		return errors.New("expected a row, a column and, unless the matrix is a pattern, a value")
	}
	row, _ := number.Count(fields[0])
	column, _ := number.Count(fields[1])
	if min(row, column) < 1 || max(row, column) > len(m.ids) {
		return fmt.Errorf("the row and the column must be from 1 to %d", len(m.ids))
	}
	value, err := number.Setting("value", fields[2])
	if err != nil && number.Present(fields[2]) {
		return err
	}
	if value == 0 && (m.dense || !m.Given.HasThreshold()) {
		return nil
	}
	if value == 0 { // It is no link at any threshold, though it names its nodes.
		fields[2] = "NA"
	}
	err = m.Links.AddLink(line, m.ids[row-1], m.ids[column-1])
	m.values.Set(m.Links.Last(), fields[2])
	return err
}

// judgeValues keeps the values as qualities if the user expects some, or if they look like gains or ratios.
func (m *matrixMarket) judgeValues() {
	if m.Given.HasThreshold() && !m.pattern || m.Given.InOrder == nil && sheet.LikeQualities(m.values) {
		return
	}
	m.values.Role = sheet.Ignored
	weighted := slices.ContainsFunc(m.values.Cells, func(cell string) bool {
		value, _ := number.Simple(cell)
		return value != 1
	})
	if weighted {
		m.Notice("every entry other than 0 is a link: if higher values are better links, give --reach-threshold Q")
	}
}

// addNodes lists the nodes by their numbers. To a user who reads the entries as a list
// of links, they come in the order in which the links name them, as in any such list.
func (m *matrixMarket) addNodes(line int) (err error) {
	asList := m.Given.Names(sheet.From) || m.Given.HasThreshold() && !m.symmetric && !m.dense
	for _, id := range m.ids {
		if asList {
			err = m.Links.AddLink(line, id, id)
		} else {
			_, err = m.Node(line, id)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
