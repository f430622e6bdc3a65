package spec

import (
	"strings"
	"testing"
)

// listing is an experiment whose algorithms start on line 3.
func listing(entries ...string) string {
	return "generator: {nodes: 9, side: 2}\nalgorithms:\n  - " + strings.Join(entries, "\n  - ") + "\n"
}

func TestSweptValuesJoinTheName(t *testing.T) {
	for entry, want := range map[string]string{
		"{name: beam, effort: [1, 2.0]}":                                    "beam beam-2",
		"{name: ia-fam, order: [Newest, index]}":                            "ia-fam-newest ia-fam",
		"{name: highs-paper, tightened: [no, yes]}":                         "highs-paper highs-paper-tightened",
		"{name: m, command: [x], params: {a: [1, 2], b: 0, c: [x y]}}":      "m-1-x y m-2-x y",
		"{name: m, command: [x], params: {a: [0.50, 1e3, yes]}}":            "m-0.50 m-1e3 m-yes",
		"{name: m, command: [x], params: {a: [p, p-q], b: [q-r, r]}}":       "m-a=p-b=q-r m-a=p-b=r m-a=p-q-b=q-r m-a=p-q-b=r",
		"{name: m, command: [x, '{seed}'], params: {a: 1}, repetitions: 4}": "m",
	} {
		e, err := Parse("f.yaml", []byte(listing(entry)), nil)
		if err != nil {
			t.Fatal(err)
		}
		var ids []string
		for _, en := range e.Parts[0].Entries {
			ids = append(ids, en.Listed.ID)
		}
		if got := strings.Join(ids, " "); got != want {
			t.Errorf("%s: got %s, want %s", entry, got, want)
		}
	}
}

func TestMistakesInEntries(t *testing.T) {
	ten := "[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]"
	huge := "{a: T, b: T, c: T, d: T, e: T, f: T, g: T, h: T, i: T, j: T}"
	for entry, want := range map[string]string{
		"{name: beam, effort: [1, 1.0]}":                                              "effort lists 1 twice",
		"{name: beam, effort: []}":                                                    "effort has no value",
		"{name: beam, effort: [1, 0]}":                                                "effort is 0",
		"{name: beam, params: {effort: 2}}":                                           "write its options beside its name",
		"{name: beam, depends: [x]}":                                                  "this entry has no command",
		"{name: beam, repetitions: 0}":                                                "repetitions is 0",
		"{name: m, command: [x], effort: 2}":                                          "write params: {effort: …}",
		"{name: m, command: [x], params: [1]}":                                        "params must be made of key: value pairs",
		"{name: m, command: [x], params: {alpha: 1}}":                                 "call it my_alpha",
		"{name: m, command: [x], params: {a b: 1}}":                                   `"a b" cannot name a parameter`,
		"{name: m, command: [x], params: {a: 1, A: 2}}":                               "given twice",
		"{name: m, command: [x], params: {a: [[1]]}}":                                 "a takes a single value",
		`{name: m, command: [x], params: {a: "\0"}}`:                                  "NUL",
		"{name: m, command: [x, {heat}], params: {heat: 1}}":                          `in quotes, as in "{heat}"`,
		"{name: m, command: [x, '{hat}'], params: {heat: 1}}":                         `unknown placeholder "hat" (did you mean "heat"?)`,
		"{name: m, command: [x], depends: absent.py}":                                 `no file matches "absent.py"`,
		"{name: m, command: [x], params: " + strings.ReplaceAll(huge, "T", ten) + "}": "over 1000 algorithms",
	} {
		_, err := Parse("f.yaml", []byte(listing(entry)), nil)
		if err == nil || !strings.HasPrefix(err.Error(), "f.yaml:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", entry, err, want)
		}
	}
}

func TestNoticesNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		listing("{name: beam, label: ours}", "name: bsa\n    label: ours"): `f.yaml:5: bsa and beam (line 3) are both labelled "ours"`,
		listing("beam", "{name: bsa, label: beam}"):                        `f.yaml:4: bsa and beam (line 3) are both labelled "beam"`,
		listing("beam", "bsa") + "labels:\n  beam: x\n  bsa: x":            `f.yaml:7: bsa and beam (line 3) are both labelled "x"`,
		listing("exact", "{name: optimum, command: [x]}"):                  `f.yaml:4: "optimum" is also one of castbench's own series`,
		listing("{name: Depth, command: [x], params: {a: [1, 2]}}"):        `f.yaml:3: "Depth" is also one of`,
		listing("{name: beam, label: bound}"):                              `f.yaml:3: the label "bound" is also`,
		listing("{name: beam, label: OPT}") + "labels: {optimum: OPT}":     `f.yaml:3: the label "OPT" is also`,
		listing("{name: m, command: [x], params: {a: 1}}"):                 `f.yaml:3: no argument has "{a}"`,
		listing("{name: beam, repetitions: 2}"):                            "f.yaml:3: beam takes no seed",
		listing("beam") + "certify: true":                                  "f.yaml:4: there is no optimum to certify",
		"generator: {kind: library}\nalgorithms: [beam]\nsources: 2":       "f.yaml:3: sources does not apply",

		listing("{name: beam, effort: [1, 2], label: ours}"): "",
		listing("beam", "{name: beam, problem: ifbs}"):       "",
	} {
		e, err := Parse("f.yaml", []byte(text), nil)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if got := strings.Join(e.Notices, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %s", text, got, want)
		}
	}
}

func TestTheLibraryIsAGenerator(t *testing.T) {
	const text = "problem: ifbs\ngenerator: {kind: library, max_nodes: 100}\nalgorithms: [beam]\n"
	e, err := Parse("f.yaml", []byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	p := e.Parts[0]
	for _, pt := range p.Points {
		if pt.Library.Problem != p.Problem || pt.Library.Nodes > 100 || p.Count(pt, 5) != 1 {
			t.Errorf("it takes %+v %d times", pt.Library, p.Count(pt, 5))
		}
	}
	_, err = Parse("f.yaml", []byte("algorithms: [beam]\ngenerator:\n  kind: library\n  names: iabs-sqare-21"), nil)
	if want := `f.yaml:4: unknown library instance "iabs-sqare-21"`; err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}
