package study

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/castbench/castbench/results"
)

// layouts numbers those of a part. A layout is the independent unit of every
// interval and test.
type layouts struct {
	names  []string         // by number
	latest string           // the last topology drawn at random, whose sources follow one another
	marked map[string]int32 // the number of each mark
}

// number gives that of an instance's layout. It must see the instances in order.
func (l *layouts) number(point *results.Point, in *results.Instance) int32 {
	marks := layoutMarks(point, in)
	if marks == nil {
		if in.Topology != l.latest {
			l.latest = in.Topology
			l.names = append(l.names, in.Topology)
		}
		return int32(len(l.names) - 1)
	}
	if l.marked == nil {
		l.marked = map[string]int32{}
	}
	number := int32(len(l.names))
	for _, mark := range marks {
		if known, ok := l.marked[mark]; ok {
			number = min(number, known)
		}
	}
	if int(number) == len(l.names) {
		l.names = append(l.names, marks[0])
	}
	for _, mark := range marks {
		l.marked[mark] = number
	}
	return number
}

// layoutMarks is what shows that two instances share a layout: any one mark will
// do. A topology that was drawn at random has none, since its seed is its own.
func layoutMarks(point *results.Point, in *results.Instance) []string {
	g := point.Generator
	switch {
	case g == nil:
		// A file's largest component changes with the range, and two files may hold the same positions.
		file := cmp.Or(point.Values["file"], in.Topology)
		return []string{cmp.Or(in.Layout, file), file}
	case fixed(point) && g.Kind == "disk-grid":
		return []string{fmt.Sprintf("disk-grid-a%v", cmp.Or(g.Alpha, 2))} // its nodes depend on α
	case fixed(point):
		return []string{fmt.Sprintf("grid-%dd-n%d", cmp.Or(g.Dimensions, 2), g.Nodes)}
	case in.Best.Problem != "": // the library's seeds do not follow from the settings
		return []string{fmt.Sprintf("%s-%dd-n%d-seed%d", g.Kind, cmp.Or(g.Dimensions, 2), g.Nodes, in.Seed)}
	}
	return nil
}

// fixed reports whether the point's generator gives one network whatever the seed.
func fixed(point *results.Point) bool {
	g := point.Generator
	return g != nil && (g.Kind == "grid" || g.Kind == "disk-grid") && g.RangeRatio <= 1
}

// LayoutName is shared by the cases that make one independent unit.
func (c *Case) LayoutName() string { return c.roster.layouts.names[c.layout] }

// Layouts counts the independent units among the cases.
func Layouts(cases []*Case) int {
	numbers := make([]int32, len(cases))
	for i, c := range cases {
		numbers[i] = c.layout
	}
	slices.Sort(numbers)
	return len(slices.Compact(numbers))
}
