package draw

import (
	"cmp"
	"math"
	"slices"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/figures"
	"github.com/castbench/castbench/results/internal/placement"
	"github.com/castbench/castbench/results/internal/scene"
)

// page is a grid of panels under a legend.
type page struct {
	scene.Scene
	net           *network.Network
	disks         *network.Geometry // nil if the network has no ranges
	view          *placement.View
	order         []int32 // of the nodes, furthest first
	panels        int
	columns       int
	width, height float64 // of a panel's frame
	top           float64
	scale         float64 // points per unit of length
	size          float64 // of a node's mark
}

const (
	gutter      = 6
	titleHeight = 13
	lineHeight  = 11
	// maxBackdrop is the most links, over all panels, that are drawn behind a schedule.
	maxBackdrop = 50_000
)

// newPage makes room for the panels, and writes the footnote below them.
func newPage(net *network.Network, panels, columns int, footnote string) *page {
	p := &page{net: net, view: placement.NewView(net), panels: panels, columns: columns}
	p.Width = figures.DoubleWidth
	p.width = p.Width/float64(columns) - gutter
	bounds := p.view.Bounds
	margin := 0.08 * max(bounds.Width(), bounds.Height())
	if disks, err := net.Geometry(); err == nil {
		p.disks = &disks
		margin = max(margin, 0.4*disks.Longest)
	}
	margin = cmp.Or(margin, 1) // all nodes may be at one spot
	across, up := bounds.Width()+margin, bounds.Height()+margin
	p.scale = p.width / max(across, up/1.2)
	p.height = max(p.scale*up, p.width/5)
	p.size = min(max(math.Sqrt(p.width*p.height/float64(net.Len()))/7, 0.5), 2.5)
	p.top = float64((panels+columns-1)/columns)*(p.height+titleHeight) + 2
	lines := scene.Wrap(escape.Line(footnote), p.Width-gutter, scene.TextSize)
	for i, line := range lines {
		p.Write(line, scene.Point{X: gutter / 2, Y: lineHeight * (float64(len(lines)-i) - 0.5)}, 0, scene.TextSize)
		p.top += lineHeight
	}
	for u := range int32(net.Len()) {
		p.order = append(p.order, u)
	}
	slices.SortStableFunc(p.order, func(u, v int32) int { return cmp.Compare(p.view.Nearness(u), p.view.Nearness(v)) })
	return p
}

func (p *page) inSpace() bool { return p.view.Walls != nil }

// showsLinks reports whether a schedule's panels have the links behind them.
func (p *page) showsLinks() bool { return p.disks == nil && p.panels*p.net.Links() <= maxBackdrop }

// showsInterferenceRanges reports whether interference ends at a range. Summed interference does not.
func (p *page) showsInterferenceRanges() bool {
	_, summed := p.net.SINR()
	return p.disks != nil && !summed
}

// addLegend completes the page's height.
func (p *page) addLegend(looks []look) {
	if p.inSpace() {
		node := look{paint: scene.Paint{Fill: scene.RGB(0x333333)}, size: 1}
		near, far := node.inSpace(1), node.inSpace(0)
		near.name, far.name = "near", "far"
		looks = append(looks, near, far)
	}
	var entries []scene.Entry
	for _, l := range looks {
		sample := func(s *scene.Scene, at scene.Point) { l.draw(s, at.Plus(4, 0), 2.2) }
		entries = append(entries, scene.Entry{Label: l.name, Sample: sample})
	}
	legend := scene.NewLegend(entries, p.Width, len(entries))
	p.Height = p.top + legend.Height()
	legend.Draw(&p.Scene, scene.Point{X: (p.Width - legend.Width()) / 2, Y: p.Height})
}

func (p *page) encode(format string) ([]byte, error) {
	switch format {
	case "pdf":
		return p.PDF()
	case "png":
		return p.PNG()
	case "svg":
		return p.SVG(), nil
	case "tex":
		return p.TikZ(), nil
	}
	return nil, suggest.Unknown("picture format", format, []string{"pdf", "svg", "png", "tex"})
}
