package certificate

import (
	"bytes"
	"go/build"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"
)

const module = "github.com/castbench/castbench/"

// Nothing that finds schedules or bounds may be behind a check, however indirectly.
func TestImportsNothingFromTheEngines(t *testing.T) {
	seen := map[string]bool{}
	var visit func(folder string)
	visit = func(folder string) {
		p, err := build.ImportDir(filepath.Join("../../..", folder), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, imported := range p.Imports {
			ours, isOurs := strings.CutPrefix(imported, module)
			top, _, _ := strings.Cut(ours, "/")
			switch {
			case isOurs && top != "network" && top != "internal", strings.Contains(imported, "gophersat"):
				t.Errorf("%s imports %s", folder, imported)
			case path.Base(folder) == "certificate" && (strings.Contains(top, ".") || isOurs && top != "network"):
				t.Errorf("the checker itself imports %s", imported)
			case isOurs && !seen[ours]:
				seen[ours] = true
				visit(ours)
			}
		}
	}
	visit("solvers/internal/certificate")
	if !seen["network"] {
		t.Error("the imports were not followed")
	}
}

func TestStaysShortEnoughToRead(t *testing.T) {
	p, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	lines := 0
	for _, name := range p.GoFiles {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		lines += bytes.Count(text, []byte("\n"))
	}
	if lines > 800 {
		t.Errorf("the checker has %d lines: all that need not be trusted belongs in package solvers", lines)
	}
}
