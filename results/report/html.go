package report

import (
	"context"
	"html/template"
	"strings"

	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/results/internal/page"
)

// html is the report as one file that loads nothing.
func (r *report) html(ctx context.Context, files map[string][]byte) ([]byte, error) {
	explorer, err := page.NewExplorer(ctx, r.Study, r.results)
	if err != nil {
		return nil, err
	}
	if explorer != nil && explorer.Trouble != nil {
		r.warn("some instances are not in the page's player: " + explorer.Trouble.Error())
	}
	p := page.Page{
		Plan:      r.Plan,
		Headline:  r.headline(),
		Conflicts: r.Summary.Conflicts,
		Verdict:   r.judgement.Verdict,
		Claims:    r.judgement.Claims,
		Origins:   r.provenance(),
		Tables:    r.tables,
		Explorer:  explorer,
	}
	for _, warning := range r.Summary.Warnings { // the page may move with its folder
		p.Warnings = append(p.Warnings, strings.ReplaceAll(warning, extractFrom(r.dir), extractFrom(".")))
	}
	for _, f := range r.figures {
		svg := template.HTML(files["figures/"+f.Name+".svg"])
		figure := page.Figure{Name: f.Name, Caption: f.Caption, Advice: f.Advice, Wide: f.Wide(), SVG: svg}
		if f.Narrow != nil {
			figure.Narrow = template.HTML(f.Narrow.SVG())
		}
		p.Figures = append(p.Figures, figure)
	}
	return p.HTML()
}

// extractFrom is how a command that extracts a run begins.
func extractFrom(dir string) string { return cmdline.Quote("castbench", "extract", dir) + " " }
