package spec

import (
	"strconv"

	"github.com/castbench/castbench/experiments/internal/library"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// librarySetting is the setting whose values are the names of the library's instances.
const librarySetting = "library"

// FromLibrary reports whether the part's instances are the library's, which come with best known values.
func (p *Part) FromLibrary() bool { return len(p.Points) > 0 && p.Points[0].Library != nil }

// parseLibrary makes a point of each instance that the library has for the part's problem, and that passes the filter.
func (p *Part) parseLibrary(generator *yamltree.Node) {
	f := generator.Fields("kind", "names", "status", "max_nodes", "channel")
	filter := library.Filter{
		Problem:  p.Problem,
		Status:   f["status"].Word("", library.Solved, library.Open),
		MaxNodes: f["max_nodes"].Count(0, network.MaxNodes),
		Channel:  f["channel"].Word("", library.Channels()...),
	}
	for _, n := range f["names"].List() {
		filter.Names = append(filter.Names, n.Text(""))
	}
	instances, err := library.Select(filter)
	or(f["names"], generator).Fail(err)
	for i := range instances {
		in := &instances[i]
		values := map[string]string{librarySetting: in.Name, "nodes": strconv.Itoa(in.Nodes)}
		p.Points = append(p.Points, Point{
			Point:   results.Point{Values: values, Generator: &in.Generator},
			Library: in,
			Line:    generator.Line,
		})
	}
	p.Swept = []string{librarySetting}
}
