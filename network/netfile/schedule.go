package netfile

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/tidwall/gjson"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/jsonfiles"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// Schedule is the JSON form of a schedule, which names senders by id.
type Schedule struct {
	Problem    network.Problem `json:"problem"`
	Algorithm  string          `json:"algorithm"`
	Latency    int             `json:"latency"`
	LowerBound int             `json:"lower_bound"`
	Optimal    bool            `json:"optimal"` // LowerBound, which is proven, equals Latency
	Slots      [][]string      `json:"slots"`
}

// IDs names the senders of a schedule.
func IDs(net *network.Network, s network.Schedule) [][]string {
	slots := make([][]string, len(s))
	for t, senders := range s {
		slots[t] = make([]string, len(senders))
		for i, u := range senders {
			slots[t][i] = net.Node(u).ID
		}
	}
	return slots
}

// Resolve turns the ids back into a schedule. An id that the network lacks is an error.
func (s Schedule) Resolve(net *network.Network) (network.Schedule, error) {
	index := make(map[string]int32, net.Len())
	for u := range int32(net.Len()) {
		index[sheet.Canonical(net.Node(u).ID)] = u
	}
	for u := range int32(net.Len()) { // An exact spelling wins, should two ids differ only in their Unicode form.
		if id := net.Node(u).ID; strings.ContainsFunc(id, func(r rune) bool { return r > unicode.MaxASCII }) {
			index[id] = u
		}
	}
	schedule := make(network.Schedule, len(s.Slots))
	for t, ids := range s.Slots {
		for _, id := range ids {
			u, known := index[id]
			if !known {
				u, known = index[sheet.Canonical(id)]
			}
			if !known {
				return nil, fmt.Errorf("slot %d: the network has no node %q", t+1, suggest.Clip(id))
			}
			schedule[t] = append(schedule[t], u)
		}
	}
	return schedule, nil
}

// ReadSchedule reads a schedule from a file, or from standard input if the path is "-".
func ReadSchedule(path string) (Schedule, error) {
	data, err := textfile.Load(path, maxFileSize)
	if err != nil {
		return Schedule{}, err
	}
	data, err = textfile.Unpack(data, maxFileSize)
	if err != nil {
		return Schedule{}, textfile.In(path, err)
	}
	s, err := ParseSchedule(data)
	return s, textfile.In(path, err)
}

// maxEntries bounds the slots and senders of a schedule, together.
const maxEntries = 4 * network.MaxNodes

// ParseSchedule reads the slots, and the problem if there is one. It takes no
// other claim from the file. Ids may be numbers, and the slots may stand alone.
// A slot in which nobody sends is [] or null.
func ParseSchedule(data []byte) (s Schedule, err error) {
	text, err := textfile.Decode(data, func(string) {})
	if err != nil {
		return s, err
	}
	slots, err := jsonfiles.Parse(text)
	if err != nil {
		return s, err
	}
	if slots.IsObject() {
		if problem := jsonfiles.Member(slots, "problem"); problem.Str != "" {
			s.Problem, err = network.ParseProblem(problem.Str)
			if err != nil {
				return s, err
			}
		}
		slots = jsonfiles.Member(slots, "slots")
	}
	malformed := errors.New(`expected "slots", a list of lists of ids, as in {"slots": [["0"], ["4", "9"]]}`)
	if !slots.IsArray() {
		return s, malformed
	}
	entries := 0
	accept := func(wellFormed bool) bool {
		entries++
		if entries > maxEntries {
			err = fmt.Errorf("the schedule is over the limit of %d entries", maxEntries)
		} else if !wellFormed {
			err = fmt.Errorf("slot %d: %w", len(s.Slots)+1, malformed)
		}
		return err == nil
	}
	slots.ForEach(func(_, slot gjson.Result) bool {
		ids := []string{}
		if slot.IsArray() {
			slot.ForEach(func(_, id gjson.Result) bool {
				ids = append(ids, jsonfiles.Cell(id))
				return accept(id.Type == gjson.String || id.Type == gjson.Number)
			})
		}
		ok := accept(slot.IsArray() || slot.Type == gjson.Null)
		s.Slots = append(s.Slots, ids)
		return ok
	})
	s.Latency = len(s.Slots)
	return s, err
}
