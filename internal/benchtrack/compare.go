package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/perf/benchmath"
)

// fewestRounds is the least number for which the Mann–Whitney test can reach p < 0.05.
const fewestRounds = 4

func compareFiles(out io.Writer, basePath, newPath string, threshold float64) error {
	base, err := readResults(basePath)
	if err != nil {
		return err
	}
	current, err := readResults(newPath)
	if err != nil {
		return err
	}
	var regressions, uncompared []string
	compared := 0
	for _, m := range current.order {
		before, after := base.values[m], current.values[m]
		var regression string
		switch {
		case before == nil && m.unit == timeUnit:
			uncompared = append(uncompared, m.benchmark)
		case before == nil:
		case m.unit == timeUnit:
			compared++
			regression = slowdown(before, after, threshold)
		case current.exactCost(m.unit) && slices.Max(after) > slices.Max(before):
			regression = fmt.Sprintf("has %v %s, and had %v", slices.Max(after), m.unit, slices.Max(before))
		}
		if regression != "" {
			regressions = append(regressions, m.benchmark+" "+regression)
		}
	}
	if len(uncompared) > 0 {
		_, _ = fmt.Fprintln(out, "The base does not have these benchmarks:", strings.Join(uncompared, ", "))
	}
	switch {
	case compared == 0:
		return errors.New("the two revisions have no benchmark in common, so nothing was compared")
	case len(regressions) > 0:
		return errors.New("regressions:\n  " + strings.Join(regressions, "\n  "))
	}
	const verdict = "Of %d benchmarks, none is significantly more than %v%% slower, and no schedule is longer.\n"
	_, err = fmt.Fprintf(out, verdict, compared, threshold)
	return err
}

// slowdown describes a rise in the median time that is beyond the threshold, in percent, unless
// chance explains it. With too few rounds to tell, the rise is not given the benefit of the doubt.
func slowdown(before, after []float64, threshold float64) string {
	ratio := median(after) / median(before)
	if ratio <= 1+threshold/100 {
		return ""
	}
	if min(len(before), len(after)) < fewestRounds {
		return fmt.Sprintf("takes %.2f times as long, and COUNT=%d or more would tell whether that is chance",
			ratio, fewestRounds)
	}
	test := benchmath.AssumeNothing.Compare(sample(before), sample(after))
	if test.P >= test.Alpha {
		return ""
	}
	return fmt.Sprintf("takes %.2f times as long (p = %.3f)", ratio, test.P)
}

func sample(values []float64) *benchmath.Sample {
	return benchmath.NewSample(slices.Clone(values), &benchmath.DefaultThresholds)
}

func median(values []float64) float64 {
	const confidence = 0.95 // of an interval that is not used
	return benchmath.AssumeNothing.Summary(sample(values), confidence).Center
}
