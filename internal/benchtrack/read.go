package main

import (
	"bytes"
	"os"

	"golang.org/x/perf/benchfmt"
)

// timeUnit is benchfmt's name for ns/op.
const timeUnit = "sec/op"

// measure is one unit of one benchmark.
type measure struct{ benchmark, unit string }

// results are those of one file.
type results struct {
	order  []measure
	values map[measure][]float64
	units  benchfmt.UnitMetadataMap
	// commit and committed are from the lines that scripts/bench writes above the results.
	commit, committed string
}

func readResults(path string) (results, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return results{}, err
	}
	r := results{values: map[measure][]float64{}}
	reader := benchfmt.NewReader(bytes.NewReader(text), path)
	for reader.Scan() {
		if result, ok := reader.Result().(*benchfmt.Result); ok {
			r.add(result)
		}
	}
	r.units = reader.Units()
	return r, reader.Err()
}

func (r *results) add(result *benchfmt.Result) {
	r.commit, r.committed = result.GetConfig("commit"), result.GetConfig("committed")
	base, parts := result.Name.Parts()
	name := string(base)
	for _, part := range parts {
		if part[0] == '/' { // The other kind of part is the number of cores.
			name += string(part)
		}
	}
	for _, v := range result.Values {
		m := measure{name, v.Unit}
		if r.values[m] == nil {
			r.order = append(r.order, m)
		}
		r.values[m] = append(r.values[m], v.Value)
	}
}

// exactCost reports whether the unit is marked as an exact count of which less is better.
func (r *results) exactCost(unit string) bool {
	assumed := r.units.Get(unit, "assume")
	return assumed != nil && assumed.Value == "exact" && r.units.GetBetter(unit) < 0
}
