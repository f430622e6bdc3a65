package simulators

import (
	"fmt"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/tables"
)

// IsBonnMotion reports whether each line lists a node's waypoints.
func IsBonnMotion(text string) bool { return waypointSize(text) > 0 }

// waypointSize is 3 if the first lines are "time x y time x y …", 4 if they have z too, or else 0.
func waypointSize(text string) int {
	const sampleSize = 200
	for _, size := range []int{3, 4} {
		var nodes, moving, others int
		for _, line := range sheet.Lines(text) {
			count := waypoints(line, size)
			if count == 0 && nodes > 0 || others > sheet.MaxTitle {
				moving = 0
				break
			}
			if count == 0 {
				others++
				continue
			}
			nodes++
			if count > 1 {
				moving++
			}
			if nodes == sampleSize {
				break
			}
		}
		if moving > 0 && nodes > others {
			return size
		}
	}
	return 0
}

// waypoints counts those of a line, which start at time 0.0 and go on. It is 0 for any other line.
func waypoints(line string, size int) int {
	if !strings.HasPrefix(line, "0.0") {
		return 0
	}
	fields := sheet.Fields(line)
	if len(fields)%size != 0 {
		return 0
	}
	last := 0.0
	for i := 0; i < len(fields); i += size {
		t, ok := number.Simple(fields[i])
		if !ok || i == 0 && t != 0 || i > 0 && (t < last || t == 0) {
			return 0
		}
		last = t
	}
	return len(fields) / size
}

// ReadBonnMotion reads each node's first waypoint. Nodes are numbered from 0.
func ReadBonnMotion(s *sheet.Sheet, text string) error {
	if s.Given.InOrder != nil { // then the user says that it is a table
		return tables.Read(s, text)
	}
	size := waypointSize(text)
	var aside []int
	for at, line := range sheet.Lines(text) {
		if waypoints(line, size) == 0 {
			if len(s.Lines) > 0 {
				return textfile.At(at, fmt.Errorf("%q is no list of waypoints from time 0.0", suggest.Clip(line)))
			}
			aside = append(aside, at)
			continue
		}
		if err := s.AddRecord(at); err != nil {
			return err
		}
		if err := s.SetPosition(s.Last(), sheet.Fields(line)[1:size]); err != nil {
			return err
		}
	}
	s.Skipped(aside)
	s.Notice("read BonnMotion's waypoints, and took each node's first position")
	return nil
}
