package spec

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/results"
)

const sweptTwice = "generator: {nodes: [10, 20], side: 2, alpha: [2, 3]}\n" +
	"algorithms: [exact, ia-maa, iaebs, {name: beam, effort: [1, 2]}]\n"

func parseOneFigure(figure string) (results.View, error) {
	e, err := Parse("f.yaml", []byte(sweptTwice+"figures: ["+figure+"]"), nil)
	if err != nil {
		return results.View{}, err
	}
	return e.Plan.Figures[0], nil
}

func TestMistakesInFigures(t *testing.T) {
	for figure, want := range map[string]string{
		"{kind: box, x: nodes}":                               "only lines, bars, tradeoff and heatmap take an x",
		"{y: alpha}":                                          "only a heatmap takes a y",
		"{z_limits: [0, 1]}":                                  "z_limits is for the shades of a heatmap",
		"{log: z}":                                            "z is for the shades",
		"{along: effort}":                                     "along goes with kind: tradeoff",
		"{kind: profile, statistic: median}":                  "takes no statistic",
		"{kind: profile, metric: gap}":                        "give latency in place of gap",
		"{kind: scatter}":                                     "two series against each other",
		"{kind: scatter, series: [ia-maa, effort]}":           "this list stands for 3",
		"{kind: scatter, series: [ia-maa]}":                   "this list stands for 1",
		"{kind: heatmap, x: nodes, series: [ia-maa]}":         "a setting or parameter for each axis",
		"{kind: heatmap, x: nodes, y: nodes}":                 "x and y are the same",
		"{kind: heatmap, x: nodes, y: alpha, series: effort}": "this list stands for 2",
		"{kind: tradeoff, x: effort}":                         "write along: effort",
		"{kind: tradeoff, x: transmisions}":                   `did you mean "transmissions"`,
		"{kind: tradeoff, x: latency, metric: latency}":       "both axes would show latency",
		"{kind: tradeoff, along: nodes}":                      "no algorithm sweeps nodes",

		"{kind: heatmap, x: nodes, y: alpha, series: ia-maa, log: x}":                      "write log: z",
		"{kind: heatmap, x: nodes, y: alpha, series: ia-maa, x_limits: [1, 2]}":            "choose values with at",
		"{kind: heatmap, x: nodes, y: alpha, series: ia-maa, log: true, z_limits: [0, 1]}": "a log scale cannot reach 0",
	} {
		if _, err := parseOneFigure(figure); err == nil || !strings.Contains(err.Error(), "f.yaml:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", figure, err, want)
		}
	}
}

func TestWhatSplitsAFigureComesFirstInBy(t *testing.T) {
	for figure, want := range map[string][]string{
		"{kind: heatmap, by: alpha, y: nodes, x: effort, series: beam}": {"effort", "nodes", "alpha"},
		"{kind: tradeoff, by: nodes, along: effort, x: latency}":        {"effort", "nodes"},
		"{kind: scatter, by: effort, series: [ia-maa, beam]}":           {"effort"},
		"{kind: scatter, series: [ia-maa, effort], at: {effort: 2}}":    nil,
	} {
		if v, err := parseOneFigure(figure); err != nil || !slices.Equal(v.By, want) {
			t.Errorf("%s: got %q and %v, want %q", figure, v.By, err, want)
		}
	}
}

func TestTheManualsFiguresAreValid(t *testing.T) {
	page, err := os.ReadFile("../../../docs/figures.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	experiment, _, _ := strings.Cut(blocks[0][1], "figures:")
	var examples []string
	for _, block := range blocks[1:] {
		examples = append(examples, block[1])
	}
	for _, cell := range regexp.MustCompile("(?m)\\| `\\{?(\\w+: .*?)\\}?` \\|$").FindAllStringSubmatch(string(page), -1) {
		keys := cell[1] + strings.Repeat("}", strings.Count(cell[1], "{")-strings.Count(cell[1], "}"))
		switch {
		case strings.HasPrefix(keys, "z_"):
			keys += ", kind: heatmap, x: nodes, y: alpha, series: ia-maa"
		case strings.HasPrefix(keys, "columns"):
			keys += ", panels: true"
		}
		examples = append(examples, "figures: [{"+keys+"}]")
	}
	for _, example := range examples {
		if _, err := Parse("f.yaml", []byte(experiment+example), nil); err != nil {
			t.Errorf("%s: %v", example, err)
		}
	}
	if len(examples) < 20 {
		t.Errorf("only these were found: %q", examples)
	}
}
