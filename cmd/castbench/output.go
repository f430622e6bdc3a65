package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/safefile"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results/draw"
	"github.com/castbench/castbench/solvers"
)

// output is the flags of a command that makes one file.
type output struct {
	path, format string
	formats      []string // the first is the default
}

func outputFlags(cmd *cobra.Command, formats ...string) *output {
	o := &output{formats: formats}
	cmd.Flags().StringVarP(&o.path, "out", "o", "", "`file` to write (default: stdout)")
	usage := strings.Join(formats, ", ") + " (default: the file's extension, or " + formats[0] + ")"
	cmd.Flags().StringVar(&o.format, "format", "", usage)
	return o
}

func (o *output) check() error {
	o.format = strings.ToLower(cmp.Or(o.format, strings.TrimPrefix(filepath.Ext(o.path), "."), o.formats[0]))
	return suggest.OneOf("format", o.format, o.formats...)
}

func (a *app) save(o *output, content []byte) error {
	if o.path == "" || o.path == "-" {
		_, err := a.stdout.Write(content)
		return err
	}
	if info, err := os.Lstat(o.path); err == nil && !info.Mode().IsRegular() { // a device or a link must stay one
		return failed(os.WriteFile(o.path, content, 0o666))
	}
	return failed(safefile.Replace(o.path, content))
}

func (a *app) draw() *cobra.Command {
	cmd := &cobra.Command{
		Use: "draw NETWORK [SCHEDULE]", Short: "Draw a network, or a schedule slot by slot", Args: arguments(1, 2),
		Long: "Draw a network's nodes and links. Given a schedule, or an algorithm or problem to find one,\n" +
			"draw a panel for each slot. An invalid schedule is drawn with its faults marked.\n" +
			"Three dimensions are shown in projection.",
		Example: `  castbench draw net.json --out net.pdf
  castbench draw net.json schedule.json --out slots.svg
  castbench draw net.json --algorithm sat --out optimum.png`,
	}
	o, call, r := outputFlags(cmd, "svg", "pdf", "png", "tex"), callFlags(cmd), a.reader(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := o.check(); err != nil {
			return err
		}
		net, schedule, err := a.toDraw(cmd, args, call, r)
		if err != nil {
			return err
		}
		picture, err := draw.Schedule(net, call.Problem, schedule, o.format)
		if err != nil {
			return err
		}
		return a.save(o, picture)
	}
	return cmd
}

// toDraw returns the network, and the schedule if one is given or asked for.
func (a *app) toDraw(
	cmd *cobra.Command, args []string, call *experiments.Call, r *reader,
) (net *network.Network, s network.Schedule, err error) {
	switch {
	case len(args) == 2 && call.Algorithm != "":
		return nil, nil, errors.New("give a schedule or --algorithm, not both")
	case len(args) == 2:
		if net, call.Problem, s, err = r.readWithSchedule(args[0], args[1], call.Problem); err != nil {
			return nil, nil, err
		}
		err = network.Verify(net, call.Problem, s)
		if fault, invalid := errors.AsType[*network.Fault](err); invalid {
			a.notice(args[1] + ": drawn although it is invalid: " + fault.Error())
			return net, s, nil
		}
		return net, s, err
	case *call == experiments.Call{Cores: call.Cores}: // No flag asks for a schedule.
		net, err = r.readInPieces(args[0])
		return net, nil, err
	}
	if err := call.Check(); err != nil {
		return nil, nil, err
	}
	if net, err = r.read(args[0], call.Problem); err != nil {
		return nil, nil, err
	}
	solution, err := a.schedule(cmd.Context(), net, *call)
	return net, solution.Schedule, err
}

func (a *app) export() *cobra.Command {
	cmd := &cobra.Command{
		Use: "export NETWORK --horizon T", Args: arguments(1, 1),
		Short: "Write a horizon's model as LP, MPS or CNF, or the network as JSON or GraphML",
		Long: `Write a model that has a solution just if some schedule has at most T slots. An optimum T is
checked by finding T feasible and T-1 not. x_i_t says that node i, counted from 0, sends in slot t.

With --plain a broadcast's LP or MPS is the published program. It always has a solution, and T
suffices if its objective reaches the number of nodes less one (negated in MPS).`,
		Example: `  castbench export net.json --horizon 6 --out model.cnf
  castbench export net.json --horizon 6 --problem ifbs --plain --format lp
  castbench export motes.csv --range 12 --out net.json`,
	}
	q := solvers.Question{Problem: network.Problems()[0]}
	cmd.Flags().Var(count(&q.Horizon), "horizon", "the number of slots")
	cmd.Flags().VarP(problem(&q.Problem), "problem", "p", "iabs, ifbs or mlbs (default iabs)")
	cmd.Flags().BoolVar(&q.Plain, "plain", false, "leave out castbench's reductions")
	o, r := outputFlags(cmd, "lp", "mps", "cnf", "json", "graphml"), a.reader(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := o.check(); err != nil {
			return err
		}
		var content bytes.Buffer
		if err := export(cmd.Context(), &content, r, args[0], q, o.format); err != nil {
			return err
		}
		return a.save(o, content.Bytes())
	}
	return cmd
}

func export(ctx context.Context, w io.Writer, r *reader, path string, q solvers.Question, format string) error {
	if format == "json" || format == "graphml" {
		net, err := r.readInPieces(path)
		switch {
		case err != nil:
			return err
		case format == "json":
			return netfile.Write(w, net.Layout())
		}
		return netfile.WriteGraphML(w, net)
	}
	if q.Horizon == 0 {
		return errors.New("--horizon is missing: say how many slots the model may use")
	}
	net, err := r.read(path, q.Problem)
	if err != nil {
		return err
	}
	return solvers.Export(ctx, w, net, q, format)
}
