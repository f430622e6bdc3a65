// Package tiling holds the colourings and the broadcast algorithm of Tiwari,
// Dinh and Thai, "On approximation algorithms for Interference-Aware Broadcast
// Scheduling in 2D and 3D Wireless Sensor Networks".
//
// Lengths are in units of the shortest range, so that a node reaches every
// other node of its cell.
package tiling

import "github.com/castbench/castbench/internal/geometry"

// Cell is a tile, by its coordinates in the lattice of centres. K is 0 in the plane.
type Cell struct{ I, J, K int64 }

// Hexagons is the coloured tiling of the plane by hexagons of side ½ (Section III).
type Hexagons struct{ tiling geometry.Hexagons }

// NewHexagons returns the colouring with the fewest colours that keeps hexagons
// of one colour at least d apart.
func NewHexagons(d float64) Hexagons { return Hexagons{geometry.NewHexagons(d)} }

// Locate returns the hexagon that holds the point.
func (h Hexagons) Locate(p [3]float64) Cell { return Cell(h.tiling.Locate(p)) }

// Centre returns the position of a hexagon's centre.
func (h Hexagons) Centre(c Cell) [3]float64 { return h.tiling.Centre(geometry.Cell(c)) }

// Colour returns a hexagon's colour, from 0.
func (h Hexagons) Colour(c Cell) int64 { return h.tiling.Colour(geometry.Cell(c)) }

// Colours is the number of colours.
func (h Hexagons) Colours() int64 { return h.tiling.Colours() }

// Gap is the least distance between two hexagons of one colour.
func (h Hexagons) Gap() float64 { return h.tiling.Gap() }

// Octahedra is the coloured tiling of space by truncated octahedra (Section IV).
type Octahedra struct{ tiling geometry.Octahedra }

// NewOctahedra returns the paper's m²n colouring for distance d.
func NewOctahedra(d float64) Octahedra { return Octahedra{geometry.NewOctahedra(d)} }

// Locate returns the cell that holds the point.
func (o Octahedra) Locate(p [3]float64) Cell { return Cell(o.tiling.Locate(p)) }

// Centre returns the position of a cell's centre.
func (o Octahedra) Centre(c Cell) [3]float64 { return o.tiling.Centre(geometry.Cell(c)) }

// Colour returns a cell's colour, from 0.
func (o Octahedra) Colour(c Cell) int64 { return o.tiling.Colour(geometry.Cell(c)) }

// Colours is the number of colours, m²n.
func (o Octahedra) Colours() int64 { return o.tiling.Colours() }

// Gap is the least distance between two cells of one colour.
func (o Octahedra) Gap() float64 { return o.tiling.Gap() }

// Period returns m and n: the colours repeat every m cells along the first two
// axes, and every n along the third.
func (o Octahedra) Period() (m, n int64) { return o.tiling.Period() }

// HexagonBound is Theorem 2's bound on the number of colours. It holds for the
// Gap achieved, and can fail for the distance asked for.
func HexagonBound(d float64) float64 { return geometry.HexagonBound(d) }

// OctahedronBound is Lemma 2's lower bound on the number of colours.
func OctahedronBound(d float64) float64 { return geometry.OctahedronBound(d) }
