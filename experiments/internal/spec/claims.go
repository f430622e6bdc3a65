package spec

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/formula"
	"github.com/castbench/castbench/results"
)

func (e *Experiment) parseClaims(list *yamltree.Node) {
	for i, n := range list.List() {
		if i == maxViews {
			n.Fail(fmt.Errorf("there are over %d claims", maxViews))
		}
		if n.Err() != nil {
			return
		}
		e.Plan.Claims = append(e.Plan.Claims, e.parseClaim(n))
	}
}

func (e *Experiment) parseClaim(n *yamltree.Node) results.Claim {
	shared := []string{"says", "source", "part", "metric"}
	ofMeans := []string{"of", "over", "by", "at"}
	ofTrend := []string{"trend", "along", "tolerance"}
	ofRange := []string{"within", "at_least", "at_most"}
	about := []string{"series"}
	f := n.Fields(slices.Concat(shared, ofMeans, ofTrend, ofRange, about, []string{"order", "guarantee", "bound"})...)
	c := results.Claim{
		Says:    strings.TrimSpace(f["says"].Text("")),
		Source:  f["source"].Text(""),
		Measure: e.parseMeasure(f, "latency"),
	}
	p := &e.Parts[c.Part]
	c.By = p.settingsOf(f["by"].List())
	p.confine(f["at"], &c)
	switch {
	case f["guarantee"] != nil:
		allowOnly(n, "guarantee", append(shared, "guarantee", "bound"))
		e.parseGuarantee(f, &c)
	case f["order"] != nil:
		allowOnly(n, "order", slices.Concat(shared, ofMeans, []string{"order"}))
		p.parseOrder(f["order"], &c)
	case f["trend"] != nil:
		allowOnly(n, "trend", slices.Concat(shared, ofMeans, ofTrend, about))
		p.parseTrend(f, &c)
	case f["within"] != nil || f["at_least"] != nil || f["at_most"] != nil:
		allowOnly(n, "a range", slices.Concat(shared, ofMeans, ofRange, about))
		parseRange(f, &c)
	default:
		n.Fail(errors.New("a claim needs one of order, trend, within, at_least, at_most or guarantee"))
	}
	if c.Kind == "order" || c.Kind == "guarantee" {
		return c
	}
	c.Series = p.seriesList(f["series"], append(slices.Clone(c.By), c.Along))
	if c.Series == nil {
		n.Fail(errors.New("say what the claim is about, as in series: [ia-maa]"))
	}
	return c
}

// allowOnly refuses the keys that belong to another kind of claim.
func allowOnly(claim *yamltree.Node, kind string, keys []string) {
	for _, n := range claim.Entries() {
		if !slices.Contains(keys, yamltree.Canonical(n.Key)) {
			n.Fail(fmt.Errorf("%s does not go with %s: remove it, or make another claim of it", n.Key, kind))
		}
	}
}

// confine reads the values to which a claim is kept. It is made at each value of a parameter.
func (p *Part) confine(at *yamltree.Node, c *results.Claim) {
	c.At = p.parseAt(at)
	for _, n := range at.Entries() {
		if name := p.setting(n, n.Key); slices.Contains(p.parameters(), name) && !slices.Contains(c.By, name) {
			c.By = append(c.By, name)
		}
	}
}

func (p *Part) parseOrder(order *yamltree.Node, c *results.Claim) {
	c.Kind = "order"
	for _, n := range order.List() {
		text := n.Text("")
		found := p.series(n, text, c.By)
		if !p.oneInEachRow(found, c.By) {
			found = []results.Series{p.oneSeries(n, text)}
		}
		if len(found) > 0 && slices.Contains(c.Series, found[0]) {
			n.Fail(fmt.Errorf("the order has %s twice: remove one", text))
		}
		c.Series = append(c.Series, found...)
	}
	if len(order.List()) < 2 {
		order.Fail(errors.New("an order lists two series or more, from the lowest mean up, as in [beam, ia-maa]"))
	}
}

// oneInEachRow reports whether the series are variants that the parameters in by tell apart.
func (p *Part) oneInEachRow(variants []results.Series, by []string) bool {
	rows := map[results.Params]bool{}
	for _, en := range p.Entries {
		isVariant := slices.ContainsFunc(variants, func(series results.Series) bool {
			return series.ID == en.Listed.ID && series.Problem == en.Listed.Problem
		})
		if !isVariant {
			continue
		}
		values := map[string]string{}
		for _, name := range by {
			values[name] = en.Listed.Params.Get(name)
		}
		rows[results.NewParams(values)] = true
	}
	return len(rows) == len(variants)
}

func (p *Part) parseTrend(f fields, c *results.Claim) {
	c.Kind = f["trend"].Word("", "rises", "falls", "flat")
	c.Tolerance = f["tolerance"].Positive(0)
	if f["along"] == nil {
		f["trend"].Fail(errors.New("say what the trend is along, as in along: nodes"))
		return
	}
	c.Along = p.setting(f["along"], f["along"].Text(""))
	if f["by"] != nil && slices.Contains(p.settingsOf(f["by"].List()), c.Along) {
		f["by"].Fail(fmt.Errorf("the trend is along %s: take it out of by", c.Along))
	}
	c.By = slices.DeleteFunc(c.By, func(name string) bool { return name == c.Along })
	points := len(p.valuesOf(c.Along))
	if only, ok := c.At[c.Along]; ok {
		points = len(only)
	}
	switch {
	case points < 2 && (points > 0 || !slices.Contains(results.Measurements(), c.Along)):
		f["along"].Fail(fmt.Errorf("a trend needs two values of %s or more: sweep it", c.Along))
	case points > maxViews:
		f["along"].Fail(fmt.Errorf("%s has over %d values: choose some with at", c.Along, maxViews))
	case c.Kind == "flat" && f["tolerance"] == nil:
		f["trend"].Fail(errors.New("say how flat, as in tolerance: 0.1 for means within 10% of each other"))
	case c.Kind != "flat" && f["tolerance"] != nil:
		f["tolerance"].Fail(errors.New("tolerance goes with trend: flat"))
	}
}

func parseRange(f fields, c *results.Claim) {
	c.Kind = "within"
	low, high := f["at_least"], f["at_most"]
	if within := f["within"]; within != nil {
		ends := within.List()
		if len(ends) != 2 || low != nil || high != nil {
			within.Fail(errors.New("within takes both ends, as in [13, 20]: for one, give at_least or at_most instead"))
			return
		}
		low, high = ends[0], ends[1]
	}
	if low != nil {
		c.Low = new(low.Number(0))
	}
	if high != nil {
		c.High = new(high.Number(0))
	}
	if low != nil && high != nil && *c.Low > *c.High {
		high.Fail(fmt.Errorf("the range runs from %v to %v: give the lower end first", *c.Low, *c.High))
	}
}

// parseGuarantee reads the algorithms whose runs are held against their theorems,
// in every part unless one is named.
func (e *Experiment) parseGuarantee(f fields, c *results.Claim) {
	c.Kind = "guarantee"
	c.EveryPart = f["part"] == nil
	if results.MetricNamed(c.Metric).Kind != results.ObjectiveMetric {
		f["metric"].Fail(errors.New("a guarantee is of latency or transmissions"))
	}
	c.Bound = strings.TrimSpace(f["bound"].Text(""))
	parts := e.Parts[c.Part : c.Part+1]
	if c.EveryPart {
		parts = e.Parts
	}
	for _, n := range f["guarantee"].List() {
		var entries []Entry
		var names []string
		for _, p := range parts {
			found := p.entries(n.Text(""), p.parameters())
			if found != nil && f["bound"] != nil {
				f["bound"].Fail(p.checkBound(c.Bound))
			}
			entries = append(entries, found...)
			for _, en := range p.Entries {
				names = append(names, en.Listed.ID)
			}
		}
		if entries == nil {
			match(n, "algorithm", n.Text(""), names)
			return
		}
		a := entries[0].Algorithm
		has := map[string]bool{"latency": a.Guarantee != nil, "transmissions": a.TransmissionGuarantee != nil}
		if !has[c.Metric] && f["bound"] == nil {
			n.Fail(fmt.Errorf("%s has no guarantee of its %s: state one, as in bound: 2 * optimum", a.Name, c.Metric))
		}
		for _, series := range seriesOf("algorithm", entries) {
			if !slices.Contains(c.Series, series) {
				c.Series = append(c.Series, series)
			}
		}
	}
	if c.Series == nil {
		f["guarantee"].Fail(errors.New("name the algorithms, as in guarantee: [bsa]"))
	}
}

// checkBound checks a formula that each run is to be held against.
func (p *Part) checkBound(text string) error {
	bound, err := formula.Parse(text)
	if err != nil {
		return err
	}
	values := map[string]float64{"optimum": 1, "arrival": 1, "alpha": 1}
	for _, name := range results.Measurements() {
		values[name] = 1
	}
	for name, text := range p.Points[0].Values {
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			values[name] = value
		}
	}
	_, err = bound.At(values)
	return err
}
