package cdcl

import "strconv"

// refute ends the search, and the proof, with the empty clause.
func (s *Solver) refute() {
	s.refuted = true
	s.prove(nil)
}

func (s *Solver) prove(literals []literal)         { s.writeLine("", literals) }
func (s *Solver) proveDeletion(literals []literal) { s.writeLine("d ", literals) }

func (s *Solver) writeLine(prefix string, literals []literal) {
	if s.Proof == nil || s.proofErr != nil {
		return
	}
	line := append(s.line[:0], prefix...)
	for _, l := range literals {
		if l&1 == 1 {
			line = append(line, '-')
		}
		line = strconv.AppendInt(line, int64(l.variable()), 10)
		line = append(line, ' ')
	}
	s.line = append(line, "0\n"...)
	_, s.proofErr = s.Proof.Write(s.line)
}
