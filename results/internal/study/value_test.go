package study_test

import (
	"testing"

	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/studytest"
)

func TestCosts(t *testing.T) {
	t.Parallel()
	r := studytest.Small(heuristic("a", "5 timeout"), heuristic("b", "5 5"))
	runs := r.Runs("a")
	runs[0].CPUSeconds, runs[0].PeakMemory, runs[1].Seconds = 0.25, 3_500_000, 60
	s, a, b := r.Study(), series("a")[0], series("b")[0]
	if got := value(s, a, "memory") + ", " + value(s, a, "cpu_seconds") + ", " + value(s, b, "memory"); got != "3.5, 0.25, not measured" {
		t.Errorf("got %s", got)
	}
	if low, high, _ := s.Parts[0][1].Possible(a, "seconds"); low != 60 || high < 1e9 {
		t.Errorf("a run that timed out after a minute could take from %v to %v s", low, high)
	}
}

func TestAGridIsOneLayoutUnlessItsWakeSlotsAreDrawn(t *testing.T) {
	t.Parallel()
	for period, want := range map[int]int{0: 1, 10: 3} {
		r := studytest.Small(heuristic("a", "5 5 5"))
		g := r.Plan.Parts[0].Points[0].Generator
		g.Kind, g.Period = "grid", period
		if got := study.Layouts(r.Study().Parts[0]); got != want {
			t.Errorf("with a period of %d there are %d layouts", period, got)
		}
	}
}
