package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

// tradeoff puts each series' value of one metric against its value of another. A series
// that sweeps the parameter Along is a line through its variants, and any other is a point.
func (b *builder) tradeoff() (method string) {
	v, x := b.view, b.view.XMeasure()
	b.chart.X = Axis{Label: b.Quantity(x), Log: b.Metric(x).Log}
	b.chart.Y = Axis{Label: b.Quantity(v.Measure), Log: b.logByDefault(v.Measure)}
	b.chooseAxes()
	along := v.By[:b.ownSettings()]
	columns := []string{"series", "instances", x.Metric, v.Metric, "ci95", "low", "high", "x_low", "x_high"}
	b.data = [][]string{slices.Concat(columns, along)}
	steps := inOrder(study.Groups(b.cases, along))
	common := b.keepCommon(steps, x)
	joined := false
	for _, series := range v.Series {
		c := b.curve(series)
		c.NoLine = len(along) == 0 || series.Across.Get(along[0]) == ""
		for _, step := range steps {
			if c.NoLine && c.Points != nil {
				break
			}
			b.addTradeoffPoint(&c, series, step)
		}
		if c.Points != nil {
			joined = joined || !c.NoLine
			b.chart.Curves = append(b.chart.Curves, c)
		}
	}
	method = fmt.Sprintf("%s %s; %s and %s is better.", b.estimates(), common.over(),
		b.better(v.Measure, "down", "up"), b.better(x, "left", "right"))
	if joined {
		method += fmt.Sprintf(" A line joins the values of %s, which stand beside its points.", b.Setting(along[0]))
	}
	return method
}

func (b *builder) better(m results.Measure, lower, higher string) string {
	if b.Metric(m).Higher {
		return higher
	}
	return lower
}

// keepCommon leaves in each step only the instances that have both measures at every
// step. A line through points of different instances would show a trade-off that none has.
func (b *builder) keepCommon(steps []study.Group, x results.Measure) (common sample) {
	usable := map[*results.Instance]int{}
	common.planned = math.MaxInt
	for _, step := range steps {
		for _, m := range []results.Measure{b.view.Measure, x} {
			s := b.sample(step.Cases, m)
			common.planned = min(common.planned, s.planned)
			for _, c := range s.used {
				usable[c.Instance]++
			}
		}
	}
	for i, step := range steps {
		steps[i].Cases = slices.DeleteFunc(slices.Clone(step.Cases), func(c *study.Case) bool {
			return usable[c.Instance] < 2*len(steps)
		})
	}
	common.used = steps[0].Cases
	return common
}

// addTradeoffPoint adds the series' point at one step to its curve and to the data, if it has one.
func (b *builder) addTradeoffPoint(c *Curve, series results.Series, step study.Group) {
	x, y := study.Estimate(step.Cases, series, b.view.XMeasure()), study.Estimate(step.Cases, series, b.view.Measure)
	if math.IsNaN(x.Value) || math.IsNaN(y.Value) {
		return
	}
	p := b.point(x.Value, y)
	if !b.view.Bare {
		p.left, p.right = x.Low, x.High
	}
	values := make([]string, len(step.Values))
	if !c.NoLine {
		values = step.Values
		p.label = values[0]
	}
	b.data = append(b.data, slices.Concat([]string{c.Label, strconv.Itoa(len(step.Cases))},
		numbers(x.Value, y.Value, y.HalfWidth(), y.Low, y.High, x.Low, x.High), values))
	if last := len(c.Points) - 1; last >= 0 && c.Points[last].X == p.X && c.Points[last].Y == p.Y {
		c.Points[last].label += ", " + p.label
		return
	}
	c.Points = append(c.Points, p)
}

// inOrder sorts groups of one setting by its value. Words, such as a slack of "none",
// keep their order after the numbers.
func inOrder(groups []study.Group) []study.Group {
	rank := func(g study.Group) float64 {
		value, err := strconv.ParseFloat(strings.Join(g.Values, ""), 64)
		if err != nil {
			return math.Inf(1)
		}
		return value
	}
	slices.SortStableFunc(groups, func(a, b study.Group) int { return cmp.Compare(rank(a), rank(b)) })
	return groups
}
