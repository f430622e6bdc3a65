package report_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/results/report"
)

const styledExperiment = `
name: styled
instances: 6
generator: {kind: uniform, nodes: [20, 30], side: 3}
algorithms: [dp, ia-maa, ia-mam, ia-faa, ia-fam, if-ma, if-fa, iaebs, iabbs, cabs, {name: bsa, label: 'BSA at $\alpha = 2$'}]
tables:
  - {name: all}
  - {name: chosen, columns: [ia-fam, optimum, ia-maa], digits: {ia-fam: 0, ia-maa: 3}, bold: true, intervals: false}
  - {name: turned, series: [cabs, ia-maa], transpose: true, digits: 1, bold: true, intervals: false}
  - {name: summary, kind: summary}
  - {name: pairs, kind: pairs}
  - {name: narrow, width: 6cm}
  - {name: whole, width: single, split: false}
  - {name: filled, width: single, series: [ia-maa]}
figures: []
`

func styled(t *testing.T) (dir string) {
	t.Helper()
	return reported(t, styledExperiment)
}

// reported runs an experiment, and returns its folder with the report.
func reported(t *testing.T, definition string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	file := filepath.Join(dir, "experiment.yaml")
	links := "a b\nb c\na d\nd c\nc e\nb f\nd g\n"
	err := errors.Join(os.WriteFile(file, []byte(definition), 0o666),
		os.WriteFile(filepath.Join(dir, "links.txt"), []byte(links), 0o666))
	if err != nil {
		t.Fatal(err)
	}
	e, err := experiments.Load(file)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := e.Run(t.Context(), experiments.Options{Out: dir}); err != nil {
		t.Fatal(err)
	}
	dir = filepath.Dir(must(filepath.Glob(filepath.Join(dir, "*", "records*")))[0])
	if _, err := report.Write(t.Context(), dir, nil); err != nil {
		t.Fatal(err)
	}
	return dir
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// meanLatency is of an algorithm's runs on so many nodes, from runs.csv.
func meanLatency(t *testing.T, dir, algorithm, nodes string) float64 {
	t.Helper()
	rows := table(t, dir, "runs.csv")
	sum := 0.0
	for _, row := range rows {
		if row[2] == algorithm && row[slices.Index(rows[0], "nodes")] == nodes {
			latency, _ := strconv.ParseFloat(row[4], 64)
			sum += latency
		}
	}
	return sum / 6
}

func TestTableStyles(t *testing.T) {
	t.Parallel()
	dir := styled(t)
	mean := func(algorithm, nodes string) float64 { return meanLatency(t, dir, algorithm, nodes) }
	for _, c := range []struct{ file, want string }{
		{"tables/chosen.md", "| nodes | ia-fam | optimum | ia-maa |"},
		{"tables/chosen.md", fmt.Sprintf("| 30 | %.0f | %.2f | **%.3f** |", mean("ia-fam", "30"), mean("dp", "30"), mean("ia-maa", "30"))},
		{"tables/turned.md", fmt.Sprintf("| cabs | %.1f | %.1f |", mean("cabs", "20"), mean("cabs", "30"))},
		{"tables/turned.md", fmt.Sprintf("| ia-maa | **%.1f** | **%.1f** |", mean("ia-maa", "20"), mean("ia-maa", "30"))},
		{"tables/turned.csv", "nodes,cabs,ia-maa,"},
		{"numbers.tex", fmt.Sprintf(`\castbenchset{styled/all/30/cabs}{%.2f}`, mean("cabs", "30"))},
	} {
		if got := read(t, dir, c.file); !strings.Contains(got, c.want) {
			t.Errorf("%s lacks %q:\n%s", c.file, c.want, got)
		}
	}
	if bare := read(t, dir, "tables", "all.tabular.tex"); regexp.MustCompile(`\\begin\{table|\\caption`).MatchString(bare) {
		t.Errorf("the bare tabular has a float:\n%s", bare)
	}
}

func TestRunsStandAlone(t *testing.T) {
	t.Parallel()
	rows := table(t, styled(t), "runs.csv")
	optima := map[string]string{}
	unprovenButEqual := 0
	for _, row := range rows[1:] {
		cell := func(name string) string { return row[slices.Index(rows[0], name)] }
		if cell("algorithm") == "dp" {
			optima[cell("instance")] = cell("latency")
		}
		equal := cell("latency") == optima[cell("instance")]
		if cell("optimum") != optima[cell("instance")] || cell("equals_optimum") != strconv.FormatBool(equal) {
			t.Errorf("wrong optimum in %q", row)
		}
		if equal && cell("optimal") == "false" {
			unprovenButEqual++
		}
		if got := cell("alpha") + cell("range") + cell("dimensions"); got != "212" {
			t.Errorf("α, range and dimensions are %q", got)
		}
		if cell("algorithm") == "bsa" && !strings.HasPrefix(cell("label"), "BSA at") {
			t.Errorf("the label is %q", cell("label"))
		}
	}
	if unprovenButEqual == 0 {
		t.Error("no row tells the two meanings of optimal apart")
	}
}

type screen struct {
	strings.Builder
	columns int
}

func (s *screen) Width() int { return s.columns }

func TestTablesFitTheTerminal(t *testing.T) {
	t.Parallel()
	dir := styled(t)
	number := regexp.MustCompile(`\d+\.\d+`)
	numbers := func(text string) []string {
		return slices.Compact(slices.Sorted(slices.Values(number.FindAllString(text, -1))))
	}
	var piped strings.Builder
	if _, err := report.Write(t.Context(), dir, &piped); err != nil {
		t.Fatal(err)
	}
	for _, columns := range []int{60, 80, 200} {
		s := &screen{columns: columns}
		if _, err := report.Write(t.Context(), dir, s); err != nil {
			t.Fatal(err)
		}
		for line := range strings.SplitSeq(s.String(), "\n") {
			if utf8.RuneCountInString(line) > columns {
				t.Errorf("over %d columns: %s", columns, line)
			}
		}
		if !slices.Equal(numbers(s.String()), numbers(piped.String())) {
			t.Errorf("in %d columns a number is lost or broken:\n%s", columns, s.String())
		}
	}
}

func TestTablesFitAPaper(t *testing.T) {
	t.Parallel()
	dir := styled(t)
	old, _ := stored(t)
	if err := os.CopyFS(filepath.Join(dir, "old"), os.DirFS(filepath.Join(old, "tables"))); err != nil {
		t.Fatal(err)
	}
	body := `\input{numbers}Mean \castbench{styled/all/30/cabs} slots.\begin{table}\input{tables/turned.tabular}\end{table}`
	body += `\setbox0\hbox{\input{numbers}}\ifdim\wd0>0pt\errmessage{numbers.tex prints something}\fi`
	again := strings.ReplaceAll(read(t, dir, "tables", "all.tex"), "tab:styled:", "tab:again:")
	if err := os.WriteFile(filepath.Join(dir, "tables", "zz.tex"), []byte(again), 0o666); err != nil {
		t.Fatal(err)
	}
	sources, _ := fs.Glob(os.DirFS(dir), "*/*.tex")
	sources = slices.DeleteFunc(sources, func(name string) bool { return strings.Contains(name, "tabular") })
	for _, source := range sources {
		body += "\n" + `\input{` + source + "}"
	}
	for i, class := range []string{"[conference]{IEEEtran}", "{article}", "[twocolumn]{article}"} {
		name := fmt.Sprint("paper", i)
		paper := `\documentclass` + class + `\usepackage{booktabs,graphicx}\extrafloats{50}\begin{document}` + body + `\end{document}`
		if err := os.WriteFile(filepath.Join(dir, name+".tex"), []byte(paper), 0o666); err != nil {
			t.Fatal(err)
		}
		log := output(t, dir, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", name)
		faults := regexp.MustCompile(`Overfull.*|Float too large.*`).FindAllString(log, -1)
		if faults != nil || len(sources) < 12 {
			t.Errorf("%s, %d tables: %q", class, len(sources), faults)
		}
		labels := regexp.MustCompile(`newlabel\{tab:(\w+:)?all\}`).FindAllString(read(t, dir, name+".aux"), -1)
		if got := strings.Join(labels, " "); got != "newlabel{tab:styled:all} newlabel{tab:all} newlabel{tab:again:all}" {
			t.Errorf("%s: two experiments define %s", class, got)
		}
		want := fmt.Sprintf("Mean %.2f slots.", meanLatency(t, dir, "cabs", "30"))
		if !strings.Contains(output(t, dir, "pdftotext", name+".pdf", "-"), want) {
			t.Errorf("%s lacks %q", class, want)
		}
	}
}
