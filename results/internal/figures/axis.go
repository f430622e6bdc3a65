package figures

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/scene"
	"github.com/castbench/castbench/results/internal/texmath"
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
	tight     bool      // It ends at its values, with no room to spare.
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
		a.Label = texmath.Mark(*style.Label)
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

// roundedValue is value without the digits that are too small to show on the axis.
func (a *Axis) roundedValue(share float64) float64 {
	const visible = 8
	v := a.value(share)
	beyond := math.Log10(math.Abs(v) / (a.value(1) - a.value(0)))
	if !(beyond > 0) {
		beyond = 0
	}
	return significant(v, visible+int(min(beyond, visible)))
}

// finite is the value, or the end of the axis if it is infinite.
func (a *Axis) finite(v float64) float64 {
	if math.IsInf(v, 0) {
		return a.roundedValue(min(max(v, 0), 1))
	}
	return v
}

// shareTolerance allows for the rounding of roundedValue at the ends of an axis.
const shareTolerance = 1e-6

func within(share float64) bool { return share > -shareTolerance && share < 1+shareTolerance }

// extremes is the least and the greatest of the values and of those that the axis must cover.
func (a *Axis) extremes(values []float64) []float64 {
	values = slices.DeleteFunc(slices.Concat(values, a.covers), func(v float64) bool { return !a.shows(v) })
	if len(values) == 0 {
		return nil
	}
	return []float64{slices.Min(values), slices.Max(values)}
}

// span chooses the ends.
func (a *Axis) span(values []float64) {
	if a.Names != nil {
		a.low, a.high = -0.5, float64(len(a.Names))-0.5
		return
	}
	if values = a.extremes(values); values == nil {
		values = []float64{1, 1}
	}
	low, high := a.scale(values[0]), a.scale(values[1])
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
	} else if a.tight {
		pad = 0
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
	var labels []string
	for i, name := range a.Names {
		if label, marked := a.nameLabel(name); marked && (i%every == 0 || a.chosen.Ticks != nil) {
			a.ticks = append(a.ticks, results.Tick{Value: float64(i)})
			labels = append(labels, label)
		}
	}
	for i, label := range scene.ShortenAll(labels, width) {
		a.ticks[i].Label = label
	}
}

// nameLabel is how a name is shown. If it is a number, the user's ticks may rename it or leave it out.
func (a *Axis) nameLabel(name string) (label string, marked bool) {
	value, err := strconv.ParseFloat(name, 64)
	if a.chosen.Ticks == nil || err != nil && len(a.chosen.Ticks) > 0 {
		return name, true
	}
	i := slices.IndexFunc(a.chosen.Ticks, func(t results.Tick) bool { return t.Value == value })
	if i < 0 {
		return "", false
	}
	return cmp.Or(texmath.Mark(a.chosen.Ticks[i].Label), name), true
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
			labels[t.Value] = texmath.Mark(t.Label)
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
