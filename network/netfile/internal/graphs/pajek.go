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

var (
	pajekStart = regexp.MustCompile(`(?i)^"?\*vertices[\s,;"]+\d`)
	pajekField = regexp.MustCompile(`"[^"]*"|[^\s",;]+`)
	pajekTimes = regexp.MustCompile(`\s\[\d[\d,* -]*\]$`)
)

// IsPajek reports whether the text is a Pajek network.
func IsPajek(text string) bool { return sheet.Opens(text, pajekStart.MatchString) }

type pajek struct {
	*sheet.Sheet
	section string
	ids     []string // the numbers of the vertices, from 1
	// firstMode is how many vertices a two-mode network has in its first mode, or 0.
	firstMode int
	cells     int // of the matrix, so far
	line      int
}

// ReadPajek reads the first network of a .net or .paj file. Its vertices go by their
// labels if each has its own, and otherwise by their numbers. The values of lines are weights.
func ReadPajek(s *sheet.Sheet, text string) error {
	p := &pajek{Sheet: s}
	s.StartLinks(sheet.Undirected)
	if err := p.checkSize(text); err != nil {
		return err
	}
	for at, line := range sheet.Lines(text) {
		p.line = at
		more, err := p.readLine(line)
		if err != nil {
			return textfile.At(at, err)
		}
		if !more {
			s.Notice(fmt.Sprintf("took its first network, and ignored the rest from line %d on", at))
			break
		}
	}
	if err := p.endSection(); err != nil {
		return err
	}
	p.dropFlatAxes()
	if s.LabelsAreNames() {
		s.NameByLabels()
	} else if s.Labels() != nil {
		s.Notice("some vertices share a label or have none, so all go by their numbers")
	}
	return nil
}

// checkSize counts the links of a text that is long enough to have too many.
func (p *pajek) checkSize(text string) error {
	if p.Links.Room(len(text)/2) == nil {
		return nil
	}
	links := 0
	section := ""
	for _, line := range sheet.Lines(text) {
		switch {
		case line[0] == '*':
			section = strings.ToLower(strings.Fields(line)[0])
		case section == "*arcs" || section == "*edges":
			links++
		case section == "*arcslist" || section == "*edgeslist":
			links += len(strings.Fields(line)) - 1
		case section == "*matrix":
			links += len(slices.DeleteFunc(strings.Fields(line), isZero))
		}
	}
	return p.Links.Room(links)
}

func isZero(value string) bool { return strings.Trim(value, "0.") == "" }

// readLine reports false at the end of the first network.
func (p *pajek) readLine(line string) (more bool, err error) {
	fields := pajekField.FindAllString(line, -1)
	for i, field := range fields {
		fields[i] = strings.Trim(field, `"`)
	}
	switch {
	case len(fields) == 0:
	case strings.HasPrefix(fields[0], "*"):
		return p.startSection(strings.ToLower(fields[0]), fields[1:])
	case p.section == "":
	case line[len(line)-1] == ']' && pajekTimes.MatchString(line):
		err = errors.New("this is a temporal network, with time intervals: save one moment of it from Pajek")
	case p.section == "*vertices":
		err = p.vertex(fields)
	case p.section == "*matrix":
		err = p.matrixCells(fields)
	case len(fields) < 2 && !strings.HasSuffix(p.section, "list"):
		err = fmt.Errorf("%q does not join two vertices", suggest.Clip(line))
	case strings.HasSuffix(p.section, "list"):
		for i := 1; i < len(fields) && err == nil; i++ {
			err = p.link(fields[0], strings.TrimPrefix(fields[i], "-"), "1")
		}
	case len(fields) > 2 && number.Is(fields[2]):
		err = p.link(fields[0], fields[1], fields[2])
	default:
		err = p.link(fields[0], fields[1], "1")
	}
	return true, err
}

func (p *pajek) startSection(name string, arguments []string) (more bool, err error) {
	if err := p.endSection(); err != nil {
		return false, err
	}
	switch {
	case p.section == "" && name != "*vertices": // the network's name, or a description
		return true, nil
	case p.section == "":
		err = p.addVertices(append(arguments, "", ""))
	case slices.Contains([]string{"*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"}, name):
	case slices.Contains([]string{
		"*network", "*vertices", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy",
	}, name):
		return false, nil
	default:
		err = fmt.Errorf("castbench does not read Pajek's section %s", suggest.Clip(name))
	}
	p.section, p.cells = name, 0
	return true, err
}

func (p *pajek) endSection() error {
	if rows, columns := p.matrixSize(); p.section == "*matrix" && p.cells != rows*columns {
		return fmt.Errorf("the matrix has %d values, where %d rows of %d are due", p.cells, rows, columns)
	}
	p.section = strings.Replace(p.section, "*matrix", "*arcs", 1) // It is checked only once.
	return nil
}

func (p *pajek) addVertices(counts []string) error {
	count, ok := number.Count(counts[0])
	if !ok || count > network.MaxNodes {
		return fmt.Errorf("the count of vertices is %q: the limit is %d", suggest.Clip(counts[0]), network.MaxNodes)
	}
	if first, _ := number.Count(counts[1]); first < count {
		p.firstMode = first
	}
	for i := range count {
		p.ids = append(p.ids, strconv.Itoa(i+1))
		if _, err := p.Node(p.line, p.ids[i]); err != nil {
			return err
		}
	}
	return nil
}

// record is the place of the vertex with that number.
func (p *pajek) record(field string) (int, error) {
	n, ok := number.Count(field)
	if !ok || n < 1 || n > len(p.ids) {
		return 0, fmt.Errorf("%q is not one of the vertices 1 to %d", suggest.Clip(field), len(p.ids))
	}
	return n - 1, nil
}

// vertex reads a number, and perhaps a label and coordinates. What follows them is for drawing.
func (p *pajek) vertex(fields []string) error {
	record, err := p.record(fields[0])
	if err != nil || len(fields) == 1 {
		return err
	}
	p.Lines[record] = p.line
	if err := p.Put(record, "label", fields[1]); err != nil {
		return err
	}
	coordinates := fields[2:]
	if end := slices.IndexFunc(coordinates, func(field string) bool { return !number.Is(field) }); end >= 0 {
		coordinates = coordinates[:end]
	}
	return p.SetPosition(record, coordinates)
}

// dropFlatAxes removes the coordinates that writers fill in when they have none: one z, or one place, for all.
func (p *pajek) dropFlatAxes() {
	varies := func(c *sheet.Column) bool { return len(slices.Compact(slices.Clone(c.Cells))) > 1 }
	placed := slices.ContainsFunc(p.Columns, func(c *sheet.Column) bool { return c.Role.Coordinate() && varies(c) })
	p.Columns = slices.DeleteFunc(p.Columns, func(c *sheet.Column) bool {
		return c.Role.Coordinate() && !placed || c.Role == sheet.Z && !varies(c)
	})
}

func (p *pajek) link(from, to, weight string) error {
	u, err := p.record(from)
	if err != nil {
		return err
	}
	v, err := p.record(to)
	if err != nil {
		return err
	}
	if err := p.Links.AddLink(p.line, p.ids[u], p.ids[v]); err != nil {
		return err
	}
	if !strings.HasPrefix(p.section, "*edges") {
		p.Links.SetWay(sheet.Directed)
	}
	return p.Links.Put(p.Links.Last(), "weight", weight)
}

// matrixSize is square, unless the rows are the first mode and the columns the second.
func (p *pajek) matrixSize() (rows, columns int) {
	if p.firstMode > 0 {
		return p.firstMode, len(p.ids) - p.firstMode
	}
	return len(p.ids), len(p.ids)
}

func (p *pajek) matrixCells(values []string) error {
	rows, columns := p.matrixSize()
	for _, value := range values {
		if p.cells == rows*columns || !number.Is(value) {
			return fmt.Errorf("%q is no value of a matrix of %d rows of %d", suggest.Clip(value), rows, columns)
		}
		from, to := p.ids[p.cells/columns], p.ids[p.firstMode+p.cells%columns]
		p.cells++
		if isZero(value) {
			continue
		}
		if err := p.link(from, to, value); err != nil {
			return err
		}
		if p.firstMode > 0 { // The lines between two modes have no direction.
			if err := p.link(to, from, value); err != nil {
				return err
			}
		}
	}
	return nil
}
