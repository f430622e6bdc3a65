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
	names  []string // by number
	marked map[layoutMark]int32
}

// layoutMark is a seed or a name. Instances that have one in common share a layout.
type layoutMark struct {
	seed uint64
	name string
}

// number gives that of an instance's layout.
func (l *layouts) number(point *results.Point, in *results.Instance) int32 {
	if l.marked == nil {
		l.marked = map[layoutMark]int32{}
	}
	marks := layoutMarks(point, in)
	number := int32(len(l.names))
	for _, mark := range marks {
		if known, ok := l.marked[mark]; ok {
			number = min(number, known)
		}
	}
	if int(number) == len(l.names) {
		l.names = append(l.names, cmp.Or(marks[0].name, in.Topology))
	}
	for _, mark := range marks {
		l.marked[mark] = number
	}
	return number
}

func layoutMarks(point *results.Point, in *results.Instance) []layoutMark {
	g := point.Generator
	switch {
	case g == nil && point.Command == nil:
		// A file's largest component changes with the range, and two files may hold the same positions.
		file := cmp.Or(point.Values["file"], in.Topology)
		return []layoutMark{{name: cmp.Or(in.Layout, file)}, {name: file}}
	case g == nil && in.Layout != "": // the user's program may give one layout for several seeds
		return []layoutMark{{name: in.Layout}, {seed: in.Seed}}
	case fixed(point) && g.Kind == "disk-grid":
		return []layoutMark{{name: fmt.Sprintf("disk-grid-a%v", cmp.Or(g.Alpha, 2))}} // its nodes depend on α
	case fixed(point):
		return []layoutMark{{name: fmt.Sprintf("grid-%dd-n%d", cmp.Or(g.Dimensions, 2), g.Nodes)}}
	case in.Best.Problem != "" && g != nil: // the library's seeds do not follow from the settings
		return []layoutMark{{name: fmt.Sprintf("%s-%dd-n%d-seed%d", g.Kind, cmp.Or(g.Dimensions, 2), g.Nodes, in.Seed)}}
	case in.Seed == 0:
		return []layoutMark{{name: in.Topology}}
	}
	return []layoutMark{{seed: in.Seed}}
}

// fixed reports whether the point's generator gives one network whatever the seed.
func fixed(point *results.Point) bool {
	g := point.Generator
	return g != nil && (g.Kind == "grid" || g.Kind == "disk-grid") && g.RangeRatio <= 1 && g.Period == 0
}

// LayoutName is shared by the cases that make one independent unit.
func (c *Case) LayoutName() string { return c.index.layouts.names[c.layout] }

// Layouts counts the independent units among the cases.
func Layouts(cases []*Case) int {
	numbers := make([]int32, len(cases))
	for i, c := range cases {
		numbers[i] = c.layout
	}
	slices.Sort(numbers)
	return len(slices.Compact(numbers))
}
