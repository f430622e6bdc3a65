package draw_test

import (
	"bytes"
	"regexp"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results/draw"
)

func TestDepthShowsInTheNodesSizes(t *testing.T) {
	for dimensions, varied := range map[int]bool{2: false, 3: true} {
		settings := generators.Settings{Kind: "uniform", Dimensions: dimensions, Nodes: 30, Side: 2}
		net, err := generators.Generate(t.Context(), settings, 1)
		if err != nil {
			t.Fatal(err)
		}
		svg, err := draw.Network(net, "svg")
		sizes := map[string]bool{}
		for _, radius := range regexp.MustCompile(` r="[\d.]+"`).FindAll(svg, -1) {
			sizes[string(radius)] = true
		}
		if err != nil || (len(sizes) > 10) != varied {
			t.Errorf("in %dD there are %d sizes: %v", dimensions, len(sizes), err)
		}
	}
}

func TestLinksAreLaidOutRepeatably(t *testing.T) {
	var pictures [2][]byte
	for i := range pictures {
		net, err := netfile.Parse("ring.dot", []byte("graph { a -- b -- c -- d -- e -- a; a -- f }"), netfile.Options{})
		if err == nil {
			pictures[i], err = draw.Network(net, "svg")
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	places := map[string]bool{}
	for _, centre := range regexp.MustCompile(`cx="\d+\.\d+" cy="\d+`).FindAll(pictures[0], -1) {
		places[string(centre)] = true
	}
	// Five nodes besides the source, and one in the legend.
	if !bytes.Equal(pictures[0], pictures[1]) || len(places) != 6 {
		t.Errorf("the pictures differ, or have circles at %v", places)
	}
}
