package main

import (
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
)

// gridCell is one network of BenchmarkGrid, with the bounds that exact reached.
type gridCell struct {
	problem                          string
	dimensions, alpha, nodes, degree int
	lower, upper                     int
}

// Lengths in the picture, in pixels.
const (
	cellWidth, cellHeight = 72, 26
	rowLabelWidth         = 84
	headingRows           = 3 // the problem, the nodes and the degree
)

// readGrid returns the cells of each problem. Of several rounds it takes the last.
func readGrid(path string) (map[string][]gridCell, error) {
	r, err := readResults(path)
	if err != nil {
		return nil, err
	}
	cells := map[string][]gridCell{}
	for _, m := range r.order {
		settings, isGrid := strings.CutPrefix(m.benchmark, "Grid/problem=")
		if !isGrid || m.unit != "upper-bound" {
			continue
		}
		var c gridCell
		c.problem, settings, _ = strings.Cut(settings, "/")
		const name = "dimensions=%d/alpha=%d/nodes=%d/degree=%d"
		if _, err := fmt.Sscanf(settings, name, &c.dimensions, &c.alpha, &c.nodes, &c.degree); err != nil {
			return nil, fmt.Errorf("%s: %s: %w", path, m.benchmark, err)
		}
		upper, lower := r.values[m], r.values[measure{m.benchmark, "lower-bound"}]
		c.lower, c.upper = int(lower[len(lower)-1]), int(upper[len(upper)-1])
		cells[c.problem] = append(cells[c.problem], c)
	}
	if len(cells) == 0 {
		return nil, fmt.Errorf("%s has no results of the grid: run make bench BENCH=Grid", path)
	}
	return cells, nil
}

// drawGrid writes an SVG picture with a table for each problem, and prints the totals.
func drawGrid(out io.Writer, picture, path string) error {
	cells, err := readGrid(path)
	if err != nil {
		return err
	}
	var svg strings.Builder
	width, top := 0, 0
	for _, problem := range slices.Sorted(maps.Keys(cells)) {
		title := gridTitle(cells[problem])
		_, _ = fmt.Fprintln(out, title)
		fmt.Fprintf(&svg, `<g transform="translate(0 %d)">`+"\n", top)
		columns, rows := drawGridTable(&svg, title, cells[problem])
		svg.WriteString("</g>\n")
		width = max(width, rowLabelWidth+columns*cellWidth)
		top += (headingRows+rows)*cellHeight + cellHeight/2
	}
	const document = `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" ` +
		`font-size="13" text-anchor="middle">` + "\n" +
		`<rect width="100%%" height="100%%" fill="white"/>` + "\n%s</svg>\n"
	return os.WriteFile(picture, fmt.Appendf(nil, document, width, top, svg.String()), 0o666)
}

func gridTitle(cells []gridCell) string {
	proven, gap := 0, 0
	for _, c := range cells {
		if c.lower == c.upper {
			proven++
		}
		gap += c.upper - c.lower
	}
	return fmt.Sprintf("%s: %d of %d proven, and %d slots between the bounds in total",
		cells[0].problem, proven, len(cells), gap)
}

// drawGridTable has a row for each space and α, and a column for each size and degree.
// A proven optimum is dark, so that it stands out in grey print too.
func drawGridTable(svg *strings.Builder, title string, cells []gridCell) (columnCount, rowCount int) {
	text := func(x, row int, style, words string) {
		fmt.Fprintf(svg, `<text x="%d" y="%d" %s>%s</text>`+"\n", x, row*cellHeight+cellHeight*2/3, style, words)
	}
	text(0, 0, `text-anchor="start" font-weight="bold"`, title)
	var columns, rows [][2]int
	for _, c := range cells {
		column, newColumn := place(&columns, [2]int{c.nodes, c.degree})
		row, newRow := place(&rows, [2]int{c.dimensions, c.alpha})
		x, row := rowLabelWidth+column*cellWidth, headingRows+row
		if newColumn {
			text(x+cellWidth/2, 1, "", fmt.Sprint("n = ", c.nodes))
			text(x+cellWidth/2, 2, "", fmt.Sprint("degree ", c.degree))
		}
		if newRow {
			text(0, row, `text-anchor="start"`, fmt.Sprintf("%dD, α = %d", c.dimensions, c.alpha))
		}
		fill, ink, bounds := "#1b6e53", "white", fmt.Sprint(c.upper)
		if c.lower < c.upper {
			fill, ink, bounds = "#fbe9d0", "black", fmt.Sprintf("%d–%d", c.lower, c.upper)
		}
		fmt.Fprintf(svg, `<rect x="%d" y="%d" width="%d" height="%d" fill="%s" stroke="white" stroke-width="2"/>`+"\n",
			x, row*cellHeight, cellWidth, cellHeight, fill)
		text(x+cellWidth/2, row, `fill="`+ink+`"`, bounds)
	}
	return len(columns), len(rows)
}

// place returns the index of a key in a list, to which it is added if it is new.
func place(keys *[][2]int, key [2]int) (index int, added bool) {
	if i := slices.Index(*keys, key); i >= 0 {
		return i, false
	}
	*keys = append(*keys, key)
	return len(*keys) - 1, true
}
