// Package catalogue lists the built-in algorithms, and declares their options.
// YAML keys, flags, result names and record keys all follow from those declarations.
package catalogue

import (
	"github.com/castbench/castbench/heuristics/beacon"
	"github.com/castbench/castbench/heuristics/beam"
	"github.com/castbench/castbench/heuristics/cds"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/heuristics/tiling"
	"github.com/castbench/castbench/heuristics/trees"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

// The domains, as "castbench list" words them.
const (
	anywhere    = "any"
	positions   = "positions"
	symmetric   = "equal ranges, undirected links"
	equalRanges = "equal ranges"
	equalIn2D   = "equal ranges, 2D"
	inThinStrip = "equal ranges, 2D, a thin strip"
)

// All lists the built-in algorithms.
func All() []Entry {
	iabs := []network.Problem{network.IABS}
	mlbs := []network.Problem{network.MLBS}
	broadcast, all := network.Broadcasts(), network.Problems()
	return []Entry{
		{
			Name: "exact", Summary: "exact: the methods that suit the network",
			Problems: all, Networks: anywhere, Channels: network.AllChannels,
			Exact:   true,
			Options: []Option{objective(), slack()},
			Run:     exact,
		},
		{
			Name: "dp", Summary: "exact: search over informed sets",
			Problems: broadcast, Networks: anywhere, Channels: network.WakeSlots,
			Exact: true,
			Run:   engine(solvers.DP),
		},
		{
			Name: "highs", Summary: "exact: the reduced integer program",
			Problems: all, Networks: anywhere, Channels: network.AllChannels,
			Exact: true, NeedsHiGHS: true,
			Run: engine(solvers.HiGHS), Version: highsVersion(),
		},
		{
			Name: "sat", Summary: "exact: SAT, built in or by your solver",
			Problems: all, Networks: anywhere, Channels: network.AllChannels,
			Exact:   true,
			Options: []Option{solver()},
			Run:     engine(solvers.SAT), Version: satVersion(),
		},
		{
			Name: "highs-paper", Summary: "exact: the integer programs as printed",
			Problems: broadcast, Networks: anywhere,
			Exact: true, NeedsHiGHS: true,
			Options: []Option{tightened()},
			Run:     paperProgram, Version: highsVersion(),
		},
		{
			Name: "highs-relaxed", Summary: "their linear relaxation, beside a greedy",
			Problems: broadcast, Networks: anywhere,
			NeedsHiGHS: true,
			Options:    []Option{tightened()}, Metrics: []string{lpHorizon},
			Run: paperRelaxation, Version: highsVersion(),
		},
		{
			Name: "beam", Summary: "beam search, near the optimum",
			Problems: broadcast, Networks: anywhere, Channels: network.AllChannels,
			Options: []Option{effort(beam.MaxEffort)},
			Run:     withEffort(beam.Schedule), isDefault: true,
		},
		{
			Name: "tabu", Summary: "tabu search, near the optimum",
			Problems: mlbs, Networks: anywhere,
			Options: []Option{effort(beacon.MaxEffort)},
			Run:     withEffort(tabu),
		},
		{
			Name: "cds", Summary: "local search, near the fewest transmissions",
			Problems: broadcast, Networks: anywhere,
			Options: []Option{effort(cds.MaxEffort)},
			Run:     withEffort(cds.Schedule),
		},
		{
			Name: "ia-fam", Summary: "greedy: first available, marginal",
			Problems: iabs, Networks: anywhere, Channels: network.AllChannels,
			Options: []Option{order()},
			Run:     firstAvailable(greedy.Marginal),
		},
		{
			Name: "ia-mam", Summary: "greedy: max available, marginal",
			Problems: iabs, Networks: anywhere, Channels: network.AllChannels,
			Run: maxAvailable(greedy.Marginal),
		},
		{
			Name: "ia-faa", Summary: "greedy: first available, accumulated",
			Problems: iabs, Networks: anywhere, Channels: network.AllChannels,
			Options: []Option{order()},
			Run:     firstAvailable(greedy.Accumulated),
		},
		{
			Name: "ia-maa", Summary: "greedy: max available, accumulated",
			Problems: iabs, Networks: anywhere, Channels: network.AllChannels,
			Run: maxAvailable(greedy.Accumulated),
		},
		{
			Name: "if-fa", Summary: "greedy: first available, interference-free",
			Problems: broadcast, Networks: anywhere, Channels: network.AllChannels,
			Options: []Option{order()},
			Run:     firstAvailable(greedy.InterferenceFree),
		},
		{
			Name: "if-ma", Summary: "greedy: max available, interference-free",
			Problems: broadcast, Networks: anywhere, Channels: network.AllChannels,
			Run: maxAvailable(greedy.InterferenceFree),
		},
		{
			Name: "iabbs", Summary: "tree, layer by layer",
			Problems: iabs, Networks: symmetric,
			Run:       plain(trees.IABBS),
			Guarantee: bound(trees.Guarantee), TransmissionGuarantee: bound(trees.TransmissionGuarantee),
		},
		{
			Name: "iaebs", Summary: "tree, with layers overlapping",
			Problems: iabs, Networks: symmetric,
			Run:       plain(trees.IAEBS),
			Guarantee: bound(trees.Guarantee), TransmissionGuarantee: bound(trees.TransmissionGuarantee),
		},
		{
			Name: "cabs", Summary: "tree, coloured by distance",
			Problems: iabs, Networks: equalRanges,
			Run: plain(trees.CABS),
		},
		{
			Name: "bsa", Summary: "tiling by hexagons or truncated octahedra",
			Problems: iabs, Networks: positions,
			Run: plain(tiling.BSA), Guarantee: bound(tiling.Guarantee),
		},
		{
			Name: "blocks", Summary: "the O(α) approximation",
			Problems: broadcast, Networks: equalIn2D,
			Options: []Option{variant()},
			Run:     blockSchedule, Guarantee: blockGuarantee,
		},
		{
			Name: "strip", Summary: "strip colouring",
			Problems: mlbs, Networks: equalIn2D,
			Run: plain(beacon.Strip), Guarantee: stripGuarantee,
		},
		{
			Name: "thin-strip", Summary: "optimal, in a thin strip",
			Problems: mlbs, Networks: inThinStrip,
			Run: thinStrip,
		},
		{
			Name: "first-fit", Summary: "first-fit, smallest degree last",
			Problems: mlbs, Networks: anywhere,
			Run: plain(beacon.FirstFit), isDefault: true,
		},
	}
}
