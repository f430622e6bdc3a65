package race

import (
	"fmt"
	"slices"

	"github.com/castbench/castbench/network"
)

// Bounds are what is known of an instance. Several threads may hold the same Best
// and Targets, so those are replaced and never modified.
type Bounds struct {
	Net     *network.Network
	Problem network.Problem
	Best    network.Schedule
	Lower   int
	Method  string  // what proved Lower
	Targets []int32 // nodes that no schedule of fewer than Lower slots informs; nil for all
}

// Met reports whether Best is proven optimal.
func (b *Bounds) Met() bool { return b.Lower >= len(b.Best) }

// Raise records a proof that there is no schedule of fewer slots.
func (b *Bounds) Raise(slots int, method string, targets []int32) {
	if slots > b.Lower {
		b.Lower = slots
		b.Method = method
		b.Targets = slices.Clone(targets)
	}
}

// Offer keeps a schedule if it is the best so far. An invalid one is an error.
func (b *Bounds) Offer(s network.Schedule) error {
	if len(s) >= len(b.Best) {
		return nil
	}
	if err := network.Verify(b.Net, b.Problem, s); err != nil {
		return fmt.Errorf("a method's schedule is invalid: %w", err)
	}
	b.Best = s
	return nil
}

// merge takes over whatever is better in other bounds of the same instance.
func (b *Bounds) merge(other *Bounds) {
	b.Raise(other.Lower, other.Method, other.Targets)
	if len(other.Best) < len(b.Best) {
		b.Best = other.Best
	}
}
