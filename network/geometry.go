package network

// Geometry is the disks that a network's relations come from: u reaches the
// nodes within its Range, and jams those within Alpha times that.
type Geometry struct {
	Nodes             []Node // the network's own: do not modify them
	Dimensions        int
	Alpha             float64
	Shortest, Longest float64 // transmission ranges
}

// Geometry is for code that reasons from distances. For a network given by
// links it returns Unsupported, even if the nodes have positions to be drawn at.
func (n *Network) Geometry() (Geometry, error) {
	if n.ByLinks() {
		return Geometry{}, Unsupported("it needs positions and ranges, and this network is given by links")
	}
	return Geometry{
		Nodes:      n.layout.Nodes,
		Dimensions: n.layout.Dimensions,
		Alpha:      n.layout.Alpha,
		Shortest:   n.shortest,
		Longest:    n.longest,
	}, nil
}

// ByLinks reports whether the network is given by links rather than by ranges.
func (n *Network) ByLinks() bool { return n.layout.Links != nil }

// HasPositions reports whether the nodes have positions to be drawn at.
func (n *Network) HasPositions() bool { return n.layout.Dimensions != 0 }

// Alpha is the interference range over the transmission range. In a network
// given by links without jam data, a node jams those within ⌊α⌋ hops.
func (n *Network) Alpha() float64 { return n.layout.Alpha }

// Dimensions is 2 or 3, or 0 if the nodes have no positions.
func (n *Network) Dimensions() int { return n.layout.Dimensions }

// Ranges returns the shortest and the longest transmission range. Both are 0 in
// a network given by links, so ask Symmetric whether links run both ways.
func (n *Network) Ranges() (shortest, longest float64) { return n.shortest, n.longest }
