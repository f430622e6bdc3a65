package study

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
)

// Note is something that a reader must know about some numbers. Any field may be empty.
type Note struct {
	Text   string // can stand in a paper
	Detail string // is what the terminal and the page say in place of Text
	Advice string // follows there, and says what to do about it
}

// OnScreen is the note for the terminal and the page.
func (n Note) OnScreen() string { return strings.TrimSpace(cmp.Or(n.Detail, n.Text) + " " + n.Advice) }

// Texts gives one form of each note, and leaves out those that are empty.
func Texts(notes []Note, form func(Note) string) (texts []string) {
	for _, n := range notes {
		if text := form(n); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

// Notes is the Text of each of the Annotations, for a caption.
func (s *Study) Notes(v results.View, cases []*Case) []string {
	return Texts(s.Annotations(v, cases), func(n Note) string { return n.Text })
}

// Advice is what the page adds to the Notes.
func (s *Study) Advice(v results.View, cases []*Case) []string {
	return Texts(s.Annotations(v, cases), func(n Note) string { return strings.TrimSpace(n.Detail + " " + n.Advice) })
}

// Annotations is all that a reader must know about the numbers of a complete view,
// over its cases or those of one of its figures.
func (s *Study) Annotations(v results.View, cases []*Case) []Note {
	if v.Kind == "bounds" {
		v.Series = s.optima(v.Part, v.Metric)
		return slices.Concat(s.settingNotes(v, cases), s.proofNotes(v, cases), s.provenanceNotes(v, cases))
	}
	if v.Kind == "profile" { // it leaves out no failure, and has no intervals
		return slices.Concat(s.settingNotes(v, cases), s.seriesNotes(v), s.proofNotes(v, cases),
			s.provenanceNotes(v, cases))
	}
	t := tally{lacks: map[shortfall]int{}, noInterval: map[string]bool{}}
	var used []*Case
	for _, g := range Groups(cases, v.By) {
		used = append(used, t.add(v, g.Cases)...)
	}
	if v.Kind == "pairs" { // each pair has its own cases
		used = cases
	}
	notes := slices.Concat(s.settingNotes(v, cases), t.intervalNotes(), s.seriesNotes(v))
	if v.Kind != "summary" || slices.ContainsFunc(s.ShownMetrics(v), s.indexes[v.Part].isRelative) {
		notes = append(notes, s.proofNotes(v, cases)...)
	}
	return slices.Concat(notes, s.omissionNotes(v, t), s.summaryNotes(v, used), s.provenanceNotes(v, used))
}

func (x *partIndex) isRelative(metric string) bool { return x.metric(metric).Relative() }

// IntervalNote explains why some estimates have no interval, or no value.
func IntervalNote(lack string) string {
	switch lack {
	case stats.OneUnit:
		return "A value from a single layout has no interval, and speaks of that network alone."
	case stats.NoSpread:
		return "A value that was the same on every layout has no interval."
	case stats.TooFewUnits:
		return fmt.Sprintf("A median has no interval with fewer than %d layouts.", stats.FewestUnits(Level))
	case stats.NotPositive:
		return "There is no geometric mean where a value is 0 or less."
	}
	return ""
}

// intervalNotes is for figures. A table explains its own cells.
func (t *tally) intervalNotes() (notes []Note) {
	if t.shared {
		notes = append(notes, Note{Text: "Instances that share a layout are not independent, and count as one unit."})
	}
	for _, lack := range slices.Sorted(maps.Keys(t.noInterval)) {
		notes = append(notes, Note{Text: IntervalNote(lack)})
	}
	return notes
}

// settingNotes gives what was measured where the view shows a setting that is only nominal.
func (s *Study) settingNotes(v results.View, cases []*Case) (notes []Note) {
	shown := func(name string) bool {
		_, limited := v.At[name]
		inCaption := v.Caption == "" && (limited || slices.Contains(s.scopes[v.Part].settings, name))
		return s.indexes[v.Part].isSetting(name) && (inCaption || slices.Contains(v.By, name))
	}
	if len(cases) == 0 || cases[0].Point.Generator == nil {
		return nil
	}
	if shown("degree") {
		degree := func(c *Case) (float64, bool) { return c.Degree, c.Measured() }
		if text := meanRange(cases, degree, 1); text != "" {
			notes = append(notes, Note{Text: "The measured mean degree is " + text + "."})
		}
	}
	cut := func(c *Case) bool { return !c.Undrawn && strconv.Itoa(c.Nodes) != c.Point.Values["nodes"] }
	if shown("nodes") && slices.ContainsFunc(cases, cut) {
		share := func(c *Case) (float64, bool) {
			return 100 * float64(c.Nodes) / float64(c.Point.Generator.Nodes), !c.Undrawn
		}
		text := "On average the networks keep " + meanRange(cases, share, 0) + "% of the nodes."
		notes = append(notes, Note{Text: text})
	}
	return notes
}

// meanRange is the lowest and the highest of the points' means, as in "5.5 to 7.8". It is empty if none is known.
func meanRange(cases []*Case, value func(*Case) (float64, bool), decimals int) string {
	type total struct{ sum, count float64 }
	totals := map[*results.Point]total{}
	for _, c := range cases {
		if v, known := value(c); known {
			totals[c.Point] = total{totals[c.Point].sum + v, totals[c.Point].count + 1}
		}
	}
	if len(totals) == 0 {
		return ""
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, t := range totals {
		low, high = min(low, t.sum/t.count), max(high, t.sum/t.count)
	}
	ends := []string{strconv.FormatFloat(low, 'f', decimals, 64), strconv.FormatFloat(high, 'f', decimals, 64)}
	return strings.Join(slices.Compact(ends), " to ")
}

// seriesNotes says how repetitions and parameters enter the series.
func (s *Study) seriesNotes(v results.View) (notes []Note) {
	x := s.indexes[v.Part]
	parameters := x.parameters(v.By)
	repeated := map[int][]string{}
	listed := map[identity]bool{}
	var constant []Note
	for _, series := range v.Series {
		a := s.Algorithm(v.Part, series)
		if a == nil {
			continue
		}
		if a.Repetitions > 1 && !listed[family(a)] {
			listed[family(a)] = true
			repeated[a.Repetitions] = append(repeated[a.Repetitions], s.familyLabel(v.Part, a))
		}
		if len(parameters) > 0 && !isAcross(series) && a.Params.Get(parameters[0]) != "" {
			constant = append(constant, Note{Text: fmt.Sprintf("%s has %s = %s throughout.",
				s.Label(v.Part, series), s.Setting(parameters[0]), a.Params.Get(parameters[0]))})
		}
	}
	taken := []string{"mean"}
	for _, kind := range []string{"best", "worst"} {
		if slices.ContainsFunc(v.Series, func(one results.Series) bool { return one.Kind == kind }) {
			taken = append(taken, kind)
		}
	}
	for _, count := range slices.Sorted(maps.Keys(repeated)) {
		notes = append(notes, Note{Text: fmt.Sprintf("For %s, an instance's value is the %s of %d repetitions.",
			List(repeated[count]), strings.Replace(List(taken), " and ", " or ", 1), count)})
	}
	if err := s.unreported(v.Part, Compared(v.Measure)); err != nil {
		notes = append(notes, Note{Detail: "No run reports it: " + err.Error() + "."})
	}
	return append(notes, constant...)
}
