package highs

import (
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/model"
)

// Paper is program 3.1, or 3.2 for IFBS. The comments give the paper's
// numbers for the constraints; (5) makes all variables binary.
func Paper(net *network.Network, p network.Problem, horizon int) (*Program, error) {
	return paper(net, p, horizon, 0)
}

// TightenedPaper is Paper with constraint (4) as Section 3.3 improves it.
func TightenedPaper(net *network.Network, p network.Problem, horizon int) (*Program, error) {
	return paper(net, p, horizon, 1)
}

// paper takes tighter off the Δ of constraint (4).
func paper(net *network.Network, p network.Problem, horizon, tighter int) (*Program, error) {
	rules, err := p.Rules()
	if err != nil {
		return nil, err
	}
	terms := 0
	for v := range int32(net.Len()) {
		terms += horizon * (len(net.JammedBy(v)) + (len(net.ReachedBy(v))+1)*(horizon+2))
	}
	if err := model.CheckSize(terms); err != nil {
		return nil, err
	}
	m := &model.Model{}
	ip := &Program{}
	x := make([][]model.Literal, horizon+1) // by slot, then node
	y := make([][]model.Literal, net.Len()) // by node, then slot
	for i := range int32(net.Len()) {
		y[i] = append(y[i], m.NewVariable('y', i, 0))
		for j := 1; j <= horizon; j++ {
			x[j] = append(x[j], m.NewVariable('x', i, j))
			y[i] = append(y[i], m.NewVariable('y', i, j))
		}
	}
	ip.Variables = m.Variables
	add := func(r row) { ip.rows = append(ip.rows, r) }
	for i := range int32(net.Len()) {
		add(row{bound: 1}.plus(1, y[i]...)) // (2)
		if i == net.Source() {
			add(row{bound: -1}.plus(-1, y[i][0])) // (6)
		} else {
			add(row{}.plus(1, y[i][0])) // (7)
			ip.Maximise(y[i][1:]...)
		}
		for j := 1; j <= horizon; j++ {
			add(row{}.plus(1, x[j][i]).plus(-1, y[i][:j]...)) // (1)
			if i != net.Source() {
				delta := float64(len(net.JammedBy(i)) - tighter)
				near := model.Among(x[j], net.ReachedBy(i))
				all := model.Among(x[j], net.JammedBy(i))
				add(row{}.plus(1, y[i][j]).plus(-1, near...))                   // (3)
				add(row{bound: delta + 1}.plus(1, all...).plus(delta, y[i][j])) // (4)
			}
			if rules.InterferenceFree {
				for _, reached := range net.Reaches(i) {
					add(row{}.plus(1, x[j][i]).plus(-1, y[reached][:j+1]...)) // (8)
				}
			}
		}
	}
	return ip, nil
}
