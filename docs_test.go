package castbench_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestTutorialShowsWhatTheTestsRun(t *testing.T) {
	tutorial := read(t, "docs/tutorial.md")
	table := regexp.MustCompile(`(?m)(^\|.*\n)+`).FindString(read(t, "cmd/castbench/testdata/tutorial.txtar"))
	for _, want := range []string{read(t, "examples/testbed.yaml"), read(t, "examples/study.yaml"), table} {
		if want == "" || !strings.Contains(tutorial, want) {
			t.Errorf("docs/tutorial.md lacks:\n%s", want)
		}
	}
}

// anchors lists a page's headings as links spell them.
func anchors(page string) (names []string) {
	for _, m := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(page, -1) {
		name := regexp.MustCompile(`[^\pL\d -]`).ReplaceAllString(strings.ToLower(m[1]), "")
		names = append(names, strings.ReplaceAll(name, " ", "-"))
	}
	return names
}

func TestManualsLinksLeadSomewhere(t *testing.T) {
	pages, _ := filepath.Glob("docs/*.md")
	papers, _ := filepath.Glob("docs/papers/*.md")
	for _, page := range slices.Concat([]string{"README.md"}, pages, papers) {
		for _, m := range regexp.MustCompile(`(?:\]\(|src=")([^)"#]+)#?([^)"]*)`).FindAllStringSubmatch(read(t, page), -1) {
			if target := read(t, filepath.Join(filepath.Dir(page), m[1])); m[2] != "" && !slices.Contains(anchors(target), m[2]) {
				t.Errorf("%s: %s has no heading %q", page, m[1], m[2])
			}
		}
	}
}
