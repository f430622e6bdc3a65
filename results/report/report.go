// Package report turns an experiment's saved records into runs.csv, tables,
// figures and report.html.
package report

import (
	"context"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"

	"github.com/castbench/castbench/internal/safefile"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/figures"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/tables"
	"github.com/castbench/castbench/results/internal/theory"
)

// Summary is what a reader of a report must not miss.
type Summary struct {
	Verdict string // on the published values, if there are any
	// Conflicts are schedules shorter than a bound that another run claims to
	// have proven. Any means that a result is wrong.
	Conflicts []string
	Failed    int      // runs that are invalid or errors
	Warnings  []string // of runs that are missing, failed, cut short or from several builds
}

// report is all that is written.
type report struct {
	Summary
	*study.Study
	results *results.Results
	verdict *tables.Table
	tables  []*tables.Table
	figures []*figures.Figure
}

// Write rebuilds the report in one experiment's folder, replacing each file in
// one step. It prints the tables to terminal, unless that is nil.
func Write(ctx context.Context, dir string, terminal io.Writer) (Summary, error) {
	unlock, err := safefile.Lock(ctx, filepath.Join(dir, ".report.lock"), func() {})
	if err != nil {
		return Summary{}, err
	}
	defer unlock()
	saved, err := results.Load(dir)
	if err != nil {
		return Summary{}, err
	}
	if saved.Plan() == nil {
		return Summary{}, fmt.Errorf("%s has no record of its plan: run the experiment again", dir)
	}
	r := &report{Study: study.New(saved), results: saved}
	if err := r.build(); err != nil {
		return r.Summary, err
	}
	files, err := r.files(ctx)
	if err == nil {
		err = replaceAll(dir, files)
	}
	if err == nil && terminal != nil {
		err = r.print(terminal)
	}
	return r.Summary, err
}

// Constants names the values that an analysis computes, for published ones to be compared with.
func Constants(analysis string) ([]string, error) {
	a, err := theory.Compute(analysis)
	return slices.Sorted(maps.Keys(a.Constants)), err
}

func (r *report) build() error {
	r.audit()
	constants := map[string]float64{}
	for _, name := range r.Plan.Analyses {
		a, err := theory.Compute(name)
		if err != nil {
			return err
		}
		maps.Copy(constants, a.Constants)
		r.tables, r.figures = append(r.tables, a.Tables...), append(r.figures, a.Figures()...)
	}
	for _, v := range r.Tables() {
		r.tables = append(r.tables, tables.Build(r.Study, v))
	}
	for _, v := range r.Figures() {
		built, skipped := figures.Build(r.Study, v)
		if r.figures = append(r.figures, built...); skipped > 0 {
			r.Warnings = append(r.Warnings, fmt.Sprintf("figure %s: only the first %d of its %d combinations of settings are drawn", v.Name, len(built), len(built)+skipped))
		}
	}
	if r.verdict = tables.Verdict(r.Study, constants); r.verdict != nil {
		count := map[string]int{}
		for _, row := range r.verdict.Rows {
			count[row[len(row)-1]]++
		}
		r.Verdict = fmt.Sprintf("Of %d published values, %d agree and %d differ.", len(r.verdict.Rows), count[tables.Agrees], count[tables.Differs])
		if count[tables.NoData] > 0 {
			r.Verdict += fmt.Sprintf(" %d have too few runs to tell.", count[tables.NoData])
		}
	}
	return nil
}

// allTables ends with the verdict, which carries the experiment's notes.
func (r *report) allTables() []*tables.Table {
	if r.verdict == nil {
		return r.tables
	}
	verdict := *r.verdict
	verdict.Notes = slices.Concat(verdict.Notes, r.Plan.Notes)
	return append(slices.Clone(r.tables), &verdict)
}

func (r *report) print(w io.Writer) error {
	for _, t := range r.allTables() {
		text, err := t.Text()
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintln(w, text); err != nil {
			return err
		}
	}
	if r.Verdict == "" {
		return nil
	}
	_, err := fmt.Fprintf(w, "%s: %s\n\n", escape.Line(r.Plan.Name), r.Verdict)
	return err
}
