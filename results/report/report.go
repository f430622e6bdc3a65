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
	"github.com/castbench/castbench/results/internal/texmath"
	"github.com/castbench/castbench/results/internal/theory"
)

// Summary is what a reader of a report must not miss.
type Summary struct {
	Verdict string // on the published values, if there are any
	// Conflicts are schedules that beat a bound which another run claims to
	// have proven. Any means that a result is wrong.
	Conflicts []string
	Failed    int      // runs that are invalid or errors
	Warnings  []string // of runs that are missing, failed, cut short or from several versions
}

// report is all that is written.
type report struct {
	Summary
	*study.Study
	dir       string // of the records
	results   *results.Results
	judgement tables.Judgement
	tables    []*tables.Table
	figures   []*figures.Figure
}

// Write rebuilds the report in one experiment's folder, replacing each file in
// one step. It prints the tables to terminal, unless that is nil. If terminal has
// a method Width() int that returns over 0, they are fitted to so many columns,
// and of the published values only those that differ are listed.
func Write(ctx context.Context, dir string, terminal io.Writer) (Summary, error) {
	return WriteTo(ctx, dir, dir, terminal)
}

// WriteTo is Write with the report in the folder out. It only reads dir.
func WriteTo(ctx context.Context, dir, out string, terminal io.Writer) (Summary, error) {
	unlock, err := safefile.Lock(ctx, filepath.Join(out, ".report.lock"), func() {})
	if err != nil {
		return Summary{}, err
	}
	defer unlock()
	saved, err := results.Skim(dir)
	if err != nil {
		return Summary{}, err
	}
	if saved.Plan() == nil {
		return Summary{}, fmt.Errorf("%s has no record of its plan: run the experiment again", dir)
	}
	r := &report{Study: study.New(saved), dir: dir, results: saved}
	if err := r.build(); err != nil {
		return r.Summary, err
	}
	if err := r.save(ctx, out); err != nil || terminal == nil {
		return r.Summary, err
	}
	return r.Summary, r.print(terminal)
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
		r.tables = append(r.tables, a.Tables...)
		r.figures = append(r.figures, a.Figures()...)
	}
	views := r.Tables()
	r.tables = append(r.tables, tables.BuildAll(r.Study, views)...)
	for _, v := range views {
		if v.At != nil && len(r.Cases(v)) == 0 {
			r.warn("table " + v.Name + ": no instance has the values of its at, so it is empty")
		}
	}
	for _, v := range r.Figures() {
		built, skipped := figures.Build(r.Study, v)
		r.figures = append(r.figures, built...)
		if v.At != nil && len(built) == 0 {
			r.warn("figure " + v.Name + ": no instance has the values of its at, so it is not drawn")
		}
		if skipped > 0 {
			r.warn(fmt.Sprintf("figure %s: only the first %d of its %d combinations of settings are drawn",
				v.Name, len(built), len(built)+skipped))
		}
	}
	r.judgement = tables.Judge(r.Study, constants)
	r.Verdict = r.judgement.Summary
	return nil
}

func (r *report) warn(message string) {
	r.Summary.Warnings = append(r.Summary.Warnings, escape.Line(message))
}

// allTables ends with the verdict, which carries the experiment's notes, and the claims.
func (r *report) allTables() []*tables.Table {
	all := slices.Clone(r.tables)
	if r.judgement.Verdict != nil {
		verdict := *r.judgement.Verdict
		for _, note := range r.Plan.Notes {
			verdict.AddNote(study.Note{Text: texmath.Mark(note)})
		}
		all = append(all, &verdict)
	}
	if r.judgement.Claims != nil {
		all = append(all, r.judgement.Claims)
	}
	return all
}
