// Package netfile reads and writes networks and schedules.
//
// A network's format is recognised by its content: a table or matrix, JSON in
// several shapes, a graph format or a simulator's scenario. Each reader only fills
// a sheet of text cells; one piece of code then makes a network of any sheet.
// A new format is a file in its family's package, and a line in formats.go.
package netfile

import (
	"cmp"
	"fmt"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/assemble"
	"github.com/castbench/castbench/network/netfile/internal/own"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

const maxFileSize = 640 << 20

// Options override what a file says, or settle what it leaves open.
type Options struct {
	Range  float64 // of every node; 0 for the file's own
	Alpha  float64 // 0 for the file's own, or else 2
	Source string  // an id; "" for the file's own, or else the first node
	// Columns names a table's columns in order, as in "id,x,y" with "-" for one
	// to ignore, or picks columns and JSON keys by name, as in "id=mac,x=east".
	Columns string
	// Encoding names a code page, such as windows-1251. Unicode needs none.
	Encoding string
	// SkipMissing leaves out the records that have no position.
	SkipMissing bool
	// Notice, if set, is told of each guess and of all that is left out.
	Notice func(string)
	// A link whose quality is at least ReachThreshold reaches, and one at least
	// JamThreshold jams. Without the latter, a node jams within ⌊Alpha⌋ hops.
	ReachThreshold, JamThreshold *float64
	// Largest keeps only the largest component: see network.Network.Largest.
	Largest bool
	// Repeats says which quality counts when a link was measured several times:
	// "best" (the default), "mean" or "last".
	Repeats string
	// Sheet names the sheet of a workbook. The default is the first that holds a table.
	Sheet string
	// Config names the configuration of an OMNeT++ file. The default is the first that places nodes.
	Config string
	// Radio adds wake slots or summed interference, or overrides the file's.
	// Unless the file gives the wake slots, they are drawn from WakeSeed.
	Radio    network.Radio
	WakeSeed uint64
}

// Read reads a network from a file, or from standard input if the path is "-".
// The network need not be connected: see network.Network.Covered.
func Read(path string, o Options) (*network.Network, error) {
	data, err := textfile.Load(path, maxFileSize)
	if err != nil {
		return nil, err
	}
	return Parse(path, data, o)
}

// Parse is Read for a file in memory. The name is only for messages.
func Parse(name string, data []byte, o Options) (*network.Network, error) {
	s, err := o.newSheet(name)
	if err != nil {
		return nil, err
	}
	net, err := parse(s, data, o)
	return net, textfile.In(name, err)
}

// ReadDelivery reads the measured delivery ratios of the network that Read returns
// for the same path and options. The function gives a ratio from 0 to 1 for each link
// that reaches, and 1 for a link that the file lists without one. It is an error if
// the file has no such ratios.
func ReadDelivery(path string, o Options) (func(network.Link) float64, error) {
	o.Notice = nil
	data, err := textfile.Load(path, maxFileSize)
	if err != nil {
		return nil, err
	}
	net, err := Parse(path, data, o)
	if err != nil {
		return nil, err
	}
	s, _ := o.newSheet(path) // Parse has accepted the options
	if err := readInto(s, data, o); err != nil {
		return nil, textfile.In(path, err)
	}
	ratios, err := assemble.Delivery(s)
	if err != nil {
		return nil, textfile.In(path, err)
	}
	byLink := map[network.Link]float64{}
	for _, link := range net.Layout().Links.Reaches {
		if ratio, measured := ratios[[2]string{net.Node(link.From).ID, net.Node(link.To).ID}]; measured {
			byLink[link] = ratio
		}
	}
	return func(link network.Link) float64 {
		if ratio, measured := byLink[link]; measured {
			return ratio
		}
		return 1
	}, nil
}

// newSheet checks the options, and returns an empty sheet that knows them.
func (o Options) newSheet(name string) (*sheet.Sheet, error) {
	choice, err := sheet.ParseChoice(o.Columns)
	if err != nil {
		return nil, err
	}
	repeats, err := sheet.ParseRepeats(o.Repeats)
	if err != nil {
		return nil, err
	}
	notice := func(message string) {
		if o.Notice != nil {
			o.Notice(name + ": " + message)
		}
	}
	return sheet.New(sheet.Given{
		Choice: choice, Range: o.Range, Alpha: o.Alpha, Source: o.Source, SkipMissing: o.SkipMissing,
		ReachThreshold: o.ReachThreshold, JamThreshold: o.JamThreshold, Repeats: repeats, Radio: o.Radio,
	}, notice), nil
}

func parse(s *sheet.Sheet, data []byte, o Options) (*network.Network, error) {
	l, err := layout(s, data, o)
	if err != nil {
		return nil, err
	}
	l, err = o.Radio.Apply(l, o.WakeSeed)
	if err != nil {
		return nil, err
	}
	net, err := network.New(l)
	if err == nil && o.Largest {
		return largest(net, o.Source, s.Notice)
	}
	return net, err
}

func layout(s *sheet.Sheet, data []byte, o Options) (network.Layout, error) {
	if g := s.Given; g.Empty() && !g.HasThreshold() && g.Range == 0 && o.Encoding == "" {
		if l, source, ok := own.Read(data); ok {
			var err error
			l.Alpha = cmp.Or(g.Alpha, l.Alpha)
			l.Source, err = assemble.Find(l.Nodes, cmp.Or(g.Source, source))
			return l, err
		}
	}
	if err := readInto(s, data, o); err != nil {
		return network.Layout{}, err
	}
	return assemble.Layout(s)
}

// readInto decodes a file and fills the sheet from it.
func readInto(s *sheet.Sheet, data []byte, o Options) (err error) {
	if o.Encoding != "" {
		data, err = textfile.Convert(data, o.Encoding)
		if err != nil {
			return err
		}
	}
	text, err := textfile.Decode(data, s.Notice)
	if err != nil {
		return err
	}
	return fill(s, text)
}

// largest keeps the largest component, and in it the source that the user chose, if any.
func largest(whole *network.Network, source string, notice func(string)) (*network.Network, error) {
	net, err := whole.Largest()
	if err != nil || net == whole {
		return net, err
	}
	if source != "" {
		u, err := assemble.Find(net.Layout().Nodes, source)
		if err != nil {
			return nil, fmt.Errorf("the source %q is not in the largest component: choose another, or none", source)
		}
		net = net.WithSource(u)
	}
	notice(fmt.Sprintf("kept the largest component: %d of %d nodes, with the source %q",
		net.Len(), whole.Len(), suggest.Clip(net.Node(net.Source()).ID)))
	return net, nil
}
