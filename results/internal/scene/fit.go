package scene

import (
	"slices"
	"sort"
	"strings"

	"github.com/castbench/castbench/results/internal/abbreviate"
	"github.com/castbench/castbench/results/internal/escape"
)

const (
	ellipsis = "…"
	// maxKept is more characters than any line has room for.
	maxKept = 200
	// maxLines is the most lines that Wrap makes.
	maxLines = 3
)

// Shorten cuts text to a width, at TextSize. It cuts the middle, since names
// that begin alike tend to differ at their end.
func Shorten(words string, width float64) string {
	if Width(words, TextSize) <= width {
		return words
	}
	runes := []rune(escape.Line(words))
	cut := func(kept int) string {
		return string(runes[:kept-kept/2]) + ellipsis + string(runes[len(runes)-kept/2:])
	}
	tooWide := func(kept int) bool { return Width(cut(kept+1), TextSize) > width }
	return cut(sort.Search(min(len(runes)-1, maxKept), tooWide))
}

// ShortenAll cuts each name to a width, at TextSize, so that names which differ still do.
func ShortenAll(names []string, width float64) []string {
	fits := func(name string) bool { return Width(name, TextSize) <= width }
	names = slices.Clone(names)
	for i, name := range names {
		if !fits(name) {
			names[i] = escape.Line(name) // A formula cannot be cut.
		}
	}
	return abbreviate.Distinct(names, fits)
}

// Wrap breaks text into at most three lines of a width. Empty text has none.
func Wrap(words string, width, size float64) (lines []string) {
	for word := range strings.FieldsSeq(words) {
		last := len(lines) - 1
		if last < 0 || len(lines) < maxLines && Width(lines[last]+" "+word, size) > width {
			lines = append(lines, word)
		} else {
			lines[last] += " " + word
		}
	}
	for i, line := range lines {
		lines[i] = Shorten(line, width*TextSize/size)
	}
	return lines
}
