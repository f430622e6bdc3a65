package study

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
)

const (
	maxDefaultMetrics = 8  // of the algorithms' own, that get a table and a figure
	maxDefaultPairs   = 12 // algorithms in a parameter study, beyond which every pair is too much
)

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9_-]+`)

// addDefaults appends views of a part, each under a name that suits a file and is not taken.
func (s *Study) addDefaults(views []results.View, part int, added []results.View) []results.View {
	for _, v := range added {
		name := unsafeInName.ReplaceAllString(v.Name, "_")
		name = strings.Trim(name[:min(len(name), 60)], "_")
		name = strings.TrimLeft(s.Plan.Parts[part].Name+"-"+name, "-")
		taken := func(other results.View) bool { return strings.EqualFold(other.Name, v.Name) }
		judgements := []results.View{{Name: "verdict"}, {Name: "claims"}, {Name: ""}}
		v.Name = name
		for n := 2; slices.ContainsFunc(views, taken) || slices.ContainsFunc(judgements, taken); n++ {
			v.Name = name + strconv.Itoa(n)
		}
		v.Part = part
		views = append(views, v)
	}
	return views
}

func view(name, kind, metric string) results.View {
	return results.View{Name: name, Kind: kind, Measure: results.Measure{Metric: metric}}
}

// quality is a view of the latency and, if there are gaps, one of them.
func (s *Study) quality(part int, kind string) []results.View {
	views := []results.View{view("latency", kind, "latency")}
	if s.HasGaps(part) {
		views = append(views, view("gap", kind, "gap"))
	}
	return views
}

func (s *Study) defaultTables(part int) []results.View {
	r := s.rosters[part]
	views := s.quality(part, "means")
	for i := range views {
		views[i].Bare = s.libraryProblem(part) != "" // each row is one instance
	}
	views = append(views, view("summary", "summary", ""))
	algorithms := len(r.part.Algorithms)
	if algorithms > 1 && (len(r.swept) == 0 || algorithms <= maxDefaultPairs) {
		views = append(views, view("pairs", "pairs", ""))
	}
	// These have a row for each value of a parameter, where those above have a column.
	add := func(v results.View, series []results.Series) {
		v.Series = series
		v.By = slices.Concat(r.part.Swept, r.sweptBy(series))
		views = append(views, v)
	}
	var repeated []results.Series
	for _, a := range r.part.Algorithms {
		if a.Repetitions > 1 {
			best := results.Series{Kind: "best", ID: a.ID, Problem: a.Problem}
			worst := results.Series{Kind: "worst", ID: a.ID, Problem: a.Problem}
			repeated = append(repeated, Of(a), best, worst)
		}
	}
	if repeated != nil {
		add(view("repetitions", "means", "latency"), repeated)
	}
	for _, name := range r.sweptBy(r.where(func(int) bool { return true })) {
		add(view("latency-"+name, "means", "latency"), r.sweeping(name))
	}
	for _, v := range s.ownViews(part, "means") {
		add(v, v.Series)
	}
	return views
}

func (s *Study) defaultFigures(part int) (views []results.View) {
	r := s.rosters[part]
	swept := len(r.part.Swept) > 0 && s.libraryProblem(part) == ""
	if swept {
		views = s.quality(part, "lines")
	}
	views = append(views, view("box", "box", ""), view("profile", "profile", ""))
	kind := "lines"
	if s.libraryProblem(part) != "" {
		kind = "box" // a figure for each instance would be too many
	}
	for _, name := range r.sweptBy(r.where(func(int) bool { return kind == "lines" })) {
		v := view("latency-"+name, kind, "latency")
		v.By = []string{name}
		baselines := r.where(func(i int) bool {
			a := &r.part.Algorithms[i]
			return !a.Exact && r.swept[family(a)] == nil
		})
		v.Series = slices.Concat(s.Optima(part), r.sweeping(name), baselines)
		views = append(views, v)
	}
	for _, v := range s.ownViews(part, kind) {
		if parameters := r.sweptBy(v.Series); kind == "lines" && parameters != nil {
			v.By = parameters[:1]
		} else if !swept {
			v.Kind = "box"
		}
		views = append(views, v)
	}
	return views
}

// ownViews has a view of each of the algorithms' own metrics, with those that report it.
func (s *Study) ownViews(part int, kind string) (views []results.View) {
	metrics := s.OwnMetrics(part)
	for _, metric := range metrics[:min(len(metrics), maxDefaultMetrics)] {
		v := view(metric, kind, metric)
		v.Part = part
		v.Series = s.defaultSeries(v)
		views = append(views, v)
	}
	return views
}

// sweeping is the algorithms whose families sweep the parameter.
func (r *roster) sweeping(name string) []results.Series {
	return r.where(func(i int) bool { return slices.Contains(r.swept[family(&r.part.Algorithms[i])], name) })
}

// sweptBy is the parameters that the series' families sweep.
func (r *roster) sweptBy(series []results.Series) (names []string) {
	for _, one := range series {
		for _, name := range r.swept[family(&r.part.Algorithms[r.place(one)])] {
			if !slices.Contains(names, name) && r.isParameter(name) {
				names = append(names, name)
			}
		}
	}
	return names
}
