package attempt

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/solvers"
)

// line is the nodes a, b and c, one range apart. Its optimum is 2 slots and 2 transmissions.
func line(t *testing.T, cycle *network.DutyCycle) *network.Network {
	t.Helper()
	net, err := network.New(network.Layout{Dimensions: 2, Alpha: 2, DutyCycle: cycle, Nodes: []network.Node{
		{ID: "a", Range: 1}, {ID: "b", X: 1, Range: 1}, {ID: "c", X: 2, Range: 1},
	}})
	if err != nil {
		t.Fatal(err)
	}
	return net
}

// answering is an exact engine that gives the answer, at once or when its time is up.
func answering(answer catalogue.Result, late bool) Subject {
	run := func(ctx context.Context, _ *network.Network, _ catalogue.Call) (catalogue.Result, error) {
		if late {
			<-ctx.Done()
		}
		return answer, ctx.Err()
	}
	guarantee := func(context.Context, *network.Network, catalogue.Call) int { return 9 }
	return Subject{Entry: catalogue.Entry{Name: "x", Exact: true, Run: run, Guarantee: guarantee}}
}

var (
	shortest = network.Schedule{{0}, {1}}
	slow     = network.Schedule{{0}, {}, {1}}
	wasteful = network.Schedule{{0}, {0}, {1}}
)

func TestAnOptimumNeedsAProofForItsOwnObjective(t *testing.T) {
	fewest := map[string]string{"objective": "transmissions"}
	within := func(slack string) map[string]string {
		return map[string]string{"objective": "transmissions", "slack": slack}
	}
	for i, c := range []struct {
		options           map[string]string
		answer            catalogue.Result
		status            results.Status
		latency, transmit bool // what is proven
	}{
		{nil, catalogue.Scheduled(shortest, nil), results.OK, true, false},
		{nil, catalogue.Result{Answer: solvers.Answer{Schedule: slow, TransmissionBound: 2}}, results.Timeout, false, true},
		{fewest, catalogue.Result{Answer: solvers.Answer{Schedule: shortest, TransmissionBound: 1}}, results.Timeout, true, false},
		{fewest, catalogue.Result{Answer: solvers.Answer{Schedule: slow, TransmissionBound: 2}}, results.OK, false, true},
		{fewest, catalogue.Result{Answer: solvers.Answer{Schedule: wasteful, TransmissionBound: 2}}, results.Timeout, false, false},
		{within("1"), catalogue.Result{Answer: solvers.Answer{Schedule: slow, TransmissionBound: 2}}, results.OK, false, true},
		{within("0"), catalogue.Result{Answer: solvers.Answer{Schedule: slow, TransmissionBound: 2}}, results.Timeout, false, true},
	} {
		call := catalogue.Call{Problem: network.IABS, Options: c.options, TimeLimit: time.Millisecond}
		a := answering(c.answer, true)
		a.Channels = network.WakeSlots // Under a duty cycle, even of one slot, a slot may be empty.
		s, err := a.Try(t.Context(), line(t, &network.DutyCycle{Period: 1}), call)
		if err != nil || s.Status != c.status || s.Optimal() != c.latency || s.FewestTransmissions() != c.transmit {
			t.Errorf("case %d: got %+v, %v", i, s.Run, err)
		}
	}
}

func TestARecordSaysWhatWasVerified(t *testing.T) {
	for want, answer := range map[string]catalogue.Result{
		`ok 2 9 [["a"],["b"]]`:          catalogue.Scheduled(network.Schedule{{0}, {1}, {2}}, nil),
		`invalid 0 0 [["b"],[]]`:        catalogue.Scheduled(network.Schedule{{1}, {}}, nil),
		`invalid 0 0 [["index 7"]]`:     catalogue.Scheduled(network.Schedule{{7}}, nil),
		`error 2 0 [["a"],["b"]]`:       {Answer: solvers.Answer{Schedule: shortest, LowerBound: 3}},
		`error 3 0 [["a"],["a"],["b"]]`: {Answer: solvers.Answer{Schedule: wasteful, TransmissionBound: 4}},
	} {
		s, err := answering(answer, false).Make(t.Context(), line(t, nil), catalogue.Call{Problem: network.IABS})
		if got := fmt.Sprintf("%s %d %d %s", s.Status, s.Latency, s.Guarantee, s.Slots); err != nil || got != want || s.CPUSeconds <= 0 {
			t.Errorf("got %s with %v s of CPU, %v, want %s", got, s.CPUSeconds, err, want)
		}
	}
}

func TestAChannelIsRefusedUnlessDeclaredAndHasNoGuarantee(t *testing.T) {
	net := line(t, &network.DutyCycle{Period: 3, Wake: [][]int32{{0}, {0}, {2}}})
	a := answering(catalogue.Scheduled(slow, nil), false)
	s, err := a.Try(t.Context(), net, catalogue.Call{Problem: network.IABS})
	if err != nil || s.Status != results.Unsupported || !strings.Contains(s.Message, "wake slots") {
		t.Errorf("got %+v, %v", s.Run, err)
	}
	a.Channels = network.WakeSlots
	s, err = a.Try(t.Context(), net, catalogue.Call{Problem: network.IABS})
	if err != nil || s.Status != results.OK || s.Latency != 3 || s.LowerBound != 3 || s.Guarantee != 0 {
		t.Errorf("got %+v, %v", s.Run, err)
	}
}

func TestAnInterruptedRunIsNoRecord(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	_, err := answering(catalogue.Result{}, true).Make(ctx, line(t, nil), catalogue.Call{Problem: network.IABS})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestNoMetricIsLostWithoutAWord(t *testing.T) {
	try := func(metrics map[string]float64) Solution {
		a := answering(catalogue.Scheduled(shortest, metrics), false)
		a.Taken = []string{"energy"}
		s, err := a.Try(t.Context(), line(t, nil), catalogue.Call{Problem: network.IABS, Params: map[string]string{"heat": "1"}})
		if err != nil || s.Status != results.OK {
			t.Fatalf("got %+v, %v", s.Run, err)
		}
		return s
	}
	s := try(map[string]float64{"a": math.NaN(), "b": math.Inf(1), "c": 1, "energy": 2, "heat": 3, "latency": 4})
	if got := fmt.Sprint(s.Metrics); got != "map[c:1 own_energy:2 own_heat:3 own_latency:4]" ||
		!strings.Contains(s.Message, `"a" is left out: it is not a finite number; the metric "b" is left out`) {
		t.Errorf("got %s and %q", got, s.Message)
	}
	many := map[string]float64{}
	for i := range 101 {
		many[fmt.Sprintf("m%03d", i)] = float64(i)
	}
	s = try(many)
	if delete(many, "m100"); fmt.Sprint(s.Metrics) != fmt.Sprint(many) || !strings.Contains(s.Message, `has 101, so those from "m100" on`) {
		t.Errorf("got %d metrics and %q", len(s.Metrics), s.Message)
	}
	if s = try(many); s.Message != "" {
		t.Errorf("100 metrics get the remark %q", s.Message)
	}
}
