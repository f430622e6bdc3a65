package domain_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/heuristics/internal/domain"
	"github.com/castbench/castbench/network"
)

func TestEachRefusalGivesItsReason(t *testing.T) {
	drawn := func(s generators.Settings) *network.Network {
		s.Nodes, s.Side = 5, 1
		return testnet.Generate(t, s, 1)
	}
	both := testnet.Arcs(t, 1, 0, 1, 1, 0)
	// The reasons are those of Disks, EqualRanges, UnitDisks and Undirected. An empty one accepts.
	for net, reasons := range map[*network.Network][4]string{
		drawn(generators.Settings{}):              {},
		drawn(generators.Settings{Dimensions: 3}): {"", "", "two-dimensional", ""},
		drawn(generators.Settings{RangeRatio: 2}): {"", "equal ranges", "equal ranges", "equal ranges"},
		both:                     {"positions", "positions", "positions", ""},
		testnet.Arcs(t, 1, 0, 1): {"positions", "positions", "positions", "one way"},
		testnet.WithRadio(t, both, network.Radio{Period: 2}, 1):           {"awake", "awake", "awake", "awake"},
		drawn(generators.Settings{Radio: network.Radio{SINRExponent: 3}}): {"summed", "summed", "summed", "summed"},
	} {
		var errs [4]error
		_, errs[0] = domain.Disks(net)
		_, errs[1] = domain.EqualRanges(net)
		_, errs[2] = domain.UnitDisks(net)
		errs[3] = domain.Undirected(net)
		for i, want := range reasons {
			got, refused := errors.AsType[network.Unsupported](errs[i])
			if refused != (want != "") || !strings.Contains(string(got), want) {
				t.Errorf("check %d of %q: got %v", i, reasons, errs[i])
			}
		}
	}
}
