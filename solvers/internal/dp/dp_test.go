package dp

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/bitset"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/race/racetest"
)

func TestSearchAgainstExhaustiveSearch(t *testing.T) {
	t.Parallel()
	refuted := map[network.Channels]int{}
	for _, c := range racetest.Small(t, 150) {
		if c.Net.Channels()&^Channels != 0 {
			continue
		}
		for _, p := range network.Broadcasts() {
			b := racetest.Solve(t, c, p, Search)
			if want := testnet.Optimum(c.Net, p); b.Lower != want {
				t.Errorf("%s %s: %d slots, want %d", c.Name, p, b.Lower, want)
			}
			if b.Method == Name {
				refuted[c.Net.Channels()]++
			}
		}
	}
	if refuted[0] < 100 || refuted[network.WakeSlots] < 20 {
		t.Errorf("too few horizons were refuted: %v", refuted)
	}
}

// A best schedule that is already optimal makes the search drop every set that cannot beat it.
func TestSearchProvesAGivenScheduleOptimal(t *testing.T) {
	t.Parallel()
	for _, c := range append(testnet.Linked(t, 20, 25), testnet.Channels(t, 40, 25)...) {
		if c.Net.Channels()&^Channels != 0 {
			continue
		}
		optimal := racetest.Solve(t, c, network.IABS, Search).Best
		for spare := range 2 {
			b := racetest.PoorBounds(c.Net, network.IABS)
			b.Best = append(slices.Clone(optimal), slices.Repeat(network.Schedule{{c.Net.Source()}}, spare)...)
			err := race.Portfolio{Provers: []race.Method{Search}, Memory: racetest.Memory}.Run(t.Context(), b)
			if err != nil || b.Lower != len(optimal) || len(b.Best) != len(optimal) {
				t.Errorf("%s: %d to %d slots (%v), want %d", c.Name, b.Lower, len(b.Best), err, len(optimal))
			}
		}
	}
}

func TestALimitOnMemoryKeepsWhatIsProven(t *testing.T) {
	t.Parallel()
	net := testnet.Generate(t, generators.Settings{Nodes: 150, Side: 7, Alpha: 4}, 1)
	for memory, raised := range map[int64]bool{1000: false, 2_000_000: true} {
		b := racetest.PoorBounds(net, network.IABS)
		err := race.Portfolio{Provers: []race.Method{Search}, Memory: memory}.Run(t.Context(), b)
		if !errors.Is(err, race.ErrMemory) || b.Lower > net.Depth() != raised {
			t.Errorf("in %d bytes: the bound %d at depth %d, and %v", memory, b.Lower, net.Depth(), err)
		}
	}
}

// The expected sets come from comparing every pair. There are enough to fill several blocks of the index.
func TestMaximalKeepsJustTheSetsWithinNoOther(t *testing.T) {
	t.Parallel()
	const nodes = 70
	rng := rand.New(rand.NewPCG(1, 1))
	found := newPool(bitset.Words(nodes))
	for parent := range int32(3000) {
		s := bitset.New(nodes)
		for range 1 + rng.IntN(6) {
			s.Add(nodes - 1 - rng.Int32N(20))
		}
		if place, known := found.find(s); !known {
			found.insert(place, s, parent)
		}
	}
	var want []int32
	for i := range int32(found.sets.len()) {
		supersets := 0
		for k := range int32(found.sets.len()) {
			if found.sets.at(i).SubsetOf(found.sets.at(k)) {
				supersets++
			}
		}
		if supersets == 1 {
			want = append(want, found.parents[i])
		}
	}
	got, err := maximal(&found.level, nodes, func(int64) error { return nil })
	if err != nil || len(want) <= 64*block || !slices.Equal(slices.Sorted(slices.Values(got.parents)), want) {
		t.Errorf("kept %d sets (%v), want %d", len(got.parents), err, len(want))
	}
}
