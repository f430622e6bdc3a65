package greedy_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
)

// printed follows the paper's pseudocode with its sets M, R and Q, and no short cuts.
func printed(net *network.Network, rule greedy.Rule, most bool) network.Schedule {
	m, schedule := map[int32]bool{net.Source(): true}, network.Schedule{}
	for len(m) < net.Len() {
		var b []int32
		r, q := map[int32]bool{}, map[int32]bool{}
		gain := func(v int32) (gain int) {
			for _, w := range net.Reaches(v) {
				if q[w] && rule == greedy.InterferenceFree {
					return 0
				} else if !m[w] && !q[w] {
					gain++
				}
			}
			for _, w := range net.Jams(v) {
				if r[w] && rule != greedy.Accumulated {
					return 0
				} else if r[w] {
					gain--
				}
			}
			return gain
		}
		for next := int32(0); ; {
			best, bestGain := int32(-1), 0
			for v := next; int(v) < net.Len() && (most || best < 0); v++ {
				if m[v] && gain(v) > bestGain {
					best, bestGain = v, gain(v)
				}
			}
			if best < 0 {
				break
			} else if !most {
				next = best + 1
			}
			b = append(b, best)
			for _, w := range net.Jams(best) {
				r[w], q[w] = !m[w] && !q[w] && slices.Contains(net.Reaches(best), w), !m[w]
			}
		}
		for w, receives := range r {
			if receives {
				m[w] = true
			}
		}
		schedule = append(schedule, slices.Sorted(slices.Values(b)))
	}
	return schedule
}

func TestSchedulesAreThePseudocodes(t *testing.T) {
	for _, c := range testnet.Varied(t, 40, 120) {
		for _, rule := range []greedy.Rule{greedy.InterferenceFree, greedy.Marginal, greedy.Accumulated} {
			if got, err := greedy.FirstAvailable(t.Context(), c.Net, rule, greedy.ByIndex); err != nil || !reflect.DeepEqual(got, printed(c.Net, rule, false)) {
				t.Errorf("%s: first available, rule %d: %v, %v", c.Name, rule, got, err)
			}
			if got, err := greedy.MaxAvailable(t.Context(), c.Net, rule); err != nil || !reflect.DeepEqual(got, printed(c.Net, rule, true)) {
				t.Errorf("%s: max available, rule %d: %v, %v", c.Name, rule, got, err)
			}
		}
	}
}
