package netfile

import (
	"io"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/graphs"
	"github.com/castbench/castbench/network/netfile/internal/own"
)

// Write prints a layout as castbench's network JSON, a node or a link to a line.
// Reading it back gives the same numbers exactly.
func Write(w io.Writer, l network.Layout) error { return own.Write(w, l) }

// WriteGraphML prints a network's nodes, and an edge for each link that reaches.
// If the jams were given as links, each that does not reach is an edge with
// reaches=false. Wake slots and the SINR model are attributes of the nodes and
// of the graph. Reading it back gives the same network.
func WriteGraphML(w io.Writer, net *network.Network) error { return graphs.WriteGraphML(w, net) }
