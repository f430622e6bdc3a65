package solvers

import (
	"context"
	"errors"
	"reflect"
	"testing"
	"time"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

func beaconTorus(t *testing.T, rows, columns int32) *network.Network {
	var pairs []int32
	for u := range rows * columns {
		right, below := u-u%columns+(u+1)%columns, (u+columns)%(rows*columns)
		pairs = append(pairs, u, right, right, u, u, below, below, u)
	}
	return testnet.Arcs(t, 1, pairs...)
}

// The optima are Sopena and Wu's.
func TestBeaconsOnToriAreProven(t *testing.T) {
	engines := map[string]func(context.Context, *network.Network, network.Problem, Options) (Answer, error){"exact": Exact, "sat": SAT}
	for _, c := range [][3]int32{{3, 3, 9}, {4, 4, 8}, {3, 5, 8}} {
		net := beaconTorus(t, c[0], c[1])
		for name, solve := range engines {
			a, err := solve(t.Context(), net, network.MLBS, Options{})
			if err := errors.Join(err, network.Verify(net, network.MLBS, a.Schedule)); err != nil || len(a.Schedule) != int(c[2]) || a.LowerBound != int(c[2]) {
				t.Errorf("%s on %d × %d: %d to %d slots (%v), want %d", name, c[0], c[1], a.LowerBound, len(a.Schedule), err, c[2])
			}
		}
	}
}

// No two of these nodes are further apart than the 3 ranges within which beacons can conflict.
func TestBeaconsThatAllConflictAreProvenByAClique(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 400, Side: 1.8}, 1)
	b, err := exactBounds(t.Context(), net, network.MLBS, Options{})
	if err != nil || b.Lower != 400 || b.Method != cliqueMethod || len(b.Targets) != 400 {
		t.Errorf("the bound is %d by %s, with %d targets (%v)", b.Lower, b.Method, len(b.Targets), err)
	}
}

// The library's mlbs-cube-100 has a certificate that it needs 57 slots, which is more than its largest clique.
func TestBeaconsBeyondTheCliqueAreTheSameOnAnyCores(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 100, Side: 3, Dimensions: 3}, 1)
	one, err1 := Exact(t.Context(), net, network.MLBS, Options{})
	many, err2 := Exact(t.Context(), net, network.MLBS, Options{Cores: 4})
	if err := errors.Join(err1, err2); err != nil || one.LowerBound != 57 || one.Method == cliqueMethod || !reflect.DeepEqual(one, many) {
		t.Errorf("one core gives %v and four give %v (%v)", one, many, err)
	}
}

// cancelAfter ends a search once it has been told of so short a schedule.
type cancelAfter struct {
	slots  int
	cancel context.CancelFunc
}

func (c cancelAfter) Improved(a Answer) {
	if len(a.Schedule) <= c.slots {
		c.cancel()
	}
}

// This is the library's mlbs-square-321, on which first-fit takes 162 slots.
func TestBeaconsImproveWhenSATHasNoMemory(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 321, Side: 4}, 1)
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	a, err := Exact(ctx, net, network.MLBS, Options{Memory: 1, Progress: cancelAfter{154, cancel}})
	if errors.Is(err, ErrMemory) || len(a.Schedule) > 154 {
		t.Errorf("the search ended at %d slots: %v", len(a.Schedule), err)
	}
}

func TestBeaconsUnderWakeSlotsOrSINRAreRefused(t *testing.T) {
	for _, radio := range []network.Radio{{Period: 4}, {SINRExponent: 3}} {
		net := testnet.WithRadio(t, testnet.Plane(t, 2, 0, 0, 1, 0), radio, 1)
		_, exact := Exact(t.Context(), net, network.MLBS, Options{})
		_, sat := SAT(t.Context(), net, network.MLBS, Options{})
		for _, err := range []error{exact, sat} {
			if _, refused := errors.AsType[network.Unsupported](err); !refused {
				t.Errorf("%+v: got %v, want a refusal", radio, err)
			}
		}
	}
}
