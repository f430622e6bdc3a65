package figures_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/figures"
	"github.com/castbench/castbench/results/internal/studytest"
)

var update = flag.Bool("update", false, "rewrite the golden files")

var series = studytest.Series

func measure(metric string) results.Measure { return results.Measure{Metric: metric} }

// build makes the figures of some views of the records.
func build(r *studytest.Records, views ...results.View) (all []*figures.Figure) {
	r.Plan.Figures = views
	s := r.Study()
	for _, v := range s.Figures() {
		built, _ := figures.Build(s, v)
		all = append(all, built...)
	}
	return all
}

// goldenFigures has each kind of figure, from the fixed records.
func goldenFigures() map[string]*figures.Figure {
	r := studytest.Fixed()
	r.Plan.Published = []results.Published{{Source: "Table 1", Measure: measure("latency"), Values: []results.Value{
		{Series: series("greedy")[0], Setting: "nodes", At: "20", Value: 7.5},
	}}}
	mine := series("mine-0.1", "mine-1")
	byName := map[string]*figures.Figure{}
	for _, f := range build(r,
		results.View{
			Name: "lines", Kind: "lines", Series: series("optimum", "greedy", "mine-1"), By: []string{"nodes"},
			Figure: &results.FigureStyle{Panelled: true, Curves: []results.Curve{
				{Label: "theirs", Points: [][2]float64{{20, 9}, {40, 11}}},
			}},
		},
		results.View{
			Name: "bars", Kind: "bars", Measure: measure("gap"), Series: series("greedy", "tree"),
			At: map[string][]string{"alpha": {"1"}},
		},
		results.View{Name: "box", Kind: "box", Measure: measure("latency"), Series: series("greedy", "tree")},
		results.View{Name: "profile", Kind: "profile", Series: series("greedy", "tree", "mine-1")},
		results.View{Name: "scatter", Kind: "scatter", Series: series("greedy", "mine-1")},
		results.View{
			Name: "heatmap", Kind: "heatmap", Measure: results.Measure{Metric: "restarts", Statistic: "median"},
			Series: mine, By: []string{"nodes", "noise"}, At: map[string][]string{"alpha": {"2"}}, Bare: true,
		},
		results.View{Name: "time", Kind: "tradeoff", Series: series("exact", "tree", "mine-0.1")},
		results.View{
			Name: "tradeoff", Kind: "tradeoff", Measure: measure("transmissions"), Series: append(series("greedy"), mine...),
			By: []string{"noise"}, Figure: &results.FigureStyle{XMetric: "latency", Along: "noise"},
		},
	) {
		byName[f.Name] = f
	}
	return byName
}

var (
	longNumber = regexp.MustCompile(`\d+\.\d{10,}`)
	fontData   = regexp.MustCompile(`(?m)^<style>.*\n`)
)

// rounded cuts numbers to ten digits, since the last few differ between processors.
func rounded(text string) string {
	return longNumber.ReplaceAllStringFunc(text, func(number string) string {
		value, _ := strconv.ParseFloat(number, 64)
		return strconv.FormatFloat(value, 'g', 10, 64)
	})
}

// After go test -update, look at the pictures before you commit them.
func TestGoldenFiles(t *testing.T) {
	all := goldenFigures()
	for name, f := range all {
		for extension, content := range map[string]string{
			"csv": string(csvfile.Encode(f.Data)), "tex": string(f.TeX),
			"svg": fontData.ReplaceAllString(string(f.Scene.SVG()), ""),
		} {
			path, got := filepath.Join("testdata", name+"."+extension), rounded(content)
			if *update {
				if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			if want, err := os.ReadFile(path); err != nil || string(want) != got {
				t.Errorf("%s differs (%v): see how with go test -update and git diff", path, err)
			}
		}
	}
	if files, _ := filepath.Glob("testdata/*.svg"); len(files) != len(all) {
		t.Errorf("there are %d figures for %q", len(all), files)
	}
}

// The expected values were computed from studytest's runs.csv with numpy (mean, median
// and percentile) and scipy.stats.t.interval, and the counts by comparing its rows.
func TestGoldenNumbersAgreeWithScipy(t *testing.T) {
	all := goldenFigures()
	for name, wanted := range map[string][]string{
		"lines":   {`^b,greedy,40,4,6.25,1.523480181,,4,4.726519819,7.773480181,6,2$`},
		"bars":    {`^tree,20,6,58.06451613,`},
		"box":     {`^tree,24,[^,]*,7.75,9,10,`},
		"profile": {`^mine-1,1,83.33333333$`, `^mine-1,.*,91.66666667$`},
		"scatter": {`greedy is better on the 2 above the diagonal, mine-1 on the 8 below it, and they tie on 12`},
		"heatmap": {`^mine,40,1,4,11.5,`},
		"time":    {`^tree,24,0.0002130416667,`},
		"tradeoff": {
			`^mine,22,7.227272727,17.81818182,.*,0.1$`, `^mine,22,6.045454545,17.13636364,.*,1$`,
			`^greedy,22,6.318181818,17.72727273,.*,$`, `over 22 of 24 instances`,
		},
	} {
		text := rounded(string(csvfile.Encode(all[name].Data))) + all[name].Caption
		for _, want := range wanted {
			if !regexp.MustCompile("(?m)" + want).MatchString(text) {
				t.Errorf("%s lacks %s:\n%s", name, want, text)
			}
		}
	}
}

func TestEveryKindFitsAPaper(t *testing.T) {
	t.Parallel()
	pdflatex := testtool.Need(t, "pdflatex")
	paper := `\documentclass[conference]{IEEEtran}\usepackage{pgfplots}\pgfplotsset{compat=1.16}\begin{document}x`
	all := goldenFigures()
	all["markers"] = build(everyUsualAlgorithm(), results.View{Name: "markers", Kind: "lines"})[0]
	for name, f := range all {
		paper += string(f.Float("one")) + `\ref{fig:one:` + name + `}`
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(paper+`\end{document}`), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), pdflatex, "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "paper")
	cmd.Dir = dir
	log, err := cmd.Output()
	if faults := regexp.MustCompile(`(?m)^!.*|Overfull.*|(pgf|tikz)\w* Warning.*`).FindAll(log, -1); err != nil || faults != nil {
		t.Errorf("%v: %q", err, faults)
	}
	labels, _ := os.ReadFile(filepath.Join(dir, "paper.aux"))
	for name := range all {
		if !strings.Contains(string(labels), fmt.Sprintf(`\newlabel{fig:one:%s}`, name)) {
			t.Errorf("%s has no label", name)
		}
	}
}
