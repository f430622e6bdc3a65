package spec

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const minimal = "generator: {nodes: 10, side: 2}\nalgorithms: [ia-maa]\n"

func TestMistakesNameTheirLine(t *testing.T) {
	bomb := "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 30; i++ {
		bomb += fmt.Sprintf("a%d: &a%d [%s]\n", i, i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	for text, want := range map[string]string{
		"":                                                  "f.yaml: the file is empty",
		"- a\n":                                             "f.yaml:1: the file must be made of key: value pairs",
		minimal + "instanses: 3":                            `f.yaml:3: unknown key "instanses" (did you mean "instances"?)`,
		minimal + "instances: 0":                            "f.yaml:3: instances is 0",
		minimal + "instances: 1e12":                         "f.yaml:3: instances is 1e12",
		minimal + "instances:":                              "f.yaml:3: instances has no value",
		minimal + "seed: -1":                                "f.yaml:3: seed must be",
		minimal + "seed: 1\nSeed: 2":                        "f.yaml:4: seed is given twice",
		minimal + "name: ../up":                             "f.yaml:3: name \"../up\" cannot be a folder",
		minimal + "name: ..":                                "f.yaml:3: name \"..\" cannot be a folder",
		minimal + "time_limit: soon":                        "f.yaml:3: the time limit",
		minimal + "memory_limit: 4":                         "f.yaml:3: the memory limit",
		minimal + "problem: iasb":                           `(did you mean "iabs"?)`,
		minimal + "tables: [{name: ../t}]":                  "f.yaml:3: the table's name",
		minimal + "tables: [{series: [ia-mma]}]":            `f.yaml:3: unknown series "ia-mma" (did you mean "ia-maa"?)`,
		minimal + "tables: [{series: [optimum]}]":           "f.yaml:3: an optimum needs an exact engine",
		minimal + "figures: [{x: node}]":                    `(did you mean "nodes"?)`,
		minimal + "published: [{means: {ia-maa: {10: 3}}}]": "f.yaml:3: say which setting",
		minimal + "instances: 1000\nsources: 1001":          "over the limit of 1000000",
		minimal + "notes: [a\nseed: 1":                      "f.yaml:3: bad YAML",
		minimal + "---\nseed: 1":                            "f.yaml:3: a second YAML document",
		minimal + "notes: &n [*n]":                          "f.yaml:3: an alias cannot stand within",
		"generator:\n\tnodes: 3\n":                          "f.yaml:2: bad YAML: found character that cannot start any token (indent with spaces",
		"algorithms: [sat]":                                 "generator is missing",
		"generator: {nodes: 9, side: 2}\nalgorithms:\n  - sat\n  - ia-mma":     `f.yaml:4: unknown algorithm "ia-mma" (did you mean "ia-maa"?)`,
		"generator: {nodes: 9, side: 2}\nalgorithms: [sat, sat]":               "f.yaml:2: sat is listed twice",
		"generator: {nodes: 9, side: 2}\nalgorithms: [{name: sat, effort: 2}]": "f.yaml:2: sat takes no effort option",
		"algorithms: [sat]\ngenerator:\n  nodes: 9\n  side: .nan":              "f.yaml:4: side is \".nan\", which is not a finite number",
		"algorithms: [sat]\ngenerator:\n  nodes: 9\n  side: 2,5":               "write a decimal with a point",
		"algorithms: [sat]\ngenerator:\n  alpha:\n    - 2\n    - 0.5":          "f.yaml:5: alpha is 0.5",
		"algorithms: [sat]\ngenerator:\n  nodes: 9\n  side: 2\n  width: 1":     "f.yaml:5: width does not apply",
		"algorithms: [sat]\ngenerator: {files: [absent.csv]}":                  `f.yaml:2: no file matches "absent.csv"`,
		bomb:                                     "once its aliases are expanded",
		"notes: " + strings.Repeat("[", 100_000): "nested too deeply",
		"notes:\n" + strings.Repeat("- ", 100_000): "nested too deeply",
	} {
		if _, err := Parse("f.yaml", []byte(text), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.90q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	papers, _ := filepath.Glob("../../papers/*.yaml")
	for _, path := range papers {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
	f.Add(minimal)
	f.Fuzz(func(t *testing.T, text string) {
		if strings.ContainsAny(text, "*?") && strings.Contains(strings.ToLower(text), "file") {
			t.Skip("a pattern could walk the whole disk")
		}
		if e, err := Parse("f.yaml", []byte(text), nil); err == nil && (checkFolderName(e.Plan.Name) != nil || len(e.Parts[0].Points) == 0) {
			t.Errorf("accepted %q", text)
		}
	})
}
