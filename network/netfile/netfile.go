// Package netfile reads and writes networks and schedules.
//
// A network's format is recognised by its content: a table or matrix, a workbook,
// JSON in several shapes, a graph format or a simulator's scenario, any of them
// gzipped. Each reader only fills a sheet of text cells; one piece of code then
// makes a network of any sheet. Text that is no network is refused.
// A new format is a file in its family's package, and a line in formats.go.
package netfile

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/assemble"
	"github.com/castbench/castbench/network/netfile/internal/own"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// maxFileSize bounds a file, and also its content if it is packed.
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
	return input{path, data, includer(path)}.network(o)
}

// Parse is Read for a file in memory, which cannot include others. The name is only for messages.
func Parse(name string, data []byte, o Options) (*network.Network, error) {
	return input{name: name, data: data}.network(o)
}

// input is a file to be read.
type input struct {
	name    string
	data    []byte
	include func(path string) (string, error) // nil if the file is in no folder
}

// maxIncludedSize bounds a file that another includes.
const maxIncludedSize = 16 << 20

// includer reads files by their path from the given one's folder.
func includer(from string) func(path string) (string, error) {
	if from == "-" {
		return nil
	}
	return func(path string) (string, error) {
		if path = filepath.FromSlash(path); !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(from), path)
		}
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || path == "-" {
			return "", fmt.Errorf("there is no file %s", path)
		}
		data, err := textfile.Load(path, maxIncludedSize)
		if err != nil {
			return "", err
		}
		return textfile.Decode(data, func(string) {})
	}
}

// newSheet checks the options, and returns an empty sheet that knows them.
func (in input) newSheet(o Options) (*sheet.Sheet, error) {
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
			o.Notice(in.name + ": " + message)
		}
	}
	return sheet.New(sheet.Given{
		Choice: choice, Range: o.Range, Alpha: o.Alpha, Source: o.Source, SkipMissing: o.SkipMissing,
		ReachThreshold: o.ReachThreshold, JamThreshold: o.JamThreshold, Repeats: repeats, Radio: o.Radio,
		Config: o.Config, Include: in.include,
	}, notice), nil
}

func (in input) network(o Options) (*network.Network, error) {
	s, err := in.newSheet(o)
	if err != nil {
		return nil, err
	}
	name, notice := in.name, s.Notice
	l, err := layout(s, in.data, o)
	if err != nil {
		return nil, textfile.In(name, err)
	}
	net, err := build(l, o, notice)
	return net, textfile.In(name, err)
}

func layout(s *sheet.Sheet, data []byte, o Options) (l network.Layout, err error) {
	data, err = textfile.Unpack(data, maxFileSize)
	if err != nil {
		return l, err
	}
	if g := s.Given; g.Empty() && !g.HasThreshold() && g.Range == 0 && o.Encoding == "" {
		if l, source, ok := own.Read(data); ok {
			l.Alpha = cmp.Or(g.Alpha, l.Alpha)
			l.Source, err = assemble.Find(l.Nodes, cmp.Or(g.Source, source))
			return l, err
		}
	}
	if err := readInto(s, data, o); err != nil {
		return l, err
	}
	return assemble.Layout(s)
}

func build(l network.Layout, o Options, notice func(string)) (*network.Network, error) {
	l, err := o.Radio.Apply(l, o.WakeSeed)
	if err != nil {
		return nil, err
	}
	net, err := network.New(l)
	if err != nil || !o.Largest {
		return net, err
	}
	return largest(net, o.Source != "", notice)
}

// largest keeps the largest component, and in it the source if the user chose it.
func largest(whole *network.Network, chosen bool, notice func(string)) (*network.Network, error) {
	net, err := whole.Largest()
	if err != nil || net == whole {
		return net, err
	}
	if chosen {
		source := whole.Node(whole.Source()).ID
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
