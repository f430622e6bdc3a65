package report

import (
	"slices"
	"strings"
	"testing"
)

// To reserve another name would refuse an experiment file that gave it to a parameter.
func TestTheReservedNamesAreThoseReleased(t *testing.T) {
	t.Parallel()
	released := strings.Fields(`kind dimensions nodes side degree range range_ratio alpha spacing width clusters spread
		connect library file source reach_threshold jam_threshold latency gap ratio optimal transmissions seconds
		cpu_seconds memory instance problem algorithm status lower_bound guarantee depth seed message part label layout
		repetition run_seed optimum equals_optimum best_known method certificate transmission_guarantee jobs version`)
	slices.Sort(released)
	if got := slices.Compact(slices.Sorted(slices.Values(reservedNames()))); !slices.Equal(got, released) {
		t.Errorf("got %q", got)
	}
	if !Reserved(" Lower-Bound") || Reserved("period") {
		t.Error("a spelling of a reserved name is free, or a free name is reserved")
	}
}
