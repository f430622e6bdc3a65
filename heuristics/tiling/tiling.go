// Package tiling holds the colourings and the broadcast algorithm of Tiwari,
// Dinh and Thai, "On approximation algorithms for Interference-Aware Broadcast
// Scheduling in 2D and 3D Wireless Sensor Networks".
//
// Lengths are in units of the shortest range, so that a node reaches every
// other node of its cell.
package tiling

import "github.com/castbench/castbench/internal/geometry"

// Cell is a tile, by its coordinates I, J and K in the lattice of centres. K is 0 in the plane.
type Cell = geometry.Cell

// Hexagons is the coloured tiling of the plane by hexagons of side ½ (Section III).
// Locate finds the Cell that holds a point, and Centre and Colour describe it.
// Colours counts the colours, and Gap is the least distance within one.
type Hexagons = geometry.Hexagons

// Octahedra is the coloured tiling of space by truncated octahedra (Section IV).
// It has the methods of Hexagons, and Period, which returns m and n.
type Octahedra = geometry.Octahedra

// NewHexagons returns the colouring with the fewest colours that keeps hexagons
// of one colour at least d apart.
func NewHexagons(d float64) Hexagons { return geometry.NewHexagons(d) }

// NewOctahedra returns the paper's m²n colouring for distance d.
func NewOctahedra(d float64) Octahedra { return geometry.NewOctahedra(d) }

// HexagonBound is Theorem 2's bound on the number of colours. It holds for the
// Gap achieved, and can fail for the distance asked for.
func HexagonBound(d float64) float64 { return geometry.HexagonBound(d) }

// OctahedronBound is Lemma 2's lower bound on the number of colours.
func OctahedronBound(d float64) float64 { return geometry.OctahedronBound(d) }
