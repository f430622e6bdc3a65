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
//
// Under summed interference the model adds up the signals itself: in LP and MPS within
// the solver's tolerance, and in CNF with each signal rounded down to 24 binary places.
func Export(ctx context.Context, w io.Writer, net *network.Network, q Question, format string) error {
	if err := suggest.OneOf("format", format, "lp", "mps", "cnf"); err != nil {
		return err
	}
	rules, err := network.Support{Name: "export", Channels: network.AllChannels}.Check(net, q.Problem)
	if err != nil {
		return err
	}
	q.Problem = rules.Problem
	if err := q.checkHorizon(net); err != nil {
		return err
	}
	if rules.Broadcast {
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

// checkHorizon refuses a horizon beyond that which informing one node at a time needs.
func (q Question) checkHorizon(net *network.Network) error {
	most, meaning := net.Len(), "the number of nodes"
	if net.Period() > 0 {
		most, meaning = most*net.Period(), meaning+" times the period"
	}
	if q.Horizon < 1 || q.Horizon > most {
		return fmt.Errorf("the horizon is %d: it must be from 1 to %s, %d", q.Horizon, meaning, most)
	}
	return nil
}

func exportCNF(ctx context.Context, w io.Writer, net *network.Network, q Question) error {
	m, err := q.model(ctx, net)
	if err != nil {
		return err
	}
	var f *sat.Formula
	if q.Plain {
		f = sat.EncodePlainly(m)
	} else if f, err = sat.Encode(ctx, m); err != nil {
		return err
	}
	if err := f.BoundSums(ctx, m); err != nil {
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
	return f.Write(w)
}

func (q Question) program(ctx context.Context, net *network.Network) (*highs.Program, error) {
	if q.Plain && q.Problem.IsBroadcast() {
		if _, err := checkPaper(net, q.Problem); err != nil {
			return nil, fmt.Errorf("%w: export the reduced model, or the plain one as CNF", err)
		}
		return highs.Paper(net, q.Problem, q.Horizon)
	}
	m, err := q.model(ctx, net)
	if err != nil {
		return nil, err
	}
	p, err := highs.Linearise(ctx, m)
	if err != nil {
		return nil, err
	}
	return p, p.BoundSums(ctx, m)
}

func (q Question) model(ctx context.Context, net *network.Network) (*model.Model, error) {
	switch {
	case q.Plain:
		return model.Plain(ctx, net, q.Problem, q.Horizon)
	case q.Problem.IsBroadcast():
		return model.Broadcast(ctx, net, q.Problem, q.Horizon)
	}
	c, err := model.NewColouring(ctx, net)
	if err != nil {
		return nil, err
	}
	return c.Model(q.Horizon)
}
