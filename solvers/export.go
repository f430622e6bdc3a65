package solvers

import (
	"context"
	"fmt"
	"io"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/highs"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/sat"
)

// Question asks whether a problem has a schedule within a horizon.
type Question struct {
	Problem network.Problem
	Horizon int
	// Plain leaves out castbench's reductions. A broadcast's integer program is
	// then the published one, whose maximum is the nodes less one if the horizon
	// suffices. Every other model has a solution just if the horizon suffices.
	Plain bool
}

// Export writes the question's model in the format "lp", "mps" or "cnf".
// Variable x_i_t says that the node of index i sends in slot t.
func Export(ctx context.Context, w io.Writer, net *network.Network, q Question, format string) error {
	if err := suggest.OneOf("format", format, "lp", "mps", "cnf"); err != nil {
		return err
	}
	if q.Horizon < 1 || q.Horizon > net.Len() {
		return fmt.Errorf("the horizon is %d: it must be from 1 to the number of nodes, %d", q.Horizon, net.Len())
	}
	if q.Problem != network.MLBS {
		if err := net.Covered(); err != nil {
			return err
		}
	}
	if format == "cnf" {
		return exportCNF(ctx, w, net, q)
	}
	p, err := q.program(ctx, net)
	if err != nil {
		return err
	}
	if format == "mps" {
		return p.WriteMPS(w)
	}
	return p.WriteLP(w)
}

func exportCNF(ctx context.Context, w io.Writer, net *network.Network, q Question) error {
	m, err := q.model(ctx, net)
	if err != nil {
		return err
	}
	var names []byte
	for i, v := range m.Variables {
		if v.Kind == 'x' {
			names = fmt.Appendf(names, "c %d %v\n", i+1, v)
		}
	}
	if _, err := w.Write(names); err != nil {
		return err
	}
	if q.Plain {
		return sat.EncodePlainly(m).Write(w)
	}
	f, err := sat.Encode(ctx, m)
	if err != nil {
		return err
	}
	return f.Write(w)
}

func (q Question) program(ctx context.Context, net *network.Network) (*highs.Program, error) {
	if q.Plain && q.Problem != network.MLBS {
		return highs.Paper(net, q.Problem, q.Horizon)
	}
	m, err := q.model(ctx, net)
	if err != nil {
		return nil, err
	}
	return highs.Linearise(ctx, m)
}

func (q Question) model(ctx context.Context, net *network.Network) (*model.Model, error) {
	switch {
	case q.Plain:
		return model.Plain(net, q.Problem, q.Horizon)
	case q.Problem != network.MLBS:
		return model.Broadcast(ctx, net, q.Problem, q.Horizon)
	}
	c, err := model.NewColouring(ctx, net)
	if err != nil {
		return nil, err
	}
	return c.Model(q.Horizon)
}
