package report

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"html/template"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/tables"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle string
	//go:embed player.js
	playerScript string
)

type page struct {
	Summary
	Title         string
	Plan          *results.Plan
	VerdictTable  *tables.Table
	Tables        []*tables.Table
	Figures       []inlineFigure
	Player        *player
	Origins, Runs *tables.Table
	Style         template.CSS
	Script        template.JS
}

type inlineFigure struct {
	Name, Caption string
	Wide          bool
	SVG           template.HTML // its text is already escaped
}

// html is the report as one file that loads nothing.
func (r *report) html(ctx context.Context, files map[string][]byte) ([]byte, error) {
	t, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	player, err := r.player(ctx)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil {
		r.warn("the page has no player: " + err.Error())
	}
	p := page{Summary: r.Summary, Title: cmp.Or(r.Plan.Title, r.Plan.Name), Plan: r.Plan, VerdictTable: r.judgement.Verdict, Tables: r.tables,
		Player: player, Style: template.CSS(pageStyle), Script: template.JS(playerScript)}
	p.Origins, p.Runs = r.provenance()
	if p.Verdict == "" {
		p.Verdict = r.headline()
	}
	for _, f := range r.figures {
		p.Figures = append(p.Figures, inlineFigure{f.Name, f.Caption, f.Scene.Width > 300, template.HTML(files["figures/"+f.Name+".svg"])})
	}
	var out bytes.Buffer
	err = t.Execute(&out, p)
	return out.Bytes(), err
}
