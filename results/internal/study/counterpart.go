package study

import (
	"cmp"
	"slices"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/texmath"
)

// drawn identifies a layout with its source, whatever its radio.
type drawn struct {
	seed   uint64
	source string
}

// linkParts lets the series of each part find the instances of the other parts that the plan names.
func (s *Study) linkParts() {
	byName := map[string]map[drawn]*Case{}
	for _, v := range s.Plan.Views() {
		for _, series := range needed(slices.Concat(v.Series, v.Against), v.Measure) {
			part := s.partNamed(series.Part)
			if series.Part == "" || part < 0 || byName[series.Part] != nil {
				continue
			}
			byName[series.Part] = map[drawn]*Case{}
			for _, c := range s.Parts[part] {
				byName[series.Part][drawn{c.Seed, c.Source}] = c
			}
		}
	}
	for _, x := range s.indexes {
		x.counterparts = byName
	}
}

func (s *Study) partNamed(name string) int {
	return slices.IndexFunc(s.Plan.Parts, func(p results.Part) bool { return p.Name == name })
}

// counterpart is the case with the same layout and source in the part that the series
// names, and the series as that part knows it. The case is nil if there is none.
func (c *Case) counterpart(series results.Series) (*Case, results.Series) {
	other := c.index.counterparts[series.Part][drawn{c.Seed, c.Source}]
	series.Part = ""
	return other, series
}

// counterpartLabel is how a series of another part is shown.
func (s *Study) counterpartLabel(series results.Series) string {
	name, part := series.Part, max(0, s.partNamed(series.Part))
	series.Part = ""
	given := texmath.Mark(s.Plan.Labels[s.Name(part, series)+"@"+name])
	return cmp.Or(given, s.Label(part, series)+" ("+cmp.Or(texmath.Mark(s.Plan.Labels["part:"+name]), name)+")")
}
