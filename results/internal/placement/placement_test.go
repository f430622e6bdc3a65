package placement_test

import (
	"math"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/results/internal/placement"
	"github.com/castbench/castbench/results/internal/scene"
)

func TestAPlaneIsDrawnAsItIs(t *testing.T) {
	v := placement.NewView(testnet.Plane(t, 2, 0, 0.5, 1, 0, 0.5, -0.25))
	bounds := scene.Box{Low: scene.Point{Y: -0.25}, High: scene.Point{X: 1, Y: 0.5}}
	if v.Points[2] != (scene.Point{X: 0.5, Y: -0.25}) || v.Bounds != bounds || v.Walls != nil || v.Nearness(1) != 1 {
		t.Errorf("got %+v", v)
	}
}

func TestAProjectionKeepsEveryDistance(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Dimensions: 3, Nodes: 20, Side: 2}, 1)
	v := placement.NewView(net)
	nearest, furthest := 0.0, 1.0
	for u := range int32(net.Len()) {
		a := net.Node(u)
		for w := range u {
			b := net.Node(w)
			want := math.Sqrt((a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y) + (a.Z-b.Z)*(a.Z-b.Z))
			got := math.Hypot(v.Points[u].Distance(v.Points[w]), v.Depths[u]-v.Depths[w])
			if math.Abs(got-want) > 1e-12 || (v.Depths[u] < v.Depths[w]) != (v.Nearness(u) > v.Nearness(w)) {
				t.Fatalf("nodes %d and %d are %v apart, want %v, or their nearness is reversed", u, w, got, want)
			}
		}
		if foot := v.Foot(u); math.Abs(foot.X-v.Points[u].X) > 1e-12 || foot.Y > v.Points[u].Y || v.Bounds.Clamp(foot) != foot {
			t.Errorf("node %d is at %v, and its foot at %v", u, v.Points[u], foot)
		}
		nearest, furthest = max(nearest, v.Nearness(u)), min(furthest, v.Nearness(u))
	}
	if nearest != 1 || furthest != 0 {
		t.Errorf("nearness runs from %v to %v", furthest, nearest)
	}
}

// A path can be drawn with every distance equal to its hops, and a ring as a regular polygon.
func TestLinksAreLaidOutAtTheirHops(t *testing.T) {
	const nodes = 12
	var path []int32
	for u := range int32(nodes - 1) {
		path = append(path, u, u+1, u+1, u)
	}
	v := placement.NewView(testnet.Arcs(t, 1, path...))
	for u, p := range v.Points {
		if d := p.Distance(v.Points[0]); math.Abs(d-float64(u)) > 0.1 {
			t.Errorf("on a path, node %d is %.2f from the first", u, d)
		}
	}
	v = placement.NewView(testnet.Arcs(t, 1, append(path, nodes-1, 0)...))
	centre := v.Points[0].Towards(v.Points[nodes/2], 0.5)
	for u, p := range v.Points {
		if r := p.Distance(centre) / v.Points[0].Distance(centre); math.Abs(r-1) > 0.05 {
			t.Errorf("on a ring, node %d is %.2f times as far from the centre as the first", u, r)
		}
	}
}
