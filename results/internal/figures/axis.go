package figures

import (
	"cmp"
	"math"
	"slices"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/scene"
)

// Axis is an axis of numbers, or of names at 0, 1, 2, …
type Axis struct {
	Label string
	Log   bool
	Names []string
	At    []float64 // values to mark, if their labels fit

	chosen    results.AxisStyle
	covers    []float64 // values that it must reach, besides those drawn
	grounded  bool      // bars stand on it
	low, high float64   // its ends, as logarithms if Log
	ticks     []results.Tick
	minor     []float64
	slanted   bool // its labels are
}

// slant is the angle of names that do not fit side by side.
const slant = 40

// choose applies what the user has chosen.
func (a *Axis) choose(style results.AxisStyle) {
	a.chosen = style
	if style.Label != nil {
		a.Label = escape.TeX(*style.Label)
	}
	if style.Log != nil {
		a.Log = *style.Log && a.Names == nil
	}
	for _, limit := range []*float64{style.Low, style.High} {
		if limit != nil && *limit <= 0 {
			a.Log = false
		}
	}
}

func (a *Axis) shows(v float64) bool { return v-v == 0 && (v > 0 || !a.Log) }

func (a *Axis) scale(v float64) float64 {
	if a.Log {
		return math.Log10(max(v, math.SmallestNonzeroFloat64))
	}
	return v
}

// share is how far along the axis a value lies: from 0 to 1 if it is within the ends.
func (a *Axis) share(v float64) float64 { return (a.scale(v) - a.low) / (a.high - a.low) }

// value undoes share.
func (a *Axis) value(share float64) float64 {
	v := a.low*(1-share) + a.high*share
	if a.Log {
		return math.Pow(10, v)
	}
	return v
}

// within allows for rounding.
func within(share float64) bool { return share > -1e-9 && share < 1+1e-9 }

// span chooses the ends.
func (a *Axis) span(values []float64) {
	if a.Names != nil {
		a.low, a.high = -0.5, float64(len(a.Names))-0.5
		return
	}
	values = slices.DeleteFunc(slices.Concat(values, a.covers), func(v float64) bool { return !a.shows(v) })
	if len(values) == 0 {
		values = []float64{1}
	}
	low, high := a.scale(slices.Min(values)), a.scale(slices.Max(values))
	if a.grounded && !a.Log {
		low, high = min(low, 0), max(high, 0)
	}
	if a.chosen.Low != nil {
		low = a.scale(*a.chosen.Low)
		high = max(low, high)
	}
	if a.chosen.High != nil {
		high = a.scale(*a.chosen.High)
		low = min(low, high)
	}
	pad := (high - low) / 25
	if high-low < 1e-9*math.Abs(high) || pad == 0 {
		pad = max(math.Abs(high)/10, 0.5)
	}
	a.low, a.high = low-pad, high+pad
	switch {
	case a.chosen.Low != nil || a.grounded && !a.Log && low == 0:
		a.low = low
	case a.grounded && a.Log:
		a.low = math.Floor(a.low)
	}
	if a.chosen.High != nil && high > a.low {
		a.high = high
	}
}

// markUpright chooses the ticks of a vertical axis of that length. Names are cut to a width.
func (a *Axis) markUpright(length, width float64) {
	if a.Names == nil {
		a.markNumbers(min(max(length/14, 3), 7))
		return
	}
	a.markNames(width, length)
}

// markLevel chooses the ticks of a horizontal axis of that length.
func (a *Axis) markLevel(length float64) {
	if a.Names != nil {
		each := length/float64(len(a.Names)) - 3
		tooWide := func(name string) bool { return scene.Width(name, scene.TextSize) > each }
		a.slanted = slices.ContainsFunc(a.Names, tooWide)
		if a.slanted {
			each = 60
		}
		a.markNames(each, length)
		return
	}
	if a.chosen.Ticks == nil && a.At != nil {
		a.ticks = a.labelled(slices.Compact(slices.Sorted(slices.Values(a.At))))
		if len(a.ticks) > 0 && a.spaced(length) {
			return
		}
	}
	for most := 7.0; most >= 2; most-- {
		a.markNumbers(most)
		if a.spaced(length) {
			return
		}
	}
}

// markNames leaves names out if there is not a line's room for each.
func (a *Axis) markNames(width, length float64) {
	a.ticks = nil
	every := int(math.Ceil(float64(len(a.Names)) * 9 / max(length, 9)))
	for i := 0; i < len(a.Names); i += every {
		a.ticks = append(a.ticks, results.Tick{Value: float64(i), Label: scene.Shorten(a.Names[i], width)})
	}
}

// markNumbers makes about so many ticks at most, unless the user has chosen them.
func (a *Axis) markNumbers(most float64) {
	low, high := a.value(0), a.value(1)
	a.minor = nil
	switch {
	case a.chosen.Ticks != nil:
		var values []float64
		labels := map[float64]string{}
		for _, t := range a.chosen.Ticks {
			values = append(values, t.Value)
			labels[t.Value] = escape.TeX(t.Label)
		}
		a.ticks = a.labelled(values)
		for i, t := range a.ticks {
			a.ticks[i].Label = cmp.Or(labels[t.Value], t.Label)
		}
	case a.Log:
		a.ticks = a.labelled(logTicks(low, high, most))
		a.minor = minorTicks(low, high)
	default:
		a.ticks = a.labelled(linearTicks(low, high, most))
	}
}

// labelled makes ticks of the values that lie on the axis.
func (a *Axis) labelled(values []float64) (ticks []results.Tick) {
	values = slices.DeleteFunc(values, func(v float64) bool { return !a.shows(v) || !within(a.share(v)) })
	for i, label := range tickLabels(values, a.Log) {
		ticks = append(ticks, results.Tick{Value: values[i], Label: label})
	}
	return ticks
}

// spaced reports whether the labels of a horizontal axis keep clear of each other.
func (a *Axis) spaced(length float64) bool {
	for i := 1; i < len(a.ticks); i++ {
		left, right := a.ticks[i-1], a.ticks[i]
		needed := scene.Width(left.Label+right.Label, scene.TextSize)*0.55 + 3
		if (a.share(right.Value)-a.share(left.Value))*length < needed {
			return false
		}
	}
	return true
}

// widest is the width of the longest tick label.
func (a *Axis) widest() (width float64) {
	for _, t := range a.ticks {
		width = max(width, scene.Width(t.Label, scene.TextSize))
	}
	return width
}
