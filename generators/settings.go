// Package generators draws seeded networks. The same settings and seed give
// the same network on every machine and in every release.
package generators

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
)

// Settings describe a family of networks. A zero field takes its default.
type Settings struct {
	// Kind is uniform (the default), grid, clustered, corridor or disk-grid.
	Kind       string `json:"kind"`
	Dimensions int    `json:"dimensions,omitempty"` // 2 (the default) or 3
	Nodes      int    `json:"nodes,omitempty"`
	// Side is the edge of the square or cube, or the length of the corridor.
	Side float64 `json:"side,omitempty"`
	// Degree sets Side instead, so that a node away from the border of a
	// uniform network has this many neighbours on average.
	Degree float64 `json:"degree,omitempty"`
	// Ranges are uniform between Range (default 1) and Range × RangeRatio (default 1).
	Range      float64 `json:"range,omitempty"`
	RangeRatio float64 `json:"range_ratio,omitempty"`
	Alpha      float64 `json:"alpha,omitempty"`    // default 2
	Spacing    float64 `json:"spacing,omitempty"`  // of a grid without Side; default Range
	Width      float64 `json:"width,omitempty"`    // of a corridor; default Range
	Clusters   int     `json:"clusters,omitempty"` // default 4
	Spread     float64 `json:"spread,omitempty"`   // a cluster's standard deviation; default Side/8
	// Connect is redraw (the default), which draws until the source covers the
	// network, or largest, which keeps the largest component of one draw.
	Connect string `json:"connect,omitempty"`
	// Radio adds wake slots or summed interference. It never moves a node.
	network.Radio
	// Shared is set by ShareLayouts.
	Shared SharedLayout `json:"shared,omitzero"`
}

const defaultAlpha = 2

// SettingError is a mistake in one setting, named as in an experiment file.
type SettingError struct {
	Setting string
	Err     error
}

func (e *SettingError) Error() string { return e.Err.Error() }

func mistake(setting, problem string) error {
	return &SettingError{setting, fmt.Errorf("%s %s", setting, problem)}
}

// setting is a numeric field, with its tag in an instance's name.
type setting struct {
	name, tag string
	value     float64
}

func (s Settings) numbers() []setting {
	return []setting{
		{"nodes", "n", float64(s.Nodes)}, {"side", "side", s.Side}, {"degree", "deg", s.Degree},
		{"spacing", "gap", s.Spacing}, {"width", "w", s.Width},
		{"clusters", "c", float64(s.Clusters)}, {"spread", "sd", s.Spread},
		{"range", "r", s.Range}, {"range_ratio", "x", s.RangeRatio}, {"alpha", "a", s.Alpha},
	}
}

// withDefaults leaves the Radio as it is.
func (s Settings) withDefaults() Settings {
	s.Kind = cmp.Or(s.Kind, "uniform")
	s.Connect = cmp.Or(s.Connect, "redraw")
	s.Dimensions = cmp.Or(s.Dimensions, 2)
	s.Alpha = cmp.Or(s.Alpha, defaultAlpha)
	s.Range = cmp.Or(s.Range, 1)
	s.RangeRatio = cmp.Or(s.RangeRatio, 1)
	switch s.Kind {
	case "corridor":
		s.Width = cmp.Or(s.Width, s.Shared.Range, s.Range)
	case "clustered":
		s.Clusters = cmp.Or(s.Clusters, 4)
	}
	return s
}

// Check returns a *SettingError if the settings describe no network.
func (s Settings) Check() error {
	s = s.withDefaults()
	k, err := kindOf(s.Kind)
	if err != nil {
		return &SettingError{"kind", err}
	}
	if err := suggest.OneOf("connect rule", s.Connect, "redraw", "largest"); err != nil {
		return &SettingError{"connect", err}
	}
	if err := network.CheckAlpha(s.Alpha); err != nil {
		return &SettingError{"alpha", err}
	}
	for _, n := range s.numbers() {
		if !(n.value >= 0) || math.IsInf(n.value, 0) {
			return mistake(n.name, fmt.Sprintf("is %v: it must be a positive number", n.value))
		}
		common := n.name == "range" || n.name == "range_ratio" || n.name == "alpha"
		if n.value != 0 && !common && !slices.Contains(k.takes, n.name) {
			return mistake(n.name, "does not apply to the "+s.Kind+" generator: remove it")
		}
	}
	if setting, err := s.Radio.Check(); err != nil {
		return &SettingError{setting, err}
	}
	return cmp.Or(s.checkShape(), s.checkShared())
}

// checkShape checks the settings that say how many nodes there are, and in what space.
func (s Settings) checkShape() error {
	switch {
	case s.Dimensions != 2 && s.Dimensions != 3:
		return mistake("dimensions", fmt.Sprintf("is %d: it must be 2 or 3", s.Dimensions))
	case s.RangeRatio < 1:
		return mistake("range_ratio",
			fmt.Sprintf("is %v: it is the longest range over the shortest, so at least 1", s.RangeRatio))
	case s.Nodes > network.MaxNodes:
		return mistake("nodes", fmt.Sprintf("is %d, over the limit of %d", s.Nodes, network.MaxNodes))
	case s.Kind == "disk-grid":
		return s.checkDiskGrid()
	case s.Nodes == 0:
		return mistake("nodes", "is missing: say how many nodes to draw")
	case s.Clusters > max(s.Nodes, 4):
		return mistake("clusters", "is more than the number of nodes")
	case s.Side != 0 && (s.Degree != 0 || s.Spacing != 0):
		return mistake("side", "cannot be combined with degree or spacing: give one of them")
	case s.Side == 0 && s.Degree == 0 && s.Kind != "grid":
		return mistake("side", "is missing: give the size of the area, or a mean degree")
	}
	return nil
}

// Name spells out the settings, such as "uniform-2d-n21-side4-r1-a2". Settings
// that differ only in whether they state a default have the same name.
func (s Settings) Name() string {
	s = s.withDefaults()
	name := fmt.Sprintf("%s-%dd", s.Kind, s.Dimensions)
	for _, n := range s.numbers() {
		if n.value != 0 && (n.name != "range_ratio" || n.value != 1) {
			name += "-" + n.tag + decimal(n.value)
		}
	}
	if s.Connect != "redraw" {
		name += "-" + s.Connect
	}
	if s.isShared() {
		name += "-shared"
	}
	if s.isShared() && s.Shared != s.ranges() {
		name += "-r" + decimal(s.Shared.Range) + "-x" + decimal(s.Shared.RangeRatio)
	}
	radio := s.Radio.Values()
	if s.Period != 0 {
		name += "-period" + radio["period"] + "-wake" + radio["wake_slots"]
	}
	if s.SINRExponent != 0 {
		name += "-sinr" + radio["sinr_exponent"] + "-t" + radio["sinr_threshold"] + "-m" + radio["sinr_margin"]
	}
	return name
}

func decimal(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// Values lists every setting that applies, by its name in an experiment file,
// with its default filled in.
func (s Settings) Values() map[string]string {
	s = s.withDefaults()
	values := map[string]string{"kind": s.Kind, "dimensions": strconv.Itoa(s.Dimensions), "connect": s.Connect}
	switch {
	case s.Kind == "grid" && s.Side == 0:
		s.Spacing = cmp.Or(s.Spacing, s.placing().Range)
	case s.Kind == "clustered":
		s.Spread = s.placing().spread()
	}
	for _, n := range s.numbers() {
		if n.value != 0 {
			values[n.name] = decimal(n.value)
		}
	}
	maps.Copy(values, s.Radio.Values())
	return values
}

// Seed derives the seed of one instance from the experiment's seed, the
// instance's own settings and its number, and from nothing else. The Radio plays
// no part, and for a shared layout neither do Alpha and the ranges.
func (s Settings) Seed(experiment uint64, instance int) uint64 {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %s %d", experiment, s.placing().Name(), instance))
	// 53 bits survive any JSON reader and any spreadsheet's doubles.
	return binary.LittleEndian.Uint64(sum[:]) >> 11
}
