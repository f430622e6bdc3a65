package report_test

import (
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// picture is what tests read of an SVG file.
type picture struct {
	Width string   `xml:"width,attr"`
	Text  []string `xml:"text"`
	Paths []struct {
		D      string `xml:"d,attr"`
		Stroke string `xml:"stroke,attr"`
		Width  string `xml:"stroke-width,attr"`
	} `xml:"path"`
}

func readPicture(t *testing.T, dir, name string) (p picture) {
	t.Helper()
	if err := xml.Unmarshal([]byte(read(t, dir, "figures", name+".svg")), &p); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestFigures(t *testing.T) {
	t.Parallel()
	dir := reported(t, read(t, "testdata/figures.yaml"))

	t.Run("nine algorithms differ in colour, and no interval hides another", func(t *testing.T) {
		colours, places := map[string]bool{}, map[string]int{}
		for _, path := range readPicture(t, dir, "nine-alpha-2").Paths {
			var x1, y1, x2, y2 float64
			_, _ = fmt.Sscanf(path.D, "M %f,%f %f,%f", &x1, &y1, &x2, &y2)
			if path.Width == "0.8" {
				colours[path.Stroke] = true
			} else if path.Width == "0.5" && x1 == x2 && y1 > y2 && path.Stroke != "#000000" {
				places[fmt.Sprint(x1)]++
			}
		}
		// Besides the nine: the depth, the optimum and the key of the published line.
		if len(colours) != 12 || !colours["#008080"] || len(places) != 10*3 {
			t.Errorf("the colours are %v, and the intervals at %v", colours, places)
		}
	})

	t.Run("a value published for the whole sweep is one row", func(t *testing.T) {
		rows := table(t, dir, "figures", "nine-alpha-2.csv")
		column := slices.Index(rows[0], "published")
		rows = slices.DeleteFunc(rows[1:], func(row []string) bool { return row[column] == "" })
		if len(rows) != 1 || strings.Join(rows[0], ",") != "cabs,,,,,12,,,," {
			t.Errorf("got %q", rows)
		}
	})

	t.Run("the user's choices hold", func(t *testing.T) {
		p, source := readPicture(t, dir, "styled"), read(t, dir, "figures", "styled.tex")
		if p.Width != "226.77pt" || !slices.Contains(p.Text, "some") || !slices.Contains(p.Text, "α") {
			t.Errorf("the width is %s, and the text %q", p.Width, p.Text)
		}
		for _, want := range []string{"ymin=0, ymax=10", `n^{2}`, `\alpha`, "mark=x", "red,18;green,52;blue,86", "(20,5)"} {
			if !strings.Contains(source, want) {
				t.Errorf("the TeX source lacks %q", want)
			}
		}
	})

	t.Run("panels share a legend, and log axes have powers of ten", func(t *testing.T) {
		text := strings.Join(readPicture(t, dir, "times").Text, "|")
		if strings.Count(text, "iaebs") != 1 || strings.Count(text, "10|−5") != 2 || !strings.Contains(text, "(b) α = 2") {
			t.Errorf("got %s", text)
		}
	})

	t.Run("bars are the means of the runs", func(t *testing.T) { checkBars(t, dir) })

	t.Run("captions name no part", func(t *testing.T) {
		caption := strings.Split(read(t, dir, "figures", "mixed.tex"), "\n")[1]
		if strings.Contains(caption, "space") || !strings.Contains(caption, "3D") {
			t.Error(caption)
		}
	})

	t.Run("they fit a paper", func(t *testing.T) { compileFigures(t, dir) })
}

// compileFigures tries the sizes, legends and panels that the figures' own tests leave at their defaults.
func compileFigures(t *testing.T, dir string) {
	const paper = `\documentclass[twocolumn]{article}\usepackage{pgfplots}\pgfplotsset{compat=1.16}\begin{document}x
		\input{figures/times.float}\input{figures/mixed.float}\input{figures/styled.float}\end{document}`
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(paper), 0o666); err != nil {
		t.Fatal(err)
	}
	log := output(t, dir, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "paper")
	if faults := regexp.MustCompile(`Overfull.*|pgfplots Warning.*`).FindAllString(log, -1); faults != nil {
		t.Errorf("%q", faults)
	}
}

func checkBars(t *testing.T, dir string) {
	runs, sum := table(t, dir, "runs.csv"), 0.0
	for _, row := range runs {
		if row[2] == "ia-maa" && strings.Contains(row[0], "-3d-n30-") {
			sum += must(strconv.ParseFloat(row[4], 64))
		}
	}
	bar := regexp.MustCompile(fmt.Sprintf(`,%v\) } -- cycle`, sum/6))
	if !bar.MatchString(read(t, dir, "figures", "mixed.tex")) {
		t.Errorf("no bar ends at %v", sum/6)
	}
}
