package spec

import (
	"slices"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/generators"
)

// The values of the key layouts.
const (
	separateLayouts = "separate"
	sharedLayouts   = "shared"
)

// parseLayouts lets the part's points share their layouts, if the file asks for that. A file
// that says nothing keeps separate layouts, as earlier releases drew them.
func (e *Experiment) parseLayouts(p *Part, n *yamltree.Node) {
	shared := n.Word(separateLayouts, separateLayouts, sharedLayouts) == sharedLayouts
	if !slices.ContainsFunc(p.Points, Point.random) {
		return // Nothing is drawn, so the layouts are the same anyway.
	}
	if n == nil && slices.Contains(p.Swept, "alpha") {
		e.notice(p.line, "each value of alpha gets networks of its own, so their differences mix with its effect: "+
			"add layouts: shared to keep the networks the same, or layouts: separate to keep these")
	}
	if !shared {
		return
	}
	p.SharedLayouts = true
	if p.Points[0].Own != nil {
		shareOwnLayouts(p.Points)
		return
	}
	var sweep []*generators.Settings
	for _, pt := range p.Points {
		sweep = append(sweep, pt.Generator)
	}
	generators.ShareLayouts(sweep)
}

// random reports whether the point's networks depend on the experiment's seed.
func (pt Point) random() bool {
	if g := pt.Generator; g != nil && pt.Library == nil {
		return g.Kind != "disk-grid" && (g.Kind != "grid" || g.RangeRatio > 1)
	}
	return pt.Command != nil
}
