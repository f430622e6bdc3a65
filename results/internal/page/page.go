// Package page writes report.html: one file that loads nothing.
package page

import (
	"bytes"
	"cmp"
	"embed"
	"html/template"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/tables"
	"github.com/castbench/castbench/results/internal/texmath"
)

//go:embed page.html page.css *.js
var files embed.FS

// Page is what the file shows. Its text may hold the formulas of texmath.Mark.
type Page struct {
	Plan                          *results.Plan
	Headline, Conflicts, Warnings []string
	Verdict, Claims, Origins      *tables.Table // the first two may be nil
	Tables                        []*tables.Table
	Figures                       []Figure
	Explorer                      *Explorer // nil if nothing has run
}

// Figure is a figure in the page.
type Figure struct {
	Name, Caption string
	Advice        []string
	Wide          bool
	// The text of these is already escaped. Narrow, if not empty, stands in for SVG on a small screen.
	SVG, Narrow template.HTML
}

// Title is the experiment's, or else its name.
func (p Page) Title() string { return cmp.Or(texmath.Mark(p.Plan.Title), p.Plan.Name) }

// HTML is the file's content.
func (p Page) HTML() ([]byte, error) {
	t, err := template.New("page.html").Funcs(template.FuncMap{
		"text":  func(text string) template.HTML { return template.HTML(escape.HTML(text)) },
		"plain": escape.Line,
		"tex":   texmath.Mark,
		"style": func(name string) (template.CSS, error) {
			content, err := files.ReadFile(name)
			return template.CSS(content), err
		},
		"script": func(name string) (template.JS, error) {
			content, err := files.ReadFile(name)
			return template.JS(content), err
		},
	}).ParseFS(files, "page.html")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = t.Execute(&out, p)
	return out.Bytes(), err
}
