package study

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
)

// Setting is the case's value of a setting, of a parameter that splits its view,
// or of what was measured on its network. "instance" is its name.
func (c *Case) Setting(name string) string {
	value, _ := c.setting(name)
	return value
}

func (c *Case) setting(name string) (value string, measured bool) {
	if value, ok := c.Point.Values[name]; ok {
		return value, false
	}
	if c.binding != nil {
		if value, ok := c.binding.values[name]; ok {
			return value, false
		}
	}
	if name == "instance" {
		return c.Name, false
	}
	if count, ok := c.Measurement(name); ok {
		return strconv.Itoa(count), true
	}
	return "", false
}

// isMeasured reports whether the name stands for a measurement of the part's networks.
func (x *partIndex) isMeasured(name string) bool {
	return slices.Contains(results.Measurements(), name) && !x.isSetting(name) && !x.isParameter(name)
}

func (x *partIndex) isSetting(name string) bool {
	return len(x.part.Points) > 0 && x.part.Points[0].Values[name] != ""
}

// isParameter reports whether the name is one of an algorithm's. A setting of that name comes first.
func (x *partIndex) isParameter(name string) bool {
	_, given := x.firstWith[name]
	return given && !x.isSetting(name)
}

func (x *partIndex) parameters(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !x.isParameter(name) })
}

// Cases is the cases of a complete view, at the values that it is kept to. If parameters
// split it, each instance comes once for each combination of their values.
func (s *Study) Cases(v results.View) []*Case {
	x := s.indexes[v.Part]
	cases := s.Parts[v.Part]
	if bindings := x.bindings(v); bindings != nil {
		bound := make([]Case, 0, len(cases)*len(bindings))
		cases = make([]*Case, 0, cap(bound))
		for _, c := range s.Parts[v.Part] {
			for _, b := range bindings {
				bound = append(bound, Case{c.instance, b})
				cases = append(cases, &bound[len(bound)-1])
			}
		}
	}
	for name, only := range v.At {
		if !x.isParameter(name) || slices.Contains(v.By, name) { // any other parameter chooses among the series
			cases = slices.DeleteFunc(slices.Clone(cases), func(c *Case) bool {
				return !slices.Contains(only, c.Setting(name))
			})
		}
	}
	return cases
}

// Group is the cases that agree on some settings.
type Group struct {
	Values []string
	Cases  []*Case
}

// Groups divides cases by settings and parameters, in the order of first appearance.
// The values of a measurement are in rising order.
func Groups(cases []*Case, by []string) []Group {
	if len(by) == 0 && len(cases) > 0 {
		return []Group{{Values: []string{}, Cases: slices.Clip(cases)}}
	}
	var groups []Group
	var key []byte
	index := map[string]int{}
	values := make([]string, len(by))
	for _, c := range cases {
		key = key[:0]
		for i, setting := range by {
			values[i] = c.Setting(setting)
			key = strconv.AppendInt(key, int64(len(values[i])), 10)
			key = append(append(key, ':'), values[i]...)
		}
		i, known := index[string(key)]
		if !known {
			i = len(groups)
			index[string(key)] = i
			groups = append(groups, Group{Values: slices.Clip(slices.Clone(values))})
		}
		groups[i].Cases = append(groups[i].Cases, c)
	}
	if len(cases) > 0 && slices.ContainsFunc(by, cases[0].index.isUnordered) {
		sortGroups(groups, by)
	}
	return groups
}

// isUnordered reports whether the experiment file gave the values of a setting no order.
func (x *partIndex) isUnordered(name string) bool { return x.isMeasured(name) || x.fromFileNames[name] }

// sortGroups puts the numbers of each unordered setting in rising order, and keeps the order of the others.
func sortGroups(groups []Group, by []string) {
	x := groups[0].Cases[0].index
	ranks := make([]map[string]float64, len(by))
	for i, name := range by {
		ranks[i] = map[string]float64{}
		for _, g := range groups {
			if _, known := ranks[i][g.Values[i]]; known {
				continue
			}
			rank, err := strconv.ParseFloat(g.Values[i], 64)
			if err != nil || !x.isUnordered(name) {
				rank = float64(len(ranks[i]))
			}
			ranks[i][g.Values[i]] = rank
		}
	}
	slices.SortStableFunc(groups, func(a, b Group) int {
		for i, rank := range ranks {
			if order := cmp.Compare(rank[a.Values[i]], rank[b.Values[i]]); order != 0 {
				return order
			}
		}
		return 0
	})
}

// settingsFromFileNames finds the swept settings that have one value for each file, and so are not crossed with it.
func settingsFromFileNames(part *results.Part) map[string]bool {
	found := map[string]bool{}
	for _, name := range part.Swept {
		byFile := map[string]string{}
		found[name] = name != "file"
		for _, point := range part.Points {
			file, isFile := point.Values["file"]
			if earlier, seen := byFile[file]; !isFile || seen && earlier != point.Values[name] {
				found[name] = false
				break
			}
			byFile[file] = point.Values[name]
		}
	}
	return found
}

// Settings is the point's settings, with those that it leaves to a default or to its file.
func Settings(point *results.Point) map[string]string {
	settings := map[string]string{}
	if point.Generator != nil {
		settings = point.Generator.Values()
	} else if len(point.Instances) > 0 {
		radio := point.Instances[0].Radio
		found := map[string]float64{
			"alpha": radio.Alpha, "range": radio.Range, "range_ratio": radio.RangeRatio,
			"dimensions": float64(radio.Dimensions),
		}
		if radio.Period > 0 {
			found["period"] = float64(radio.Period)
		}
		if sinr := radio.SINR; sinr.Exponent > 0 {
			found["sinr_exponent"], found["sinr_threshold"] = sinr.Exponent, sinr.Threshold
			found["sinr_margin"] = sinr.Margin
		}
		for name, value := range found {
			settings[name] = ""
			if value > 0 {
				settings[name] = strconv.FormatFloat(value, 'f', -1, 64)
			}
		}
	}
	maps.Copy(settings, point.Values)
	return settings
}
