package cdcl

const (
	restartGap    = 10   // the fewest conflicts between restarts
	restartMargin = 1.1  // a restart is due when the recent glue is this much above the mean
	cleanGap      = 2000 // the conflicts before the first clean-up
	cleanInc      = 50   // and how many more before each later one
	vivifyShare   = 0.15 // of the work
)

// schedule says when to restart and when to clean up.
type schedule struct {
	conflicts            int
	recentGlue, meanGlue float64 // moving averages
	nextRestart          int     // the earliest, in conflicts
	nextCleanUp          int
	cleanUps             int
	cleanedAt            int64 // the work done at the last clean-up
	units                int   // how many of the trail's first literals the proof lists
}

func newSchedule() schedule { return schedule{nextCleanUp: cleanGap} }

func (p *schedule) record(glue int) {
	p.conflicts++
	p.recentGlue += (float64(glue) - p.recentGlue) / float64(min(p.conflicts, 32))
	p.meanGlue += (float64(glue) - p.meanGlue) / float64(min(p.conflicts, 8192))
}

// Search goes on for about that much more work, or until it has the answer.
func (s *Solver) Search(work int64) Status {
	p := &s.schedule
	for limit := s.work + work; !s.refuted; {
		conflict := s.propagate()
		switch {
		case conflict != nil && len(s.levels) == 0:
			s.refute()
		case conflict != nil:
			p.record(s.learn(conflict))
		case s.work > limit:
			return Unknown
		case p.conflicts >= p.nextCleanUp && len(s.levels) > 0:
			s.backtrack(0)
		case p.conflicts >= p.nextCleanUp:
			s.cleanUp()
		case p.conflicts >= p.nextRestart && p.recentGlue > restartMargin*p.meanGlue:
			s.restart()
		default:
			v := s.next()
			if v == 0 {
				return Satisfiable
			}
			s.decide(s.phase(v))
		}
	}
	return Unsatisfiable
}

// phase is the literal of a variable to try first.
func (s *Solver) phase(v int32) literal {
	if s.DecideTrue {
		return fromDIMACS(v)
	}
	return s.phases[v]
}

// restart undoes the decisions but for those that would be made again at once.
func (s *Solver) restart() {
	s.schedule.nextRestart = s.schedule.conflicts + restartGap
	activity := s.order.activity
	best := activity[s.next()]
	level := 0
	for level < len(s.levels) && activity[s.trail[s.levels[level]].variable()] > best {
		level++
	}
	s.backtrack(level)
}

// cleanUp forgets some learnt clauses, and shortens others.
func (s *Solver) cleanUp() {
	p := &s.schedule
	if p.cleanUps == 0 {
		s.dropRepeatedBinaries()
	}
	p.cleanUps++
	p.nextCleanUp = p.conflicts + cleanGap + cleanInc*p.cleanUps
	s.vivify(int64(vivifyShare * float64(s.work-p.cleanedAt)))
	if s.refuted {
		return
	}
	// The clauses that forced these are about to be deleted.
	for ; p.units < len(s.trail); p.units++ {
		s.prove(s.trail[p.units : p.units+1])
	}
	s.reduce()
	s.collect()
	p.cleanedAt = s.work
}
