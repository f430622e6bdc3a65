package main

import (
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

func TestBoundsLineShowsOnlyALongSearch(t *testing.T) {
	var screen strings.Builder
	line := &boundsLine{terminal: &screen, width: 45}
	schedule := network.Schedule{{0}, {1, 2}, {3}}
	line.Improved(solvers.Answer{Schedule: schedule, LowerBound: 2})
	line.draw(line.started.Add(boundsDelay / 2))
	line.erase()
	if screen.Len() > 0 {
		t.Fatalf("a quick search printed %q", screen.String())
	}
	line.draw(line.started.Add(2500 * time.Millisecond))
	line.Improved(solvers.Answer{Schedule: schedule, LowerBound: 2, TransmissionBound: 3})
	line.draw(line.started.Add(time.Minute))
	line.erase()
	want := "|after 2s, the optimum is 2 to 3 slots|after 1m0s, the fewest transmissions are 3 t|"
	if got := strings.ReplaceAll(screen.String(), clearLine, "|"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
