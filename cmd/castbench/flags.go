package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

// parsed is a flag that a function reads. Unset, it leaves its variable as it is.
type parsed[T ~string | ~int | ~int64 | ~float64] struct {
	to    *T
	parse func(string) (T, error)
	name  string
}

func (p parsed[T]) Set(text string) (err error) { *p.to, err = p.parse(text); return err }
func (p parsed[T]) Type() string                { return p.name }
func (p parsed[T]) String() string              { return "" }

func flag[T ~string | ~int | ~int64 | ~float64](to *T, name string, parse func(string) (T, error)) parsed[T] {
	return parsed[T]{to, parse, name}
}

func positive(to *float64) parsed[float64] {
	return flag(to, "number", func(text string) (float64, error) {
		v, err := strconv.ParseFloat(text, 64)
		if err != nil || !(v > 0) || math.IsInf(v, 0) {
			return 0, fmt.Errorf("it must be a positive number")
		}
		return v, nil
	})
}

func count(to *int) parsed[int] {
	return flag(to, "N", func(text string) (int, error) {
		v, err := strconv.Atoi(text)
		if err != nil || v < 1 {
			return 0, fmt.Errorf("it must be a whole number, 1 or more")
		}
		return v, nil
	})
}

func problem(to *network.Problem) parsed[network.Problem] {
	return flag(to, "name", network.ParseProblem)
}

// threshold is a flag for a number that may be 0, or absent.
type threshold struct{ to **float64 }

func (threshold) Type() string   { return "quality" }
func (threshold) String() string { return "" }

func (t threshold) Set(text string) error {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return errors.New("it must be a number, in the unit of the file's qualities")
	}
	*t.to = &v
	return nil
}

// reader is the flags of a command that reads a network.
type reader struct {
	netfile.Options
	app     *app
	connect string
}

func parseConnect(text string) (string, error) {
	return text, suggest.OneOf("way to connect a file", strings.ToLower(text), "largest")
}

func (a *app) reader(cmd *cobra.Command) *reader {
	r := &reader{app: a}
	f := cmd.Flags()
	f.Var(positive(&r.Range), "range", "every node's range, in the unit of the positions (metres for lat and lon)")
	f.Var(positive(&r.Alpha), "alpha", "interference range over range, or in hops (default: the file's, or 2)")
	f.StringVar(&r.Source, "source", "", "`id` of the source (default: the file's, or the first node)")
	f.StringVar(&r.Columns, "columns", "",
		"`roles` of the columns, in order (id,x,y or from,to,quality) or by name (id=mac,x=east,y=north)")
	f.StringVar(&r.Encoding, "encoding", "",
		"code page's `name`, as in windows-1251 (default: Unicode, or else windows-1252)")
	f.BoolVar(&r.SkipMissing, "skip-missing", false, "leave out records that have no position")
	f.Var(threshold{&r.ReachThreshold}, "reach-threshold", "the least quality of a link that reaches")
	f.Var(threshold{&r.JamThreshold}, "jam-threshold",
		"the least quality of a link that jams (default: alpha hops jam)")
	f.Var(flag(&r.connect, "how", parseConnect), "connect", "largest keeps only the largest component")
	f.StringVar(&r.Repeats, "repeats", "",
		"`which` quality counts for a link that was measured several times: best, mean or last (default best)")
	f.StringVar(&r.Sheet, "sheet", "", "`name` of a workbook's sheet (default: the first that holds a table)")
	f.StringVar(&r.Config, "config", "", "`name` of an OMNeT++ configuration (default: the first that places nodes)")
	radioFlags(cmd, &r.Radio)
	f.Uint64Var(&r.WakeSeed, "wake-seed", 1, "the `seed` from which wake slots are drawn, unless the file gives them")
	return r
}

// radioFlags adds the flags for wake slots and summed interference.
func radioFlags(cmd *cobra.Command, r *network.Radio) {
	f := cmd.Flags()
	f.Var(count(&r.Period), "period", "slots in a duty cycle; a node receives only in its wake slots")
	f.Var(count(&r.WakeSlots), "wake-slots", "how many wake slots each node is given (default 1)")
	f.Var(positive(&r.SINRExponent), "sinr-exponent", "path-loss exponent, 2 to 6; turns summed interference on")
	f.Var(positive(&r.SINRThreshold), "sinr-threshold", "the ratio that a reception needs, not in dB (default 2)")
	f.Var(positive(&r.SINRMargin), "sinr-margin", "how many times that ratio a link of full length has (default 2)")
}

// load reads a network, whether or not its source covers it.
func (r *reader) load(path string) (*network.Network, error) {
	r.Notice = r.app.notice
	r.Largest = r.connect != ""
	return netfile.Read(path, r.Options)
}

// read reads a network for a problem, or for the default one. A broadcast's source must cover it.
func (r *reader) read(path string, p network.Problem) (*network.Network, error) {
	net, err := r.load(path)
	if err != nil || !cmp.Or(p, network.Problems()[0]).IsBroadcast() {
		return net, err
	}
	return net, textfile.In(path, uncovered(net))
}

// readInPieces reads a network, and only mentions it if its source does not cover it.
func (r *reader) readInPieces(path string) (*network.Network, error) {
	net, err := r.load(path)
	if err == nil && !net.Connected() {
		r.app.notice(path + ": " + uncovered(net).Error())
	}
	return net, err
}

func uncovered(net *network.Network) error {
	if err := net.Covered(); err != nil {
		return fmt.Errorf("%w; --connect largest keeps the largest component", err)
	}
	return nil
}
