package figures

import (
	"fmt"
	"slices"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/scene"
	"github.com/castbench/castbench/results/internal/study"
)

// sample is the cases at one place of a figure, and what is missing there.
type sample struct {
	used []*study.Case // those on which the series are compared
	// planned counts the cases that would be used if every run had given a value.
	planned int
	// lost has the series that were planned there, and have no value at all.
	lost map[results.Series]bool
}

func (s sample) reduced() bool { return len(s.used) < s.planned }

// sample finds the cases that the view's series have in common. An algorithm that
// was never meant to run on an instance, as under max_nodes, is not missing there.
func (b *builder) sample(cases []*study.Case, m results.Measure) sample {
	s := sample{
		used:    study.Common(cases, b.view.Series, m),
		planned: len(study.Intended(cases, b.view.Series, m)),
		lost:    map[results.Series]bool{},
	}
	for _, series := range b.view.Series {
		valued := slices.ContainsFunc(cases, func(c *study.Case) bool {
			_, _, ok := c.Observe(series, m)
			return ok
		})
		if !valued && study.Missing(cases, []results.Series{series}, m) > 0 {
			s.lost[series] = true
		}
	}
	return s
}

// band marks a place on the x axis where results are missing.
type band struct {
	x             float64
	width         float64 // as a share of the axis; 0 for bandWidth
	used, planned int
	lost          bool // Some series has no value there at all.
}

const (
	// bandWidth, in points, holds a marker with room to spare.
	bandWidth = 9
	// bandHeadroom is the room above the frame for the bands' labels, in points.
	bandHeadroom = 6
	bandColour   = 0xe2e2e2
)

// label is "5/8" if five of eight instances are used, with a dagger if a series is lost. The short form is "*".
func (b band) label(short bool) (text string) {
	switch {
	case b.used == b.planned:
	case short:
		text = "*"
	default:
		text = fmt.Sprintf("%d/%d", b.used, b.planned)
	}
	if b.lost {
		text += "†"
	}
	return text
}

// markMissing adds a band at each place of the sweep where results are missing, and returns
// what the caption says of them. The width is that of the series together, as a share of the axis.
func (b *builder) markMissing(sw sweep, width float64) (method string) {
	for i, s := range sw.samples {
		if s.reduced() || len(s.lost) > 0 {
			b.chart.bands = append(b.chart.bands, band{sw.xs[i], width, len(s.used), s.planned, len(s.lost) > 0})
		}
	}
	if b.chart.bands == nil {
		return ""
	}
	key := Curve{Label: "results missing", NoLine: true, bar: 1}
	key.Style = Style{colour: scene.RGB(bandColour), hatch: hatch{shade: 1}}
	b.chart.Curves = append(b.chart.Curves, key)
	if slices.ContainsFunc(sw.samples, sample.reduced) {
		method = " Values under a fraction or an asterisk rest on fewer instances than were planned."
	}
	if slices.ContainsFunc(b.chart.bands, func(one band) bool { return one.lost }) {
		method += " Under a dagger, some series has no value at all."
	}
	return method
}

func (c *Chart) bandAnnotations(frame scene.Box) (all []annotation) {
	short := c.bandLabelsCollide(frame.Width())
	for _, b := range c.bands {
		x := c.X.share(b.x)
		if !c.X.shows(b.x) || !within(x) {
			continue
		}
		half := b.width / 2
		if c.X.Names == nil {
			half += bandWidth / frame.Width() / 2
		}
		const clearOfAxis = 0.3
		low, high := anchorAt(max(x-half, 0), 0, clearOfAxis, clearOfAxis), anchorAt(min(x+half, 1), 1, 0, 0)
		label := b.label(short)
		overhang := max(0, scene.Width(label, smallSize)/2-(1-x)*frame.Width()-tickLength)
		all = append(all, rectangle(scene.Paint{Fill: scene.RGB(bandColour)}, low, high),
			smallText(label, 0.5, anchorAt(x, 1, -overhang, 5)))
	}
	return all
}

// bandLabelsCollide reports whether the full labels of the bands would overlap on an axis of that length.
func (c *Chart) bandLabelsCollide(length float64) bool {
	var places []float64
	widest := 0.0
	for _, b := range c.bands {
		places = append(places, c.X.share(b.x)*length)
		widest = max(widest, scene.Width(b.label(false), smallSize))
	}
	slices.Sort(places)
	for i := 1; i < len(places); i++ {
		if places[i]-places[i-1] < widest+1 {
			return true
		}
	}
	return false
}

// over says how many instances a figure without a sweep rests on.
func (s sample) over() string {
	if s.reduced() {
		return fmt.Sprintf("over %d of %d instances", len(s.used), s.planned)
	}
	return "over " + instances(len(s.used))
}

func instances(count int) string {
	if count == 1 {
		return "1 instance"
	}
	return fmt.Sprintf("%d instances", count)
}
