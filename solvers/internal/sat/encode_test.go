package sat_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/model/modeltest"
	"github.com/castbench/castbench/solvers/internal/sat"
)

// allows reports whether the formula has a solution in which the literals hold.
func allows(t *testing.T, f *sat.Formula, literals ...model.Literal) bool {
	t.Helper()
	e, err := sat.Embed(t.Context(), f, 0)
	if err != nil {
		t.Fatal(err)
	}
	var units [][]model.Literal
	for _, l := range literals {
		units = append(units, []model.Literal{l})
	}
	truth, err := e.Solve(t.Context(), units)
	if err != nil {
		t.Fatal(err)
	}
	return truth != nil
}

// oneSlot is a model in which each node may send, by the literal one above its index.
func oneSlot(net *network.Network) (m *model.Model, senders []model.Literal) {
	m = &model.Model{Net: net, Horizon: 1}
	for u := range int32(net.Len()) {
		senders = append(senders, m.NewVariable('x', u, 1))
	}
	return m, senders
}

func some(rng *rand.Rand, literals []model.Literal, chance float64) []model.Literal {
	return slices.DeleteFunc(slices.Clone(literals), func(model.Literal) bool { return rng.Float64() >= chance })
}

// exactly returns literals that make the chosen senders send, and the others not.
func exactly(chosen, senders []model.Literal) (literals []model.Literal) {
	for _, x := range senders {
		if !slices.Contains(chosen, x) {
			x = -x
		}
		literals = append(literals, x)
	}
	return literals
}

func common(a, b []model.Literal) int {
	return len(slices.DeleteFunc(slices.Clone(a), func(l model.Literal) bool { return !slices.Contains(b, l) }))
}

func TestBothEncodingsAllowJustWhatTheExclusionsDo(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	verdicts := map[bool]int{}
	for _, c := range append(testnet.Varied(t, 10, 20), testnet.Linked(t, 10, 20)...) {
		m, senders := oneSlot(c.Net)
		for v := range int32(8) {
			x := model.Exclusion{When: m.NewVariable('y', v, 1)}
			x.AtMostOne, x.None = some(rng, senders, rng.Float64()), some(rng, senders, rng.Float64())
			m.Exclusions = append(m.Exclusions, x)
		}
		shared, err := sat.Encode(t.Context(), m)
		if err != nil {
			t.Fatal(err)
		}
		plain := sat.EncodePlainly(m)
		for _, x := range slices.Repeat(m.Exclusions, 10) {
			chosen := some(rng, senders, 0.12)
			want := common(chosen, x.AtMostOne) <= 1 && common(chosen, x.None) == 0
			verdicts[want]++
			fixed := exactly(chosen, senders)
			if allows(t, shared, append(fixed, x.When)...) != want || allows(t, plain, append(fixed, x.When)...) != want {
				t.Errorf("%s: the senders %v under %+v: want %v", c.Name, chosen, x, want)
			}
			if !allows(t, shared, fixed...) {
				t.Errorf("%s: the senders %v are ruled out though no exclusion applies", c.Name, chosen)
			}
		}
	}
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("the verdicts were %v; want many of each", verdicts)
	}
}

func TestSumsAllowJustWhatTheRuleDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	verdicts := map[bool]int{}
	for i, c := range testnet.Varied(t, 12, 16) {
		radio := network.Radio{SINRExponent: 2 + float64(i%4), SINRThreshold: 1 + float64(i%2), SINRMargin: 1 + float64(i%3)}
		net := testnet.WithRadio(t, c.Net, radio, 0)
		m, senders := oneSlot(net)
		v := int32(net.Len() - 1) // In some networks it shares its position with another node.
		r := model.Reception{Node: v, Senders: senders}
		for _, u := range net.ReachedBy(v) {
			m.Variables = append(m.Variables, model.Variable{Kind: 'l', Node: v, Slot: 1, From: u})
			r.Links = append(r.Links, model.Literal(len(m.Variables)))
		}
		m.Receptions = []model.Reception{r}
		f := sat.EncodePlainly(m)
		if err := f.BoundSums(t.Context(), m); err != nil {
			t.Fatal(err)
		}
		for _, link := range slices.Repeat(r.Links, 10) {
			u := m.Variables[link-1].From
			chosen := append(some(rng, senders[:v], 0.15), senders[u])
			var nodes []int32
			for _, x := range chosen {
				nodes = append(nodes, int32(x-1))
			}
			want := net.Hears(v, u, nodes)
			verdicts[want]++
			if allows(t, f, append(exactly(chosen, senders), link)...) != want {
				t.Errorf("%s: does %d hear %d while %v send? Want %v", c.Name, v, u, nodes, want)
			}
		}
	}
	if verdicts[true] < 50 || verdicts[false] < 50 {
		t.Errorf("the verdicts were %v; want many of each", verdicts)
	}
}

func TestSumsDecideCloseCases(t *testing.T) {
	for margin, optimum := range modeltest.ThreeArmsOptima() {
		for horizon := optimum - 1; horizon <= optimum; horizon++ {
			m, f := encoded(t, modeltest.ThreeArms(t, margin), horizon)
			if err := f.BoundSums(t.Context(), m); err != nil || allows(t, f) != (horizon == optimum) {
				t.Errorf("margin %v in %d slots (%v): the optimum is %d", margin, horizon, err, optimum)
			}
		}
	}
}

func TestWrite(t *testing.T) {
	f := &sat.Formula{Variables: 3}
	f.Add(1, model.No, -3)
	f.Add(2, model.Yes)
	f.Add(-2)
	var text strings.Builder
	if err := f.Write(&text); err != nil || text.String() != "p cnf 3 2\n1 -3 0\n-2 0\n" {
		t.Errorf("got %q, %v", text.String(), err)
	}
}
