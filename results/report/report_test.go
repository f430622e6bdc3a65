package report_test

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/results/report"
)

// stored reports on a copy of the results folder of format 1. Its records are
// never to be changed: every later release must open them.
func stored(t *testing.T) (dir string, summary report.Summary) {
	t.Helper()
	dir = t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/format1/stored")); err != nil {
		t.Fatal(err)
	}
	summary, err := report.Write(t.Context(), dir, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	return dir, summary
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func table(t *testing.T, path ...string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(read(t, path...))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestFormat1StillReports(t *testing.T) {
	t.Parallel()
	dir, summary := stored(t)
	if got := read(t, dir, "runs.csv"); got != read(t, "testdata/format1/runs.csv") {
		t.Errorf("runs.csv is now\n%s", got)
	}
	if summary.Verdict != "Of 2 published values, 1 agree and 1 differ." || summary.Failed != 12 || len(summary.Warnings) != 1 {
		t.Errorf("got %+v", summary)
	}
	if _, err := experiments.Load("testdata/format1/stored.yaml"); err != nil {
		t.Error(err)
	}
}

func TestMeansAreOfTheRuns(t *testing.T) {
	t.Parallel()
	dir, _ := stored(t)
	sums := map[string]float64{}
	for _, row := range table(t, dir, "runs.csv") {
		if latency, _ := strconv.ParseFloat(row[4], 64); strings.Contains(row[0], "-a2-i") {
			sums[row[2]] += latency
		}
	}
	latency, gap := table(t, dir, "tables", "drawn-latency.csv")[2], table(t, dir, "tables", "drawn-gap.csv")[2]
	want := fmt.Sprintf("%.6g %.6g %.6g", sums["sat"]/4, sums["ia-maa"]/4, 100*(sums["ia-fam"]/sums["sat"]-1))
	if got := latency[2] + " " + latency[3] + " " + gap[2]; got != want || latency[5] != "" {
		t.Errorf("got %s, and %q for the crashes; want %s", got, latency[5], want)
	}
	if notes := read(t, dir, "tables", "drawn-latency.md"); !strings.Contains(notes, "crash error on 12") || !strings.Contains(notes, "12 by sat") {
		t.Errorf("the notes lack the crashes or the engine:\n%s", notes)
	}
}

func TestSameRecordsSameBytes(t *testing.T) {
	t.Parallel()
	one, _ := stored(t)
	other, _ := stored(t)
	files := 0
	err := fs.WalkDir(os.DirFS(one), ".", func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			if files++; read(t, one, path) != read(t, other, path) {
				t.Errorf("%s differs", path)
			}
		}
		return err
	})
	if err != nil || files < 60 {
		t.Errorf("compared %d files: %v", files, err)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	dir, _ := stored(t)
	for path, raw := range map[string]string{"report.html": `<script>alert|<i>|<b>oops`, "tables/drawn-summary.md": `<i>|[^\\]\|<`,
		"tables/drawn-summary.tex": `\\input|50%`, "figures/drawn-box.tex": `\\input|50%`, "runs.csv": `(?m)(^|,)"?=`, "tables/drawn-summary.csv": `(?m)(^|,)"?=`} {
		if found := regexp.MustCompile(raw).FindString(read(t, dir, path)); found != "" {
			t.Errorf("%s has a raw %q", path, found)
		}
	}
	var svg struct {
		Text []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(read(t, dir, "figures", "drawn-latency.svg")), &svg); err != nil || !slices.Contains(svg.Text, "α") || !strings.Contains(fmt.Sprint(svg.Text), `=cmd|<i>\input{x}</i>`) {
		t.Errorf("the figure's text is %q (%v)", svg.Text, err)
	}
}

func output(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testtool.Need(t, program), args...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", program, err, out[max(0, len(out)-2000):], &stderr)
	}
	return string(out)
}

func TestPDFTextAndFonts(t *testing.T) {
	t.Parallel()
	dir, _ := stored(t)
	if text := output(t, dir, "pdftotext", "figures/drawn-latency.pdf", "-"); !strings.Contains(text, "α") || !strings.Contains(text, "_é_") {
		t.Errorf("the text is %q", text)
	}
	if fonts := output(t, dir, "pdffonts", "figures/drawn-latency.pdf"); strings.Count(fonts, "\n") != 3 || !regexp.MustCompile(`Identity-H +yes`).MatchString(fonts) {
		t.Errorf("the fonts are\n%s", fonts)
	}
}

func TestLaTeXFitsATwoColumnPaper(t *testing.T) {
	t.Parallel()
	dir, _ := stored(t)
	paper := `\documentclass[twocolumn]{article}\usepackage[margin=0.75in]{geometry}\usepackage{booktabs,pgfplots}\pgfplotsset{compat=1.16}\extrafloats{50}\begin{document}`
	sources, _ := fs.Glob(os.DirFS(dir), "*/*.tex")
	for _, source := range sources {
		if source = `\input{` + source + "}\n"; strings.Contains(source, "figures") {
			source = `\begin{figure}` + source + `\end{figure}`
		}
		paper += source
	}
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(paper+`\end{document}`), 0o666); err != nil {
		t.Fatal(err)
	}
	log := output(t, dir, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex")
	if overfull := regexp.MustCompile(`Overfull.*`).FindAllString(log, -1); overfull != nil || len(sources) < 15 {
		t.Errorf("in %d sources: %q", len(sources), overfull)
	}
}

func TestPlayerInABrowser(t *testing.T) {
	t.Parallel()
	dir, _ := stored(t)
	page := read(t, dir, "report.html")
	if fetched := regexp.MustCompile(`(src|href)="[^#d]|url\([^d]`).FindString(page); fetched != "" {
		t.Errorf("the page is not self-contained: %s", fetched)
	}
	// Step to the end of the shorter schedule, and write what is then seen into the title.
	const drive = `<script>
		const left = document.querySelector(".view"), count = (what) => left.querySelectorAll(what).length;
		const seen = [count(".sender"), count(".waiting") > 0];
		for (let slot = 1; slot < parseInt(left.querySelector("select").value.split(": ")[1]); slot++) document.getElementById("next").click();
		seen.push(count(".waiting") + count(".jammed"), count(".receiver") > 0, document.querySelector("section").id);
		Promise.all([...document.fonts].map((font) => font.load())).then((fonts) => (document.title = seen.join() + "," + (fonts.length > 0)));
		</script>`
	if err := os.WriteFile(filepath.Join(dir, "driven.html"), []byte(strings.Replace(page, "</body>", drive+"</body>", 1)), 0o666); err != nil {
		t.Fatal(err)
	}
	args := strings.Fields("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --virtual-time-budget=5000 --dump-dom")
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium has no sandbox for root
	}
	dom := output(t, dir, "chromium", append(args, "--user-data-dir="+filepath.Join(dir, "profile"), "file://"+filepath.Join(dir, "driven.html"))...)
	if title := regexp.MustCompile(`<title>.*?</title>`).FindString(dom); title != "<title>1,true,0,true,verdict,true</title>" {
		t.Errorf("got %s", title)
	}
}
