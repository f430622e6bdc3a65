package network

import (
	"fmt"
	"slices"
	"testing"
)

// Data aggregation is not one of castbench's problems. It shows that a new problem needs
// only a row of rules: every node but the sink sends once, and must be heard by the sink
// or by a node that sends later.
func TestARowOfRulesSufficesForANewProblem(t *testing.T) {
	aggregation := Rules{
		sourceFinished: true, sendsOnce: true, sends: "reports",
		needs: func(r *replay, v int32) bool { return !r.finished[v] || v == r.net.Source() },
		slotFault: func(r *replay) *Fault {
			for _, u := range r.slot.Senders {
				if !slices.ContainsFunc(r.slot.Receptions, func(l Link) bool { return l.From == u }) {
					return r.faultOf(u, len(r.history), "is not heard")
				}
			}
			return nil
		},
	}
	line, err := New(Layout{Dimensions: 2, Alpha: 1, Nodes: []Node{{ID: "sink", Range: 1}, {ID: "a", X: 1, Range: 1}, {ID: "b", X: 2, Range: 1}}})
	if err != nil {
		t.Fatal(err)
	}
	for want, schedule := range map[string]Schedule{
		"<nil>":                                              {{2}, {1}},
		`slot 2: node "b" is not heard`:                      {{1}, {2}},
		`slot 1: node "b" is not heard`:                      {{1, 2}},
		`slot 2: node "b" reports a second time`:             {{2}, {2}},
		`node "a" never reports (1 of 3 nodes are left out)`: {{2}},
	} {
		if got := fmt.Sprint(playAll(line, aggregation, schedule).Fault); got != want {
			t.Errorf("%v: got %s, want %s", schedule, got, want)
		}
	}
}
