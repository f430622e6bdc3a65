package generators

import (
	"math"
	"math/rand/v2"

	"github.com/castbench/castbench/network"
)

// SharedLayout holds the ranges for which a shared layout is drawn. Those ranges
// decide whether a draw is connected, and whatever else follows from Range, such
// as the side for a Degree. The nodes then get the ranges of the Settings.
type SharedLayout struct {
	Range      float64 `json:"range"`
	RangeRatio float64 `json:"range_ratio"`
}

// ShareLayouts changes the settings of a sweep so that those which differ only in
// Alpha, Range, RangeRatio and Radio have the same Seed, and draw the same positions
// from it. A layout is drawn to be connected at the sweep's smallest range and range
// ratio, and no node's range falls as those settings rise.
//
// The layouts are those that the smallest ranges have at the default Alpha without
// sharing. The disk-grid generator is left alone, since Alpha decides its nodes.
func ShareLayouts(sweep []*Settings) {
	smallest := SharedLayout{Range: math.Inf(1), RangeRatio: math.Inf(1)}
	for _, s := range sweep {
		full := s.withDefaults()
		smallest.Range = min(smallest.Range, full.Range)
		smallest.RangeRatio = min(smallest.RangeRatio, full.RangeRatio)
	}
	for _, s := range sweep {
		full := s.withDefaults()
		drawnAsIs := full.Alpha == defaultAlpha && full.ranges() == smallest
		s.Shared = SharedLayout{}
		if !drawnAsIs && s.Kind != "disk-grid" {
			s.Shared = smallest
		}
	}
}

func (s Settings) ranges() SharedLayout { return SharedLayout{s.Range, s.RangeRatio} }

func (s Settings) isShared() bool { return s.Shared != SharedLayout{} }

// placing returns the settings that place the nodes, with their defaults.
func (s Settings) placing() Settings {
	s.Radio = network.Radio{}
	if s.isShared() {
		s.Alpha = defaultAlpha
		s.Range = s.Shared.Range
		s.RangeRatio = s.Shared.RangeRatio
		s.Shared = SharedLayout{}
	}
	return s.withDefaults()
}

func (s Settings) checkShared() error {
	fits := s.Shared.Range > 0 && s.Shared.Range <= s.Range &&
		s.Shared.RangeRatio >= 1 && s.Shared.RangeRatio <= s.RangeRatio
	switch {
	case !s.isShared():
		return nil
	case s.Kind == "disk-grid":
		return mistake("shared", "does not apply to the disk-grid generator, whose nodes depend on alpha")
	case !fits:
		return mistake("shared", "must have a range and a range ratio that are valid, and at most the network's own")
	}
	return nil
}

// rangeStream keeps the draw of a shared layout's ranges apart from other uses of the same seed.
const rangeStream = 0x72616e67

// widen replaces the ranges that the nodes were drawn with by those of the settings.
// A node keeps its relative place between the shortest range and the longest.
func (s Settings) widen(nodes []network.Node, seed uint64) {
	if !s.isShared() || s.ranges() == s.Shared {
		return
	}
	rng := rand.New(rand.NewPCG(seed, rangeStream))
	for i := range nodes {
		drawn := nodes[i].Range
		place := rng.Float64()
		if s.Shared.RangeRatio > 1 {
			place = (drawn/s.Shared.Range - 1) / (s.Shared.RangeRatio - 1)
		}
		// The maximum keeps rounding from shortening a range.
		nodes[i].Range = max(drawn, s.Range*(1+float64(place*(s.RangeRatio-1))))
	}
}
