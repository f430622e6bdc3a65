// Package domain says why an algorithm does not apply to a network.
package domain

import "github.com/castbench/castbench/network"

// EqualRanges returns the geometry of a network of disks or balls of one size,
// and refuses any other.
func EqualRanges(net *network.Network) (network.Geometry, error) {
	g, err := net.Geometry()
	if g.Shortest != g.Longest {
		return g, network.Unsupported("it needs equal ranges, and this network's differ")
	}
	return g, err
}

// UnitDisks is EqualRanges, and refuses three dimensions too.
func UnitDisks(net *network.Network) (network.Geometry, error) {
	g, err := EqualRanges(net)
	if g.Dimensions == 3 {
		return g, network.Unsupported("it needs a two-dimensional network, and this one has three")
	}
	return g, err
}

// Undirected refuses mixed ranges, and links that run one way.
func Undirected(net *network.Network) error {
	if !net.ByLinks() {
		_, err := EqualRanges(net)
		return err
	}
	if !net.Undirected() {
		return network.Unsupported("it needs undirected links, and some of this network's run one way")
	}
	return nil
}
