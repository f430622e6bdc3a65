// Package placement puts the nodes of a network on paper: by their positions, in
// projection if they are in 3D, or else by a layout of their links.
package placement

import (
	"math"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results/internal/scene"
)

// View is a network on paper. Space is seen from above at an angle, in parallel
// projection, so that a range is still a circle of its own radius. Points and
// Depths together keep every distance.
type View struct {
	Points []scene.Point
	Depths []float64       // away from the eye; nil unless in 3D
	Walls  [][]scene.Point // in 3D, the floor and the two far walls of the box round the nodes
	Bounds scene.Box       // of the points and walls

	feet      []scene.Point
	near, far float64
}

// NewView uses the nodes' positions, or without any a layout of the links.
func NewView(net *network.Network) *View {
	v := &View{}
	switch {
	case !net.HasPositions():
		v.Points = layOut(net)
	case net.Dimensions() == 3:
		v.project(net.Layout().Nodes)
	default:
		for _, n := range net.Layout().Nodes {
			v.Points = append(v.Points, scene.Point{X: n.X, Y: n.Y})
		}
	}
	v.Bounds = scene.Box{Low: v.Points[0], High: v.Points[0]}
	v.include(v.Points)
	for _, wall := range v.Walls {
		v.include(wall)
	}
	return v
}

func (v *View) include(points []scene.Point) {
	for _, p := range points {
		v.Bounds.Low = scene.Point{X: min(v.Bounds.Low.X, p.X), Y: min(v.Bounds.Low.Y, p.Y)}
		v.Bounds.High = scene.Point{X: max(v.Bounds.High.X, p.X), Y: max(v.Bounds.High.Y, p.Y)}
	}
}

func (v *View) project(nodes []network.Node) {
	low, high := nodes[0], nodes[0]
	for _, n := range nodes {
		low = network.Node{X: min(low.X, n.X), Y: min(low.Y, n.Y), Z: min(low.Z, n.Z)}
		high = network.Node{X: max(high.X, n.X), Y: max(high.Y, n.Y), Z: max(high.Z, n.Z)}
	}
	at := func(x, y, z float64) scene.Point {
		p, _ := turn(x, y, z)
		return p
	}
	v.near, v.far = math.Inf(1), math.Inf(-1)
	for _, n := range nodes {
		p, depth := turn(n.X, n.Y, n.Z)
		v.Points = append(v.Points, p)
		v.Depths = append(v.Depths, depth)
		v.feet = append(v.feet, at(n.X, n.Y, low.Z))
		v.near, v.far = min(v.near, depth), max(v.far, depth)
	}
	back, backTop := at(high.X, high.Y, low.Z), at(high.X, high.Y, high.Z)
	left, right := at(low.X, high.Y, low.Z), at(high.X, low.Y, low.Z)
	v.Walls = [][]scene.Point{
		{back, left, at(low.X, low.Y, low.Z), right},
		{back, left, at(low.X, high.Y, high.Z), backTop},
		{back, right, at(high.X, low.Y, high.Z), backTop},
	}
}

// turn rotates space to face the eye.
func turn(x, y, z float64) (p scene.Point, depth float64) {
	const round, down = 25 * math.Pi / 180, 25 * math.Pi / 180
	across := x*math.Cos(round) - y*math.Sin(round)
	away := x*math.Sin(round) + y*math.Cos(round)
	up := away*math.Sin(down) + z*math.Cos(down)
	return scene.Point{X: across, Y: up}, away*math.Cos(down) - z*math.Sin(down)
}

// Nearness runs from 0 for the furthest node to 1 for the nearest. It is 1 on a plane.
func (v *View) Nearness(u int32) float64 {
	if v.far == v.near {
		return 1
	}
	return (v.far - v.Depths[u]) / (v.far - v.near)
}

// Foot is the point of the floor under a node in 3D.
func (v *View) Foot(u int32) scene.Point { return v.feet[u] }
