// Package domain says why an algorithm does not apply to a network.
package domain

import "github.com/castbench/castbench/network"

// papersChannel refuses wake slots and summed interference, as every function here does.
// The papers' algorithms and theorems assume that there are neither.
func papersChannel(net *network.Network) error {
	_, err := network.Support{Name: "it"}.Check(net, network.IABS)
	return err
}

// Disks returns the geometry of a network of disks or balls, and refuses any other.
func Disks(net *network.Network) (network.Geometry, error) {
	if err := papersChannel(net); err != nil {
		return network.Geometry{}, err
	}
	return net.Geometry()
}

// EqualRanges is Disks, and refuses mixed ranges too.
func EqualRanges(net *network.Network) (network.Geometry, error) {
	g, err := Disks(net)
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
	return papersChannel(net)
}
