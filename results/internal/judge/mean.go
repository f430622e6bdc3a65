package judge

import (
	"math"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// Mean is a series on the cases at some settings.
type Mean struct {
	Series results.Series
	At     []string // the values of the claim's By
	Along  string   // the value of its Along
	Value  float64  // over the cases with results

	sample stats.Sample
	fixed  bool
	filled map[study.Fill]filledSample // nil if no result is missing
}

// filledSample is over all the intended cases, with each missing result at an end of what is possible.
type filledSample struct {
	stats.Sample
	finite bool
}

// means measures each series on the intended cases where all have a result, as a table would.
func means(intended []*study.Case, m results.Measure, series ...results.Series) []Mean {
	common := study.Common(intended, series, m)
	all := make([]Mean, len(series))
	complete := len(common) == len(intended)
	for i, one := range series {
		all[i] = Mean{Series: one, sample: study.Sample(common, one, m), fixed: study.Fixed(intended, one, m)}
		all[i].Value = all[i].sample.Estimate(study.Level).Value
		complete = complete && all[i].sample.Units != nil
	}
	if complete {
		return all
	}
	fills := []study.Fill{{}, {ByValue: true}, {ByReference: true}, {ByValue: true, ByReference: true}}
	for i, one := range series {
		all[i].filled = map[study.Fill]filledSample{}
		for _, fill := range fills {
			sample, finite := study.Filled(intended, one, m, fill)
			all[i].filled[fill] = filledSample{sample, finite}
		}
	}
	return all
}

func (m *Mean) with(fill study.Fill) filledSample {
	if m.filled == nil {
		return filledSample{m.sample, true}
	}
	return m.filled[fill]
}

// extreme is the estimate if all the missing results raise the mean, or if they all lower it.
func (m *Mean) extreme(raised bool, level float64) stats.Estimate {
	sample := m.with(study.Fill{ByValue: raised, ByReference: raised})
	if !sample.finite {
		return infinite(raised)
	}
	return decisive(sample.Estimate(level), level, m.fixed)
}

// infinite is the estimate where a missing result could be of any size.
func infinite(positive bool) stats.Estimate {
	if positive {
		return stats.Estimate{Value: math.Inf(1)}.Exact()
	}
	return stats.Estimate{Value: math.Inf(-1)}.Exact()
}

// decisive is the estimate that a verdict rests on. Fixed says that chance had no part in it.
func decisive(e stats.Estimate, level float64, fixed bool) stats.Estimate {
	if fixed {
		return e.Exact()
	}
	return e.Decisive(level)
}
