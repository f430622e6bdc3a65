package simulators

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

const ns2Node = `\$(?:\w+\(([^()\s]+)\)|(\w+))`

var (
	ns2Start    = regexp.MustCompile(`(?im)^\s*\$\S+\s+set\s+X_\s`)
	ns2Position = regexp.MustCompile(`(?i)^\s*` + ns2Node + `\s+set\s+([XYZ])_\s+([^\s;]*)`)
	ns2Move     = regexp.MustCompile(`(?i)^\s*\$\w+\s+at\s.*` + ns2Node + `\s+set(?:dest|\s+[XYZ]_)`)
)

// IsNS2 reports whether the text sets a node's position as ns-2 does.
func IsNS2(text string) bool {
	if !strings.Contains(text, "$") {
		return false
	}
	for line := range strings.Lines(text) {
		if (strings.Contains(line, "X_") || strings.Contains(line, "x_")) && ns2Start.MatchString(line) {
			return true
		}
	}
	return false
}

// ReadNS2 reads the initial positions of an ns-2 scenario, from lines such as
// "$node_(0) set X_ 250.1". A node that only ever moves has no position.
func ReadNS2(s *sheet.Sheet, text string) error {
	ids := s.Add(sheet.ID)
	axes := map[string]*sheet.Column{"x": s.Add(sheet.X), "y": s.Add(sheet.Y), "z": s.Add(sheet.Z)}
	records := map[string]int{}
	var number, moves int
	for line := range strings.Lines(text) {
		number++
		if strings.Contains(line, "set-dist") {
			continue
		}
		m := ns2Position.FindStringSubmatch(line)
		if m == nil {
			m = ns2Move.FindStringSubmatch(line)
			if m == nil {
				continue
			}
			moves++
		}
		id := cmp.Or(m[1], m[2])
		if _, known := records[id]; !known {
			records[id] = len(s.Lines)
			ids.Set(records[id], id)
			if err := s.AddRecord(number); err != nil {
				return err
			}
		}
		if len(m) > 3 {
			axes[strings.ToLower(m[3])].Set(records[id], m[4])
		}
	}
	s.Default(axes["z"], "0")
	if moves > 0 {
		s.Notice(fmt.Sprintf("took the initial positions, and ignored %d moves", moves))
	}
	return nil
}
