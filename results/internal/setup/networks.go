package setup

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

// family is networks that the same sentences describe. They differ only in numbers.
type family struct {
	study *study.Study
	shape
	cases    []*study.Case
	points   []*results.Point
	settings map[string]*set // the values that each setting takes
}

// shape is what decides the words of a family's sentences.
type shape struct {
	origin     string // a generator's kind, or fromFiles, fromProgram or fromLibrary
	dimensions string
	connect    string
	byLinks    bool
	channels   network.Channels
}

const (
	fromFiles   = "files"
	fromProgram = "command"
	fromLibrary = "library"
)

// networks describes each family of each part. Parts with the same networks share their sentences.
func networks(s *study.Study) (sentences []string) {
	var descriptions [][]string
	for part := range s.Parts {
		for _, f := range families(s, part) {
			description := slices.Concat(f.placement(), f.radio(), f.counts(), f.measures())
			if !slices.ContainsFunc(descriptions, func(d []string) bool { return slices.Equal(d, description) }) {
				descriptions = append(descriptions, description)
			}
		}
	}
	if len(descriptions) < 2 {
		return slices.Concat(descriptions...)
	}
	sentences = []string{fmt.Sprintf("There are %d sets of instances.", len(descriptions))}
	for i, description := range descriptions {
		description[0] = "For the " + ordinal(i) + ", we" + strings.TrimPrefix(description[0], "We")
		sentences = append(sentences, description...)
	}
	return sentences
}

func families(s *study.Study, part int) (all []*family) {
	byShape := map[shape]*family{}
	var f *family
	for _, c := range s.Parts[part] {
		if f == nil || c.Point != f.points[len(f.points)-1] {
			values := settingsOf(c)
			sh := shapeOf(c, values)
			if byShape[sh] == nil {
				byShape[sh] = &family{study: s, shape: sh, settings: map[string]*set{}}
				all = append(all, byShape[sh])
			}
			f = byShape[sh]
			f.points = append(f.points, c.Point)
			f.note(values)
		}
		f.cases = append(f.cases, c)
		if c.Point.Generator == nil && c.Rank == 0 {
			f.note(radioOf(c.Radio))
		}
	}
	return all
}

// settingsOf has the settings of a case's point. Those of its radio are the ones that its network turned out to have.
func settingsOf(c *study.Case) map[string]string {
	if c.Point.Generator != nil {
		return c.Point.Generator.Values()
	}
	values := maps.Clone(c.Point.Values)
	for name := range radioOf(c.Radio) {
		delete(values, name)
	}
	return values
}

func radioOf(r results.Radio) map[string]string {
	values := map[string]string{}
	for name, value := range map[string]float64{
		"alpha": r.Alpha, "range": r.Range, "range_ratio": r.RangeRatio, "period": float64(r.Period),
		"sinr_exponent": r.SINR.Exponent, "sinr_threshold": r.SINR.Threshold, "sinr_margin": r.SINR.Margin,
	} {
		if value != 0 {
			values[name] = fmt.Sprint(value)
		}
	}
	return values
}

func shapeOf(c *study.Case, values map[string]string) shape {
	sh := shape{origin: values["kind"], dimensions: values["dimensions"], connect: values["connect"]}
	sh.channels = c.Channels
	switch {
	case c.Best.Problem != "":
		return shape{origin: fromLibrary}
	case c.Point.Command != nil:
		sh.origin = fromProgram
	case c.Point.Generator == nil:
		sh.origin = fromFiles
	}
	sh.byLinks = c.Point.Generator == nil && c.Radio.Alpha > 0 && c.Radio.Range == 0
	return sh
}

func (f *family) note(values map[string]string) {
	for name, value := range values {
		if f.settings[name] == nil {
			f.settings[name] = &set{}
		}
		f.settings[name].add(value)
	}
}

func (f *family) has(setting string) bool { return f.settings[setting] != nil }

func (f *family) sweeps(setting string) bool {
	return f.has(setting) && len(f.settings[setting].items) > 1
}

var unitInLabel = regexp.MustCompile(` \(([^()]+)\)$`)

// values words those that a setting takes, with the unit of a label such as "range (m)".
func (f *family) values(setting string) string {
	text := cmp.Or(f.settings[setting], &set{}).alternatives()
	if unit := unitInLabel.FindStringSubmatch(f.study.Setting(setting)); unit != nil && setting != "nodes" {
		text += " " + unit[1]
	}
	return text
}

func (f *family) equalRanges() bool {
	return !f.has("range_ratio") || f.settings["range_ratio"].alternatives() == "1"
}

// counts says how many layouts, networks, sources and instances there are.
func (f *family) counts() (sentences []string) {
	networks := 0
	var perPoint, sources span
	for _, point := range f.points {
		own := 0
		for i, in := range point.Instances {
			if i+1 == len(point.Instances) || point.Instances[i+1].Rank == 0 {
				own++
				sources.add(float64(in.Rank + 1))
			}
		}
		networks += own
		perPoint.add(float64(own))
	}
	sentence := "There " + either(networks, "is ", "are ") + counted(networks, "network")
	if len(f.points) > 1 && perPoint.high > 1 {
		sentence += ", " + perPoint.words(decimal) + " for each of the " + counted(len(f.points), "setting")
	}
	if sources.high > 1 {
		sentence += ", and " + either(networks, "it", "each") + " is used with " + sources.words(decimal) +
			" sources, which gives " + counted(len(f.cases), "instance")
	}
	sentences = []string{sentence + "."}
	if layouts := study.Layouts(f.cases); layouts < networks {
		sentences = append(sentences, f.sharing(layouts))
	}
	return sentences
}

// sharing says that there are fewer layouts than networks, and why.
func (f *family) sharing(layouts int) string {
	if layouts == 1 {
		return "They all have the same layout of nodes."
	}
	var unmoving set
	for _, name := range []string{"range", "range_ratio", "alpha", "period", "wake_slots", "sinr_exponent",
		"sinr_threshold", "sinr_margin", "reach_threshold", "jam_threshold"} {
		ofTheRadio := !slices.Contains([]string{"range", "range_ratio", "alpha"}, name)
		if f.sweeps(name) && (ofTheRadio || f.cases[0].Part.SharedLayouts || f.origin == fromFiles) {
			unmoving.add(unitInLabel.ReplaceAllString(f.study.Setting(name), ""))
		}
	}
	if unmoving.items == nil {
		return "They have " + counted(layouts, "different layout") + " of nodes."
	}
	return "Settings that differ only in " + english.WordSeries(unmoving.items, "or") +
		" use the same layouts of nodes, so there are " + counted(layouts, "independent layout") + "."
}

// measures gives what the networks turned out to have.
func (f *family) measures() []string {
	var nodes, degree, depth span
	drawn := 0
	for _, c := range f.cases {
		if c.Undrawn {
			continue
		}
		drawn++
		nodes.add(float64(c.Nodes))
		depth.add(float64(c.Depth))
		if c.Measured() {
			degree.add(c.Degree)
		}
	}
	var found set
	if drawn > 0 && (!f.has("nodes") || f.connect == "largest" || f.origin == fromLibrary) {
		found.add(nodes.words(decimal) + " nodes")
	}
	if drawn > 0 && degree.count == drawn {
		found.add("a measured mean degree of " + degree.words(tenths))
	}
	hasSource := func(a results.Algorithm) bool { return a.Problem.IsBroadcast() }
	if drawn > 0 && slices.ContainsFunc(f.cases[0].Part.Algorithms, hasSource) {
		found.add("a depth of " + depth.words(decimal) + either(int(depth.high), " hop", " hops") + " from the source")
	}
	switch {
	case found.items == nil:
		return nil
	case drawn < len(f.cases):
		return []string{"The instances drawn so far have " + found.all() + "."}
	}
	return []string{either(drawn, "The instance has ", "The instances have ") + found.all() + "."}
}
