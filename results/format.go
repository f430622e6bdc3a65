package results

import (
	"slices"

	"github.com/castbench/castbench/network"
)

// A record is written in the lowest format whose readers understand it.
const (
	firstFormat = 1
	// secondFormat adds outlines, shares, reruns and repetitions.
	secondFormat = 2
	// thirdFormat adds workers, scores, the user's generators, shared layouts, wake slots,
	// summed interference, the objective of transmissions, and more kinds of table and figure.
	thirdFormat  = 3
	latestFormat = thirdFormat
)

func (p *Plan) format() int {
	if len(p.Scores) > 0 || p.needsThirdFormat() {
		return thirdFormat
	}
	format := firstFormat
	for _, part := range p.Parts {
		if part.SharedLayouts || slices.ContainsFunc(part.Points, Point.needsThirdFormat) {
			return thirdFormat
		}
		for _, a := range part.Algorithms {
			format = max(format, a.format())
		}
	}
	return format
}

func (pt Point) needsThirdFormat() bool {
	if g := pt.Generator; g != nil && g.Radio != (network.Radio{}) {
		return true
	}
	return pt.Command != nil || slices.ContainsFunc(pt.Instances, func(in Instance) bool { return in.Channels != 0 })
}

func (a *Algorithm) format() int {
	switch {
	case a.Kind == Worker || a.Objective != MinLatency:
		return thirdFormat
	case a.Repetitions > 0:
		return secondFormat
	}
	return firstFormat
}

func networkFormat(l network.Layout) int {
	if l.DutyCycle != nil || l.SINR != nil {
		return thirdFormat
	}
	return firstFormat
}
