package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

func (a *app) generate() *cobra.Command {
	cmd := &cobra.Command{
		Use: "generate", Short: "Draw a random network, and print it as JSON", Args: arguments(0, 0),
		Example: `  castbench generate --nodes 81 --side 4 --seed 7 > net.json
  castbench generate --nodes 200 --side 4 --dimensions 3 --range-ratio 1.5
  castbench generate --nodes 400 --side 7 --period 10
  castbench generate --nodes 1000000 --degree 12 --connect largest`,
	}
	var s generators.Settings
	f := cmd.Flags()
	f.StringVar(&s.Kind, "kind", "uniform", strings.Join(generators.Kinds(), ", "))
	f.Var(count(&s.Nodes), "nodes", "how many")
	f.Var(positive(&s.Side), "side", "of the square or cube; a corridor's length")
	f.Var(positive(&s.Degree), "degree", "mean number of neighbours, in place of --side")
	f.Var(count(&s.Dimensions), "dimensions", "2 or 3 (default 2)")
	f.Var(positive(&s.Range), "range", "the shortest range (default 1)")
	f.Var(positive(&s.RangeRatio), "range-ratio", "the longest range over the shortest (default 1)")
	f.Var(positive(&s.Alpha), "alpha", "interference range over range (default 2)")
	f.Var(positive(&s.Spacing), "spacing", "of a grid (default: the range)")
	f.Var(positive(&s.Width), "width", "of a corridor (default: the range)")
	f.Var(count(&s.Clusters), "clusters", "how many (default 4)")
	f.Var(positive(&s.Spread), "spread", "a cluster's standard deviation (default: side/8)")
	f.StringVar(&s.Connect, "connect", "redraw", "redraw until connected, or keep the largest component")
	radioFlags(cmd, &s.Radio)
	seed := f.Uint64("seed", 1, "an instance's seed in runs.csv draws that instance")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		net, err := generators.Generate(cmd.Context(), s, *seed)
		if err != nil {
			return err
		}
		if net.Len() < s.Nodes {
			a.notice(fmt.Sprintf("kept the largest component: %d of %d nodes", net.Len(), s.Nodes))
		}
		return netfile.Write(a.stdout, net.Layout())
	}
	return cmd
}

// facts is what info prints.
type facts struct {
	Nodes      int     `json:"nodes"`
	Links      int     `json:"links"`
	Depth      int     `json:"depth"`
	Dimensions int     `json:"dimensions"`
	Alpha      float64 `json:"alpha"`
	Source     string  `json:"source"`
	MinRange   float64 `json:"min_range"`
	MaxRange   float64 `json:"max_range"`
	Components int     `json:"components"`
	Reached    int     `json:"reached"` // by the source, which counts too
	ByLinks    bool    `json:"by_links"`
	Directed   bool    `json:"directed"`
	// The rest is left out where nodes are always awake and interference ends at a fixed range.
	Period          int           `json:"period,omitempty"`
	EarliestArrival *int          `json:"earliest_arrival,omitempty"`
	SINR            *network.SINR `json:"sinr,omitempty"`
}

func (a *app) info() *cobra.Command {
	cmd := &cobra.Command{
		Use: "info NETWORK", Short: "Count a network's nodes, links, depth and components", Args: arguments(1, 1),
		Example: `  castbench info net.json
  castbench info motes.txt --columns id,x,y --range 6 --json
  castbench info gains.txt --reach-threshold -90`,
	}
	r := a.reader(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		net, err := r.readInPieces(args[0])
		if err != nil {
			return err
		}
		f := facts{
			Nodes: net.Len(), Links: net.Links(), Depth: net.Depth(),
			Dimensions: net.Dimensions(), Alpha: net.Alpha(), Source: net.Node(net.Source()).ID,
			Components: len(net.Components()), Reached: net.Reached(),
			ByLinks: net.ByLinks(), Directed: !net.Undirected(),
			Period: net.Period(), SINR: net.Layout().SINR,
		}
		if f.Period > 0 {
			f.EarliestArrival = new(net.EarliestArrival())
		}
		f.MinRange, f.MaxRange = net.Ranges()
		if *asJSON {
			return json.NewEncoder(a.stdout).Encode(f)
		}
		a.print(f.text(net))
		return nil
	}
	return cmd
}

func (f facts) text(net *network.Network) string {
	var lines []string
	add := func(name, value string) { lines = append(lines, fmt.Sprintf("%-12s%s", name, value)) }
	add("nodes", strconv.Itoa(f.Nodes))
	add("links", fmt.Sprintf("%d (mean degree %.1f)", f.Links, 2*float64(f.Links)/float64(f.Nodes)))
	add("depth", strconv.Itoa(f.Depth))
	if f.Period > 0 {
		add("arrival", fmt.Sprintf("slot %d at the earliest, if nothing interfered", *f.EarliestArrival))
	}
	if f.Dimensions > 0 {
		add("dimensions", strconv.Itoa(f.Dimensions))
	}
	switch {
	case f.ByLinks && f.Directed:
		add("given by", "links, some of them one-way")
	case f.ByLinks:
		add("given by", "links that run both ways")
	case f.MaxRange > f.MinRange:
		add("range", fmt.Sprintf("%.6g to %.6g", f.MinRange, f.MaxRange))
	default:
		add("range", fmt.Sprintf("%.6g", f.MinRange))
	}
	switch s := f.SINR; {
	case s != nil:
		add("sinr", fmt.Sprintf("exponent %.6g, threshold %.6g, margin %.6g", s.Exponent, s.Threshold, s.Margin))
	case f.ByLinks && net.Layout().Links.JamsKnown:
		add("jams", "as listed")
	default:
		add("alpha", fmt.Sprintf("%.6g", f.Alpha))
	}
	if f.Period > 0 {
		add("period", dutyCycleText(net))
	}
	add("source", strconv.Quote(f.Source))
	if f.Reached < f.Nodes {
		add("reached", fmt.Sprintf("%d nodes, to which the depth applies", f.Reached))
		add("components", fmt.Sprintf("%d, the largest of %d nodes", f.Components, len(net.Components()[0])))
	}
	return strings.Join(lines, "\n")
}

// dutyCycleText gives the period, and in how many of its slots the nodes are awake.
func dutyCycleText(net *network.Network) string {
	period := net.Period()
	fewest, most := period, 0
	for v := range int32(net.Len()) {
		awake := cmp.Or(len(net.Wake(v)), period)
		fewest = min(fewest, awake)
		most = max(most, awake)
	}
	if fewest < most {
		return fmt.Sprintf("%d slots, in %d to %d of which a node is awake", period, fewest, most)
	}
	return fmt.Sprintf("%d slots, in %d of which a node is awake", period, most)
}
