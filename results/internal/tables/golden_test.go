package tables

import (
	"bytes"
	"encoding/csv"
	"flag"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/studytest"
)

var update = flag.Bool("update", false, "rewrite the golden files")

var series = studytest.Series

func measure(metric string) results.Measure { return results.Measure{Metric: metric} }

func columns(names ...string) (chosen []results.Column) {
	for _, name := range names {
		chosen = append(chosen, results.Column{Name: name})
	}
	return chosen
}

// goldenStudy asks for each kind of table, from the fixed records.
func goldenStudy() *study.Study {
	r := studytest.Fixed()
	two, bold := series("greedy", "tree"), &results.TableStyle{Bold: true}
	r.Plan.Tables = []results.View{
		{Name: "latency", Kind: "means", Table: bold},
		{Name: "gap", Kind: "means", Measure: measure("gap"), Series: two},
		{Name: "fewest-gap", Kind: "means", Measure: results.Measure{Metric: "gap", Of: "transmissions"}, Series: two},
		{Name: "fewest", Kind: "means", Measure: measure("transmissions"), Series: series("optimum", "bound"), Bare: true},
		{Name: "optimal", Kind: "means", Measure: measure("optimal"), Series: two},
		{Name: "time", Kind: "means", Measure: measure("seconds"), Series: two},
		{
			Name: "geomean", Kind: "means", Measure: results.Measure{Metric: "seconds", Statistic: "geomean"},
			Series: series("exact", "mine-0.1"), Table: &results.TableStyle{NoNotes: true},
		},
		{
			Name: "median", Kind: "means", Measure: results.Measure{Statistic: "median"}, Series: two,
			By: []string{}, At: map[string][]string{"alpha": {"2"}},
		},
		{
			Name: "noise", Kind: "means", Measure: measure("restarts"), By: []string{"degree", "noise"},
			Table: &results.TableStyle{Transpose: true},
		},
		{Name: "summary", Kind: "summary", Table: bold},
		{Name: "chosen", Kind: "summary", Series: two, Table: &results.TableStyle{Columns: columns("latency")}},
		{Name: "pairs", Kind: "pairs", Table: bold},
		{Name: "bounds", Kind: "bounds", Measure: measure("transmissions")},
	}
	r.Plan.Published = []results.Published{
		{
			Source: "Table 1", Measure: measure("latency"), Instances: 12, Rounding: 0.1,
			Values: []results.Value{
				{Series: two[1], Setting: "nodes", At: "20", Value: 8},
				{Series: two[0], Setting: "nodes", At: "20", Value: 20},
				{Series: series("mine-1")[0], Setting: "nodes", At: "40", Value: 6},
			},
		},
		{Source: "Table 2", Measure: measure("gap"), Instances: 12, Rounding: 1, Values: []results.Value{{Series: two[0], Value: 14}}},
	}
	r.Plan.Claims = []results.Claim{
		{Kind: "order", Measure: measure("latency"), Series: two},
		{Kind: "order", Measure: measure("latency"), Series: series("mine-1", "tree")},
		{Kind: "falls", Measure: measure("latency"), Series: series("optimum"), Along: "alpha"},
		{Kind: "guarantee", Measure: measure("latency"), Series: two[1:]},
		{Kind: "guarantee", Measure: measure("transmissions"), Series: two, Bound: "8 * optimum + 1"},
	}
	return r.Study()
}

func goldenTables() []*Table {
	s := goldenStudy()
	j := Judge(s, nil)
	return append(BuildAll(s, s.Tables()), j.Verdict, j.Claims)
}

// Each golden file has a table in every format. Their numbers are those that TestStatistics checks, rounded.
func TestGoldenTables(t *testing.T) {
	t.Parallel()
	for _, table := range goldenTables() {
		text, err := table.Text()
		if err != nil {
			t.Fatal(err)
		}
		macros := bytes.TrimPrefix(Macros("fixed", []*Table{table}), []byte(macrosHead))
		parts := [][]byte{[]byte(text), table.Markdown(), table.Tabular(), macros}
		if table.Name == "geomean" || table.Name == "gap" {
			parts = append(parts, table.LaTeX("fixed"))
		}
		got, path := bytes.Join(parts, []byte("\n========\n")), filepath.Join("testdata", "golden", table.Name+".txt")
		if *update {
			if err := os.WriteFile(path, got, 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(path); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s differs (%v); if that is meant, run the test with -update. Got:\n%s", path, err, got)
		}
	}
}

func parseCSV(t *testing.T, text []byte) [][]string {
	t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

// The expected values come from testdata/expected.py, which works them out with SciPy.
func TestStatistics(t *testing.T) {
	t.Parallel()
	data := map[string][][]string{}
	for _, table := range goldenTables() {
		data[table.Name] = parseCSV(t, table.CSV())
	}
	text, err := os.ReadFile("testdata/expected.csv")
	if err != nil {
		t.Fatal(err)
	}
	for _, expected := range parseCSV(t, text)[1:] {
		rows, keys := data[expected[0]], expected[1]
		column := slices.Index(rows[0], expected[2])
		row := 1 + slices.IndexFunc(rows[1:], func(row []string) bool {
			return keys == "" || strings.HasPrefix(strings.Join(row, " "), keys+" ")
		})
		if row == 0 || column < 0 {
			t.Errorf("no cell is %q", expected)
			continue
		}
		got, _ := strconv.ParseFloat(rows[row][column], 64)
		want, _ := strconv.ParseFloat(expected[3], 64)
		if rows[row][column] == "" || math.Abs(got-want) > 1e-9*math.Abs(want)+1e-13 {
			t.Errorf("%q: got %q", expected, rows[row][column])
		}
	}
}

// The mean that agrees with 8.0 could be off by 3.96, which is 50% of it: see the golden verdict.
func TestHeadline(t *testing.T) {
	t.Parallel()
	want := []string{
		"Of 4 published values, 2 agree and 1 differ. 1 is undecided, since results are missing.",
		"“Agrees” means only that no difference was found. The tests typically miss one below 50% in latency or 16 points in gap.",
		"Of 5 claims, 2 hold, 2 fail and 1 is undecided.",
		"Fails: latency (slots) of optimum falls with α.",
		"Fails: no run of tree exceeds its guarantee on latency.",
	}
	if got := Judge(goldenStudy(), nil).Lines; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
