package page_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/page"
	"github.com/castbench/castbench/results/internal/tables"
	"github.com/castbench/castbench/results/report"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// reported runs an experiment, writes its report, and returns the folder and the records.
func reported(t *testing.T, definition string) (dir string, saved *results.Results) {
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
	if err == nil {
		_, err = e.Run(t.Context(), experiments.Options{Out: dir})
	}
	if err != nil {
		t.Fatal(err)
	}
	dir = filepath.Dir(must(filepath.Glob(filepath.Join(dir, "*", "records*")))[0])
	if _, err := report.Write(t.Context(), dir, nil); err != nil {
		t.Fatal(err)
	}
	return dir, must(results.Load(dir))
}

func TestAUsersTextStaysText(t *testing.T) {
	const markup = "<b>bold</b>"
	html, err := page.Page{
		Plan:     &results.Plan{Title: markup, Definition: markup, Presentation: results.Presentation{Notes: []string{markup}}},
		Headline: []string{markup},
		Warnings: []string{markup},
		Origins:  &tables.Table{},
		Figures:  []page.Figure{{Caption: markup, Advice: []string{markup}}},
	}.HTML()
	// The title comes twice, and the six others once each.
	if escaped := strings.Count(string(html), "&lt;b&gt;bold"); err != nil || escaped != 8 || strings.Contains(string(html), markup) {
		t.Errorf("the text is escaped %d times: %v", escaped, err)
	}
}
