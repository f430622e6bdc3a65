package scene

import (
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode"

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

// ShortenAll cuts each name to a width, so that names which differ still do. Where
// cutting the middle would make some equal, it cuts what they have in common instead.
// If even that does not tell them apart, they are numbered.
func ShortenAll(names []string, width float64) []string {
	short := make([]string, len(names))
	for i, name := range names {
		short[i] = Shorten(name, width)
	}
	for _, group := range collisions(names, short) {
		for k, part := range differingParts(names, group) {
			short[group[k]] = Shorten(part, width)
		}
	}
	for _, group := range collisions(names, short) {
		for _, i := range group {
			number := " (" + strconv.Itoa(i+1) + ")"
			short[i] = Shorten(names[i], width-Width(number, TextSize)) + number
		}
	}
	return short
}

// collisions groups the places of names that differ, but have one short form.
func collisions(names, short []string) (groups [][]int) {
	places := map[string][]int{}
	for i, name := range short {
		places[name] = append(places[name], i)
	}
	for i, name := range short {
		group := places[name]
		if group[0] == i && slices.ContainsFunc(group, func(k int) bool { return names[k] != names[i] }) {
			groups = append(groups, group)
		}
	}
	return groups
}

// differingParts is the names at some places, with an ellipsis for the start and
// for the end that they share. It cuts no number in two.
func differingParts(names []string, places []int) (parts []string) {
	first := []rune(escape.Line(names[places[0]]))
	start, end, shortest := len(first), len(first), len(first)
	for _, i := range places {
		name := []rune(escape.Line(names[i]))
		shortest = min(shortest, len(name))
		start = sharedLength(min(start, len(name)), func(k int) bool { return name[k] == first[k] })
		end = sharedLength(min(end, len(name)), func(k int) bool { return name[len(name)-1-k] == first[len(first)-1-k] })
	}
	end = min(end, shortest-start)
	for start > 0 && unicode.IsDigit(first[start-1]) {
		start--
	}
	for end > 0 && unicode.IsDigit(first[len(first)-end]) {
		end--
	}
	for _, i := range places {
		name := []rune(escape.Line(names[i]))
		part := string(name[start : len(name)-end])
		parts = append(parts, strings.Repeat(ellipsis, min(start, 1))+part+strings.Repeat(ellipsis, min(end, 1)))
	}
	return parts
}

// sharedLength counts the places from 0 that pass the test, up to a limit.
func sharedLength(limit int, same func(int) bool) int {
	length := 0
	for length < limit && same(length) {
		length++
	}
	return length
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
