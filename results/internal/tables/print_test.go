package tables

import (
	"strings"
	"testing"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/studytest"
)

func build(r *studytest.Records, v results.View) *Table {
	s := r.Study()
	return Build(s, s.Complete(v))
}

func TestAUnitSuitsTheValuesUnlessTheFileNamesOne(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		metric, caption string
		value           float64
		style           results.TableStyle
		want            string
	}{
		{"seconds", "", 0.000068, results.TableStyle{}, "Mean time (µs) | a | 68.0"},
		{"seconds", "", 0.018, results.TableStyle{}, "Mean time (ms) | a | 18.0"},
		{"seconds", "", 0.31, results.TableStyle{}, "Mean time (s) | a | 0.31"},
		{"seconds", "Speed", 0.018, results.TableStyle{}, "Speed | a (ms) | 18.0"},
		{"seconds", "Time in seconds", 0.018, results.TableStyle{}, "Time in seconds | a | 0.018"},
		{"seconds", "", 0.018, results.TableStyle{Digits: []results.Digits{{Decimals: 4}}}, "Mean time (s) | a | 0.0180"},
		{"seconds", "", 0.31, results.TableStyle{Unit: "ms", Digits: []results.Digits{{}}}, "Mean time (ms) | a | 310"},
		{"energy", "", 0.0000425, results.TableStyle{}, "Mean energy (×10⁻⁶) | a | 42.50"},
		{"energy", "", 0.00425, results.TableStyle{}, "Mean energy | a | 0.00425"},
	} {
		r := studytest.Small(studytest.Heuristic("a", "5"))
		run := r.Runs("a")[0]
		run.Seconds, run.Metrics = c.value, map[string]float64{"energy": c.value}
		table := build(r, results.View{Kind: "means", Measure: measure(c.metric), Caption: c.caption, Bare: true, Table: &c.style})
		if got := escape.Line(table.Caption + " | " + table.Header[0] + " | " + table.Rows[0][0]); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestBoldFollowsTheCorrectedP(t *testing.T) {
	t.Parallel()
	r := studytest.Small(studytest.Heuristic("a", "6 6 6 7 7 7"), studytest.Heuristic("b", "5 5 5 5 5 5"),
		studytest.Heuristic("c", "5 5 5 5 5 5"))
	v := results.View{Kind: "pairs", Table: &results.TableStyle{Bold: true, Columns: columns("p", "holm")}}
	// Six losses of six give p = 2/64, which three tests make 6/64.
	if got := string(build(r, v).Markdown()); !strings.Contains(got, "| a | b | 0.031 | 0.094 |") {
		t.Errorf("as one of three tests:\n%s", got)
	}
	v.Series = series("a", "b")
	if got := string(build(r, v).Markdown()); !strings.Contains(got, "| a | **b** | 0.031 | 0.031 |") {
		t.Errorf("alone:\n%s", got)
	}
}

func TestNotesAreOfTheColumnsShown(t *testing.T) {
	t.Parallel()
	for kind, c := range map[string]struct{ column, want string }{
		"pairs":   {"record", "Each value is from 24 instances on 12 layouts. A wins an instance where it is lower."},
		"summary": {"ok", "The column ok counts the instances with an answer, of those planned. Each value is from 24 instances on 12 layouts."},
	} {
		v := results.View{Kind: kind, Series: series("greedy", "mine-0.1"), Table: &results.TableStyle{Columns: columns(c.column)}}
		if got := strings.Join(build(studytest.Fixed(), v).ScreenNotes(), " "); got != c.want {
			t.Errorf("%s: the notes are %q", kind, got)
		}
	}
}

func TestLongNamesStayDistinctInLaTeX(t *testing.T) {
	t.Parallel()
	folder := strings.Repeat("deployments/", 6)
	table := &Table{Header: []string{"file"}, Rows: [][]string{{folder + "north.csv"}, {folder + "south.csv"}}}
	if got := string(table.Tabular()); !strings.Contains(got, "/north.csv") || strings.Contains(got, folder) {
		t.Errorf("got %s", got)
	}
}

func TestDecimalPointsLineUp(t *testing.T) {
	t.Parallel()
	table := &Table{Header: []string{"x"}, Rows: [][]string{{"0.125"}, {"10"}, {"2.5 ± 1.0"}}}
	const want = `0.125\phantom{ $\pm$ 0.0} \\
10\phantom{.000}\phantom{ $\pm$ 0.0} \\
2.5\phantom{00} $\pm$ 1.0 \\`
	if got := string(table.Tabular()); !strings.Contains(got, want) {
		t.Errorf("got %s", got)
	}
}

func TestMissingResultsEarnNoBold(t *testing.T) {
	t.Parallel()
	v := results.View{Kind: "means", Series: series("a", "b"), Bare: true, Table: &results.TableStyle{Bold: true}}
	for latencies, want := range map[string]string{"5 5": "| **5.00** | 6.00 |", "5 timeout": "| 5.00 | 6.00 |"} {
		r := studytest.Small(studytest.Heuristic("a", latencies), studytest.Heuristic("b", "6 6"))
		if got := string(build(r, v).Markdown()); !strings.Contains(got, want) {
			t.Errorf("with %s:\n%s", latencies, got)
		}
	}
}
