package yamltree

import (
	"fmt"
	"strings"
	"testing"

	"github.com/castbench/castbench/internal/textfile"
)

func TestValuesAreReadAsTheyAreWritten(t *testing.T) {
	root, err := Parse("base: &b {side: 4, nodes: 1_000}\nMax-Nodes: '21'\non: Yes\nlist: [1.10, '007']\nmerged: {<<: *b, side: 5}\n")
	if err != nil {
		t.Fatal(err)
	}
	f := root.Fields("base", "max_nodes", "on", "list", "merged")
	merged, list := f["merged"].Fields("side", "nodes"), f["list"].List()
	got := fmt.Sprintln(f["max_nodes"].Count(0, 100), f["max_nodes"].Line, f["on"].Bool(false), f["absent"].Number(7),
		list[0].Text(""), list[0].Quoted(), list[1].Text(""), list[1].Quoted(), merged["side"].Number(0), merged["nodes"].Number(0))
	if want := "21 2 true 7 1.10 false 007 true 5 1000\n"; got != want || root.Err() != nil {
		t.Errorf("got %q, %v, want %q", got, root.Err(), want)
	}
}

func TestTheFirstMistakeIsKeptWithItsLine(t *testing.T) {
	bomb := "a: &a [x, x, x, x, x, x, x, x, x, x]\n"
	for name := 'b'; name < 'h'; name++ {
		bomb += fmt.Sprintf("%c: &%c [%s]\n", name, name, strings.Repeat(fmt.Sprintf("*%c, ", name-1), 10))
	}
	for text, want := range map[string]string{
		"":                "the file is empty",
		"n: 1\nn: 2":      "f:2: n is given twice: also on line 1",
		"n: 1\n---\nn: 2": "f:2: a second YAML document",
		"n:\n\t- 1":       "indent with spaces",
		"\nn: 2,5":        "f:2: n is \"2,5\", which is not a finite number: write a decimal with a point",
		"n: 11":           "from 1 to the limit of 10",
		"n: 1.5":          "whole number",
		"n: [1]":          "n takes a single value",
		"n:":              "n has no value",
		"nn: 1\nn: 0":     "f:1: unknown key \"nn\"",
		"n: &x [*x]":      "within its own anchor",
		bomb:              "over 100000 values",
		strings.Repeat("[", 40) + strings.Repeat("]", 40): "nested too deeply",
	} {
		root, err := Parse(text)
		if err == nil {
			root.Fields("n")["n"].Count(1, 10)
			err = root.Err()
		}
		if err = textfile.In("f", err); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
