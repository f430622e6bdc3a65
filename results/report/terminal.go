package report

import (
	"cmp"
	"io"
	"strings"

	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/tables"
)

// screen is a terminal that knows how many columns it has.
type screen interface{ Width() int }

func (r *report) print(w io.Writer) error {
	if s, ok := w.(screen); ok && s.Width() > 0 {
		_, err := io.WriteString(w, r.fitted(s.Width()))
		return err
	}
	text, err := r.complete()
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	return err
}

// complete is every table in full, and the verdict.
func (r *report) complete() (string, error) {
	var out strings.Builder
	for _, t := range r.allTables() {
		text, err := t.Text()
		if err != nil {
			return "", err
		}
		out.WriteString(text + "\n")
	}
	for _, line := range r.closing() {
		out.WriteString(escape.Line(line) + "\n")
	}
	return out.String(), nil
}

// fitted is the tables for a screen. A note that an earlier table has is not repeated,
// and several tables' warnings follow on standard error.
func (r *report) fitted(width int) string {
	var out strings.Builder
	said := map[string]bool{}
	for _, t := range r.allTables() {
		t = cmp.Or(t.Brief, t)
		if len(t.Rows) == 0 {
			continue
		}
		var notes []string
		for _, note := range t.ScreenNotes() {
			if !said[note] {
				notes = append(notes, note)
			}
			said[note] = true
		}
		out.WriteString(t.Fitted(width))
		if notes != nil {
			out.WriteString(tables.Paragraph(strings.Join(notes, " "), width))
		}
		out.WriteString("\n")
	}
	for _, line := range r.closing() {
		out.WriteString(tables.Paragraph(line, width))
	}
	return out.String()
}

// closing is the verdict's lines under the experiment's name, and any new record.
func (r *report) closing() []string {
	lines := append([]string{}, r.judgement.Lines...)
	lines = append(lines, r.Records...)
	if len(lines) > 0 {
		lines[0] = r.Plan.Name + ": " + lines[0]
	}
	return lines
}
