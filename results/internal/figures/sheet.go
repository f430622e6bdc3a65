package figures

import (
	"cmp"
	"image/color"
	"math"

	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/scene"
)

// sheet is charts in rows and columns, with one legend. Its zero values are defaults.
type sheet struct {
	charts        []*Chart
	columns       int
	double        bool
	width, height float64
	place         string // of the legend
	lettered      bool   // The charts are panels (a), (b), …

	fixed    bool // its width is the user's, in TeX too
	keys     []Curve
	legend   scene.Legend
	grid     scene.Box // of the charts
	margins  margins   // the same for every chart, so that their frames line up
	headroom float64   // between the frames and the titles
}

// margins is the room between a chart's frame and the sides of its cell.
type margins struct{ left, right, bottom, top float64 }

const (
	labelSize  = 9
	lineHeight = 11
	tickLength = 3
)

func (s sheet) figure(name, caption string, data [][]string) *Figure {
	narrow := sheet{charts: s.charts, lettered: s.lettered}
	if s.place == "none" {
		narrow.place = s.place
	}
	s.arrange()
	f := &Figure{Name: name, Caption: caption, Scene: s.draw(), TeX: s.pgfplots(caption), Data: data}
	if f.Wide() {
		narrow.columns = 1
		narrow.arrange()
		f.Narrow = narrow.draw()
	}
	return f
}

// arrange fills in the defaults, and finds the room of everything.
func (s *sheet) arrange() {
	s.fixed = s.width > 0
	if !s.fixed {
		s.width = SingleWidth
		if s.double {
			s.width = DoubleWidth
		}
	}
	s.place = cmp.Or(s.place, "top")
	s.columns = min(cmp.Or(s.columns, s.usualColumns()), len(s.charts))
	s.layOut()
	s.fitAxes()
}

// usualColumns fills the rows evenly, with no chart narrower than a quarter of a page.
func (s *sheet) usualColumns() int {
	most := max(1, int(s.width/(SingleWidth/2)))
	if len(s.charts) > 4 {
		most = min(most, 3)
	}
	rows := (len(s.charts) + most - 1) / most
	return (len(s.charts) + rows - 1) / rows
}

func (s *sheet) rows() int { return (len(s.charts) + s.columns - 1) / s.columns }

// layOut divides the sheet between the legend and the charts.
func (s *sheet) layOut() {
	s.findKeys()
	s.legend = s.newLegend(1)
	var beside, above, below float64
	switch s.place {
	case "top":
		above = s.legend.Height()
	case "bottom":
		below = s.legend.Height()
	case "right":
		beside = s.legend.Width()
	}
	if s.height == 0 {
		s.height = above + below + float64(s.rows())*s.usualHeight((s.width-beside)/float64(s.columns))
		s.height = max(s.height, s.legend.Height())
	}
	s.grid = scene.Box{Low: scene.Point{Y: below}, High: scene.Point{X: s.width - beside, Y: s.height - above}}
}

// findKeys lists the legend's entries. One that several charts share comes once.
func (s *sheet) findKeys() {
	type entry struct {
		label  string
		colour color.NRGBA
		bar    bool
	}
	listed := map[entry]bool{}
	for _, c := range s.charts {
		for _, curve := range c.Curves {
			e := entry{curve.Label, curve.Style.colour, curve.bar > 0}
			if curve.Label != "" && s.place != "none" && !listed[e] {
				listed[e] = true
				s.keys = append(s.keys, curve)
			}
		}
	}
}

// newLegend lays the legend out in a share of the room that its place has.
func (s *sheet) newLegend(share float64) scene.Legend {
	var entries []scene.Entry
	for _, key := range s.keys {
		entries = append(entries, scene.Entry{Label: key.Label, Sample: key.drawSample})
	}
	if s.place == "top" || s.place == "bottom" {
		return scene.NewLegend(entries, share*s.width, len(entries))
	}
	return scene.NewLegend(entries, share*s.width*0.55, 1)
}

// usualHeight is that of a chart of some width.
func (s *sheet) usualHeight(width float64) (height float64) {
	for _, c := range s.charts {
		own := min(max(0.625*width, 125), 190)
		switch {
		case c.heat != nil:
			own = max(own, min(40+12*float64(len(c.Y.Names)), width))
		case c.diagonal: // Its frame is about square.
			own = max(own, min(0.92*width, 200))
		case c.Y.Names != nil:
			own = 40 + 14*float64(len(c.Y.Names))
		}
		if c.title != "" || s.lettered {
			own += lineHeight
		}
		height = max(height, own)
	}
	return height
}

// cell is the room of a chart, with its labels.
func (s *sheet) cell(chart int) scene.Box {
	column, row := float64(chart%s.columns), float64(chart/s.columns)
	columns, rows := float64(s.columns), float64(s.rows())
	return scene.Box{Low: s.grid.At(column/columns, 1-(row+1)/rows), High: s.grid.At((column+1)/columns, 1-row/rows)}
}

// frame is the room between a chart's axes. However small the sheet, there is some.
func (s *sheet) frame(chart int) scene.Box {
	cell := s.cell(chart)
	frame := scene.Box{Low: cell.Low.Plus(s.margins.left, s.margins.bottom)}
	frame.High.X = max(cell.High.X-s.margins.right, frame.Low.X+10)
	frame.High.Y = max(cell.High.Y-s.margins.top, frame.Low.Y+10)
	return frame
}

// fitAxes chooses the axes' ends and ticks, and the margins that their labels need.
func (s *sheet) fitAxes() {
	cell := s.cell(0)
	s.margins = margins{right: 4, top: 5}
	if s.columns > 1 {
		s.margins.right = 8
	}
	for _, c := range s.charts {
		xs, ys := c.values()
		c.X.span(xs)
		c.Y.span(ys)
		c.Y.markUpright(cell.Height()-35, cell.Width()/3)
		s.margins.left = max(s.margins.left, c.Y.widest()+tickLength+4+s.labelRoom(c.Y.Label, cell.Height()-10))
		if c.title != "" || s.lettered {
			s.margins.top = lineHeight + 5
		}
		if c.bands != nil {
			s.headroom = bandHeadroom
		}
		if c.heat != nil {
			c.heat.z.span(c.heat.values())
			c.heat.z.markUpright(cell.Height()-35, 0)
			s.margins.right = max(s.margins.right, c.heat.margin())
		}
	}
	s.margins.top += s.headroom
	length := s.frame(0).Width()
	for _, c := range s.charts {
		c.X.markLevel(length)
		s.margins.bottom = max(s.margins.bottom, c.X.depth()+s.labelRoom(c.X.Label, cell.Width()))
		for _, t := range c.X.ticks {
			width := scene.Width(t.Label, scene.TextSize)
			if c.X.slanted {
				s.margins.left = max(s.margins.left, width*math.Cos(slant*math.Pi/180)-c.X.share(t.Value)*length+2)
			} else {
				s.margins.right = max(s.margins.right, width/2+1-(1-c.X.share(t.Value))*length)
			}
		}
	}
}

func (s *sheet) labelRoom(label string, length float64) float64 {
	return lineHeight*float64(len(scene.Wrap(label, length, labelSize))) + 1
}

// depth is the room that a horizontal axis' ticks and their labels take.
func (a *Axis) depth() float64 {
	if a.slanted {
		return tickLength + 8 + a.widest()*math.Sin(slant*math.Pi/180)
	}
	return tickLength + lineHeight
}

// titles fits the charts' titles to a width, after their letters if they have any.
func (s *sheet) titles(width float64) (titles []string) {
	width *= scene.TextSize / float64(labelSize)
	if s.lettered {
		width -= scene.Width("("+letter(len(s.charts)-1)+") ", scene.TextSize)
	}
	for _, c := range s.charts {
		titles = append(titles, c.title)
	}
	titles = scene.ShortenAll(titles, width)
	for i, title := range titles {
		if s.lettered {
			titles[i] = "(" + letter(i) + ") " + title
		}
	}
	return titles
}

// shortTitle fits a title to a width.
func shortTitle(title string, width float64) string {
	if escape.Line(title) == "" {
		return ""
	}
	return scene.Shorten(title, width*scene.TextSize/labelSize)
}
