package outside

import (
	"context"
	"io"
	"strings"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

// Algorithm makes the program an algorithm that reads network JSON and prints schedule JSON.
// For a worker, a Pool takes the place of its Run.
func (p *Program) Algorithm() catalogue.Entry {
	return catalogue.Entry{
		Name: p.Name, Channels: network.AllChannels, Kind: results.Command, TakesParams: true,
		Run: p.schedule,
		Version: func(_ context.Context, call catalogue.Call) (string, error) {
			version, err := p.Version(call.Params)
			return version.Text, err
		},
	}
}

// maxAnswer is the most bytes that a program may print about a network. It has room for
// every node to send, for every slot before the earliest arrival to be empty, and for metrics.
func maxAnswer(net *network.Network) int {
	return 16<<20 + 128*net.Len() + 16*(net.EarliestArrival()-net.Depth())
}

// startFor is what a command is given for a call, besides its input.
func startFor(net *network.Network, call catalogue.Call) Start {
	in := cmdline.Invocation{
		Problem: string(call.Problem), TimeLimit: call.TimeLimit,
		Params: call.Params, Seed: call.Seed, Repetition: call.Repetition,
	}
	return Start{Values: in.Values(), Env: in.Env(), Memory: call.MemoryLimit, MaxOutput: maxAnswer(net)}
}

func (p *Program) schedule(ctx context.Context, net *network.Network, call catalogue.Call) (catalogue.Result, error) {
	start := startFor(net, call)
	start.Input = func(w io.Writer) error { return netfile.Write(w, net.Layout()) }
	result, err := p.Run(ctx, start)
	answer := catalogue.Result{Stderr: result.Stderr}
	if err != nil {
		return answer, err
	}
	text, _ := textfile.Decode(result.Stdout, func(string) {}) // ParseSchedule reports what is no text.
	printed := parseJSON(text)
	if err := refusal(p.Name, printed); err != nil {
		return answer, err
	}
	named, err := netfile.ParseSchedule(result.Stdout)
	if err != nil {
		result.Status = "printed no schedule (other output belongs on stderr): " + strings.TrimPrefix(err.Error(), ":")
		return answer, result.Failure(p.Name)
	}
	answer.Metrics = parseMetrics(printed)
	answer.Schedule, err = named.Resolve(net)
	if err != nil {
		answer.Named = named.Slots
		return answer, catalogue.WrongSchedule{Fault: err}
	}
	return answer, nil
}
