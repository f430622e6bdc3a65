package figures

import (
	"image/color"
	"math"
	"slices"
	"strconv"

	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/scene"
	"github.com/castbench/castbench/results/internal/study"
)

// heatMap is a value in each cell of two axes of names. Higher values are darker, in grey too.
type heatMap struct {
	z      Axis // the scale of shades
	colour color.NRGBA
	cells  []heatCell
}

type heatCell struct {
	column, row int
	value       float64 // NaN if there is none
	text        string
	reduced     bool // It rests on fewer instances than were planned.
}

// The colour bar, in points: its distance from the frame, and its width. It is drawn in barSteps shades.
const (
	barGap   = 5
	barWidth = 6
	barSteps = 32
)

// heatmap draws one series over the first two settings or parameters of the view.
func (b *builder) heatmap() (method string) {
	v, series := b.view, b.view.Series[0]
	by := v.By[:2]
	columns, rows := b.namedAxis(&b.chart.X, by[0]), b.namedAxis(&b.chart.Y, by[1])
	b.chooseAxes()
	heat := &heatMap{z: Axis{Label: b.Quantity(v.Measure), Log: b.logByDefault(v.Measure), tight: true}}
	heat.z.choose(b.style.Z)
	heat.colour = b.curve(series).Style.colour
	b.chart.heat = heat
	b.data = [][]string{slices.Concat([]string{"series"}, by,
		[]string{"instances", v.Metric, "ci95", "layouts", "low", "high", "planned"})}
	for _, g := range study.Groups(b.cases, by) {
		s := b.sample(g.Cases, v.Measure)
		e := study.Estimate(s.used, series, v.Measure)
		cell := heatCell{column: columns[g.Values[0]], row: rows[g.Values[1]], value: e.Value, reduced: s.reduced()}
		if math.IsNaN(e.Value) {
			s.used = nil
		} else {
			cell.text = strconv.FormatFloat(e.Value, 'f', b.Metric(v.Measure).Decimals(e.Value), 64)
		}
		heat.cells = append(heat.cells, cell)
		b.data = append(b.data, slices.Concat(
			[]string{b.Label(v.Part, series)}, g.Values, []string{strconv.Itoa(len(s.used))},
			numbers(e.Value, e.HalfWidth()), []string{strconv.Itoa(study.Layouts(s.used))},
			numbers(e.Low, e.High), []string{strconv.Itoa(s.planned)}))
	}
	method = "Each cell is the " + study.StatisticName(v.Measure) + " over its instances, and darker is higher."
	if slices.ContainsFunc(heat.cells, func(c heatCell) bool { return c.reduced }) {
		method += " A cell with an asterisk rests on fewer instances than were planned."
	}
	if slices.ContainsFunc(heat.cells, func(c heatCell) bool { return math.IsNaN(c.value) }) {
		method += " A dash marks a cell without a value."
	}
	return method
}

// namedAxis gives the axis the values of a setting as its names, and returns the place of each.
func (b *builder) namedAxis(axis *Axis, setting string) (places map[string]int) {
	axis.Label = b.Setting(setting)
	places = map[string]int{}
	for i, g := range inOrder(study.Groups(b.cases, []string{setting})) {
		axis.Names = append(axis.Names, g.Values[0])
		places[g.Values[0]] = i
	}
	return places
}

func (h *heatMap) values() (values []float64) {
	for _, c := range h.cells {
		values = append(values, c.value)
	}
	return values
}

// shade is the colour at a share of the scale. It runs from nearly white through the
// series' colour to nearly black, so that it darkens steadily whatever that colour is.
func (h *heatMap) shade(share float64) color.NRGBA {
	const lightest, darkest = 0.95, 0.18
	return scene.WithLightness(h.colour, lightest+min(max(share, 0), 1)*(darkest-lightest))
}

// cells shades each cell, and writes the values in them if all have room.
func (c *Chart) cells(frame scene.Box) (all []annotation) {
	across, up := 1/float64(len(c.X.Names)), 1/float64(len(c.Y.Names))
	roomy := up*frame.Height() >= smallSize+1 && !slices.ContainsFunc(c.heat.cells, func(cell heatCell) bool {
		return scene.Width(cell.label(true), smallSize)+1 > across*frame.Width()
	})
	for _, cell := range c.heat.cells {
		x, y := c.X.share(float64(cell.column)), c.Y.share(float64(cell.row))
		text := smallText(cell.label(roomy), 0.5, anchorAt(x, y, 0, 0))
		if !math.IsNaN(cell.value) {
			shade := c.heat.shade(c.heat.z.share(cell.value))
			text.text.White = scene.Lightness(shade) < 0.5
			const seam = 0.3
			low, high := anchorAt(x-across/2, y-up/2, seam, seam), anchorAt(x+across/2, y+up/2, 0, 0)
			all = append(all, rectangle(scene.Paint{Fill: shade}, low, high))
		}
		if text.text.Words != "" {
			all = append(all, text)
		}
	}
	return all
}

func (c heatCell) label(withValue bool) (text string) {
	if math.IsNaN(c.value) {
		return "–"
	}
	if withValue {
		text = c.text
	}
	if c.reduced {
		text += "*"
	}
	return text
}

// margin is the room that the colour bar needs to the right of the frame.
func (h *heatMap) margin() float64 {
	room := barGap + barWidth + tickLength + h.z.widest() + 2
	if escape.Line(h.z.Label) != "" {
		room += lineHeight + 1
	}
	return room
}

func (h *heatMap) colourBar(frame scene.Box) (all []annotation) {
	for i := range barSteps {
		// Each step reaches to the top, so that no seam shows between two.
		low, high := anchorAt(1, float64(i)/barSteps, barGap, 0), anchorAt(1, 1, barGap+barWidth, 0)
		all = append(all, rectangle(scene.Paint{Fill: h.shade((float64(i) + 0.5) / barSteps)}, low, high))
	}
	all = append(all, rectangle(axisPaint, anchorAt(1, 0, barGap, 0), anchorAt(1, 1, barGap+barWidth, 0)))
	const edge = barGap + barWidth
	for _, t := range h.z.ticks {
		up := h.z.share(t.Value)
		label := annotation{text: scene.Text{Words: t.Label, Size: scene.TextSize}}
		label.anchors = []anchor{anchorAt(1, up, edge+tickLength+1, 0)}
		all = append(all, rectangle(axisPaint, anchorAt(1, up, edge, 0), anchorAt(1, up, edge+tickLength-1, 0)), label)
	}
	title := scene.Text{Size: labelSize, Align: 0.5, Angle: 90}
	title.Words = shortTitle(h.z.Label, frame.Height()+2*lineHeight)
	overhang := max(0, scene.Width(title.Words, labelSize)-frame.Height()) / 2
	beside := anchorAt(1, 0.5, h.margin()-lineHeight/2-1, -overhang)
	return append(all, annotation{text: title, anchors: []anchor{beside}})
}
