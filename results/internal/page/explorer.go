package page

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"slices"
	"strconv"

	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/study"
)

// These bound the page's size. Beyond them, it keeps the instances on which the algorithms differ most.
const (
	maxListedValues = 1_000_000
	maxOwnMetrics   = 8
)

// Explorer is the data of the list of instances and of the player.
type Explorer struct {
	Index, Replays           template.HTML // gzipped, in base 64
	Instances, Listed, Plays int           // how many there are, are listed, and are in the player
	Trouble                  error         // why the first instance that failed to enter the player did
}

// index is what explorer.js reads.
type index struct {
	Parts []*part `json:"parts"`
}

// part has a column for each property of its listed instances.
type part struct {
	Title      string      `json:"title"`
	Series     []series    `json:"series"`
	Algorithms []algorithm `json:"algorithms"`
	Metrics    []metric    `json:"metrics"`
	Settings   []setting   `json:"settings"`
	Names      []string    `json:"names"`
	// Networks and Schedules are places among the replays' bytes, or -1.
	Networks  []int `json:"networks"`
	Schedules []int `json:"schedules"`

	series []results.Series
}

type series struct {
	Label   string          `json:"label"`
	Problem network.Problem `json:"problem"`
	// Algorithm is its place in Algorithms, or -1 for an optimum or a bound.
	Algorithm int `json:"algorithm"`
}

type algorithm struct {
	Label    string          `json:"label"`
	Flags    string          `json:"flags"` // that name it to castbench extract
	Problem  network.Problem `json:"problem"`
	Exact    bool            `json:"exact"`
	Repeated bool            `json:"repeated"`
	Own      bool            `json:"own"` // a command or a Go function
}

type metric struct {
	Label  string `json:"label"`
	Higher bool   `json:"higher"`
	// Values has, by series and instance, a number or else the reason for none.
	Values [][]json.RawMessage `json:"values"`

	name string
}

type setting struct {
	Label  string   `json:"label"`
	Values []string `json:"values"`
}

// entry is an instance of a part.
type entry struct {
	*study.Case
	part     int
	spread   float64 // between its longest and shortest schedule
	network  int
	schedule int
	listed   bool
}

// NewExplorer returns nil if there are no instances.
func NewExplorer(ctx context.Context, s *study.Study, saved *results.Results) (*Explorer, error) {
	var all index
	var entries []*entry
	for p, cases := range s.Parts {
		all.Parts = append(all.Parts, newPart(s, p))
		for _, c := range cases {
			entries = append(entries, &entry{Case: c, part: p, spread: spread(c), network: -1, schedule: -1})
		}
	}
	if entries == nil {
		return nil, nil
	}
	listed := mostTelling(entries, all.Parts)
	e := &Explorer{Instances: len(entries), Listed: len(listed)}
	replays := e.record(ctx, saved, listed)
	for _, one := range entries {
		if one.listed {
			all.Parts[one.part].add(one)
		}
	}
	all.Parts = slices.DeleteFunc(all.Parts, func(p *part) bool { return p.Names == nil })
	text, err := json.Marshal(all)
	e.Index, e.Replays = pack(text), pack(replays)
	return e, cmp.Or(err, ctx.Err())
}

func newPart(s *study.Study, number int) *part {
	plan := &s.Plan.Parts[number]
	p := &part{Title: escape.Line(cmp.Or(s.Scope(number), plan.Name))}
	add := func(one results.Series, place int) {
		p.series = append(p.series, one)
		p.Series = append(p.Series, series{escape.Line(s.Label(number, one)), one.Problem, place})
	}
	for i, a := range plan.Algorithms {
		add(study.Of(a), i)
		flags := []string{"--algorithm", a.ID, "--problem", string(a.Problem)}
		if plan.Name != "" {
			flags = append(flags, "--part", plan.Name)
		}
		p.Algorithms = append(p.Algorithms,
			algorithm{
				Label:    p.Series[i].Label,
				Flags:    cmdline.Quote(flags...),
				Problem:  a.Problem,
				Exact:    a.Exact,
				Repeated: a.Repetitions > 1,
				Own:      study.UsersOwn(&a),
			})
	}
	for _, optimum := range s.Optima(number) {
		add(optimum, -1)
	}
	for _, problem := range s.Problems(number, false) {
		add(results.Series{Kind: "bound", Problem: problem}, -1)
	}
	own := s.OwnMetrics(number)
	names := append([]string{"latency", "transmissions", "seconds"}, own[:min(len(own), maxOwnMetrics)]...)
	for _, name := range names {
		m := s.Metric(results.Measure{Part: number, Metric: name})
		values := make([][]json.RawMessage, len(p.series))
		p.Metrics = append(p.Metrics, metric{escape.Line(m.Heading), m.Higher, values, name})
	}
	p.Settings = []setting{}
	for _, name := range plan.Swept {
		p.Settings = append(p.Settings, setting{Label: escape.Line(s.Setting(name))})
	}
	return p
}

func (p *part) add(e *entry) {
	p.Names = append(p.Names, e.Name)
	p.Networks = append(p.Networks, e.network)
	p.Schedules = append(p.Schedules, e.schedule)
	for i, name := range e.Part.Swept {
		p.Settings[i].Values = append(p.Settings[i].Values, e.Setting(name))
	}
	for _, m := range p.Metrics {
		digits := 6
		if results.MetricNamed(m.name).Kind == results.CostMetric { // Its later digits are noise.
			digits = 3
		}
		for i, one := range p.series {
			value, lack := e.Value(one, m.name)
			text := strconv.AppendFloat(nil, value, 'g', digits, 64)
			if lack != "" {
				text = strconv.AppendQuote(text[:0], lack)
			}
			m.Values[i] = append(m.Values[i], text)
		}
	}
}

// spread is the longest latency less the shortest, over the shortest.
func spread(c *study.Case) float64 {
	shortest, longest := 0, 0
	for _, run := range c.Runs {
		if run != nil && run.Scheduled && run.Latency > 0 {
			shortest = min(cmp.Or(shortest, run.Latency), run.Latency)
			longest = max(longest, run.Latency)
		}
	}
	return float64(longest-shortest) / float64(max(shortest, 1))
}

// mostTelling marks the instances that are listed, and returns them in order of
// interest: the parts take turns, each with its widest spread first.
func mostTelling(entries []*entry, parts []*part) []*entry {
	sorted := slices.Clone(entries)
	slices.SortStableFunc(sorted, func(a, b *entry) int { return cmp.Compare(b.spread, a.spread) })
	queues := make([][]*entry, len(parts))
	for _, e := range sorted {
		queues[e.part] = append(queues[e.part], e)
	}
	listed := sorted[:0]
	for turn, values := 0, 0; len(listed) < len(entries) && values < maxListedValues; turn++ {
		for p, queue := range queues {
			if turn < len(queue) {
				queue[turn].listed = true
				listed = append(listed, queue[turn])
				values += len(parts[p].series) * len(parts[p].Metrics)
			}
		}
	}
	return listed
}

func pack(data []byte) template.HTML {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(data) // a buffer does not fail
	_ = w.Close()
	return template.HTML(base64.StdEncoding.EncodeToString(packed.Bytes()))
}
