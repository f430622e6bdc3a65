package main

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/castbench/castbench/experiments"
)

// watcher keeps what is written to it, and calls seen once that has a certain text.
type watcher struct {
	strings.Builder
	text string
	seen func()
}

func (w *watcher) Write(p []byte) (int, error) {
	if strings.Contains(string(p), w.text) {
		w.seen()
	}
	return w.Builder.Write(p)
}

func TestARerunOfSeveralExperimentsCarriesOn(t *testing.T) {
	var all []*experiments.Experiment
	for _, name := range []string{"first", "second"} {
		const text = "instances: 3\ngenerator: {nodes: 9, side: 2}\nalgorithms: [bsa]\nfigures: []"
		e, err := experiments.Parse(name+".yaml", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, e)
	}
	o := experiments.Options{Out: t.TempDir(), Rerun: []string{"all"}}
	for _, c := range []struct{ interruptAt, want string }{
		{"never", "first: 3 runs made"},
		{"second: 0/3 runs", "first: 3 runs made"},
		{"never", "first: 0 runs made"},
		{"never", "first: 3 runs made"},
	} {
		ctx, interrupt := context.WithCancel(t.Context())
		stderr := &watcher{text: c.interruptAt, seen: interrupt}
		err := (&app{stdout: io.Discard, stderr: stderr}).conduct(ctx, o, all...)
		interrupt()
		whole := err == nil && strings.Contains(stderr.String(), "second: 3 runs made")
		if whole != (c.interruptAt == "never") || !strings.Contains(stderr.String(), c.want) {
			t.Fatalf("%+v: got %v after\n%s", c, err, stderr.String())
		}
	}
}
