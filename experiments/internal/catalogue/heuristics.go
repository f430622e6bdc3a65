package catalogue

import (
	"context"
	"strconv"

	"github.com/castbench/castbench/heuristics/beacon"
	"github.com/castbench/castbench/heuristics/blocks"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

func unproven(s network.Schedule, err error) (Result, error) {
	return Scheduled(s, nil), err
}

// plain adapts a heuristic that has no options.
func plain(schedule func(context.Context, *network.Network) (network.Schedule, error)) RunFunc {
	return func(ctx context.Context, net *network.Network, _ Call) (Result, error) {
		return unproven(schedule(ctx, net))
	}
}

// bound adapts a guarantee that depends on no option.
func bound(guarantee func(*network.Network) int) GuaranteeFunc {
	return func(_ context.Context, net *network.Network, _ Call) int { return guarantee(net) }
}

func order() Option {
	return Option{
		Name: "order", Kind: Word, Default: string(greedy.ByIndex),
		Values: words(greedy.ByIndex, greedy.OldestFirst, greedy.NewestFirst, greedy.MostReceivers),
		Help:   "the order in which senders are tried",
	}
}

func firstAvailable(rule greedy.Rule) RunFunc {
	return func(ctx context.Context, net *network.Network, c Call) (Result, error) {
		return unproven(greedy.FirstAvailable(ctx, net, rule, greedy.Order(c.Options["order"])))
	}
}

func maxAvailable(rule greedy.Rule) RunFunc {
	return func(ctx context.Context, net *network.Network, _ Call) (Result, error) {
		return unproven(greedy.MaxAvailable(ctx, net, rule))
	}
}

func effort(most int) Option {
	return Option{
		Name: "effort", Kind: Count, Default: "1", Max: most,
		Help: "the work, as a multiple of the default",
	}
}

// searchFunc is a heuristic whose work is a multiple of the effort.
type searchFunc func(ctx context.Context, net *network.Network, p network.Problem, effort int) (network.Schedule, error)

func withEffort(search searchFunc) RunFunc {
	return func(ctx context.Context, net *network.Network, c Call) (Result, error) {
		effort, err := strconv.Atoi(c.Options["effort"])
		if err != nil {
			return Result{}, err
		}
		return unproven(search(ctx, net, c.Problem, effort))
	}
}

func tabu(ctx context.Context, net *network.Network, _ network.Problem, effort int) (network.Schedule, error) {
	return beacon.Tabu(ctx, net, effort)
}

func variant() Option {
	return Option{
		Name: "variant", Kind: Word, Default: string(blocks.Balanced),
		Values: words(blocks.Balanced, blocks.Phases, blocks.Cells),
		Help:   "which of the paper's algorithms",
	}
}

func blockSchedule(ctx context.Context, net *network.Network, c Call) (Result, error) {
	return unproven(blocks.Schedule(ctx, net, blocks.Variant(c.Options["variant"])))
}

func blockGuarantee(_ context.Context, net *network.Network, c Call) int {
	return blocks.Guarantee(net, blocks.Variant(c.Options["variant"]))
}

func stripGuarantee(ctx context.Context, net *network.Network, _ Call) int {
	return beacon.StripGuarantee(ctx, net)
}

func thinStrip(ctx context.Context, net *network.Network, _ Call) (Result, error) {
	schedule, clique, err := beacon.ThinStrip(ctx, net)
	return Result{Answer: solvers.Answer{Schedule: schedule, LowerBound: clique, Method: "clique"}}, err
}
