package outside

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

// Request is what a worker is asked.
type Request struct {
	Network *network.Network
	Call    catalogue.Call
	Params  string           // a JSON object, as from EncodeParams; empty for none
	Slots   network.Schedule // the schedule that a score is to judge; nil for an algorithm
}

// Line writes the request as one line of JSON, in which nodes are numbers from 0.
func (r Request) Line() []byte {
	net := r.Network
	line := fmt.Appendf(nil, `{"problem": %q, "seed": %d, "repetition": %d, "params": %s`,
		r.Call.Problem, r.Call.Seed, r.Call.Repetition, cmp.Or(r.Params, "{}"))
	line = fmt.Appendf(line, `, "time_limit": %v, "source": %d`, r.Call.TimeLimit.Seconds(), net.Source())
	line = appendLists(line, "reaches", net.Len(), "[]", net.Reaches)
	line = appendLists(line, "jams", net.Len(), "[]", net.Jams)
	if period := net.Period(); period > 0 {
		line = fmt.Appendf(line, `, "period": %d`, period)
		line = appendLists(line, "wake", net.Len(), "null", net.Wake)
	}
	if model, summed := net.SINR(); summed {
		text, _ := json.Marshal(model) // Its numbers are finite.
		line = fmt.Appendf(line, `, "sinr": %s`, text)
	}
	if r.Slots != nil {
		line = appendLists(line, "slots", len(r.Slots), "[]", func(t int32) []int32 { return r.Slots[t] })
	}
	var layout bytes.Buffer
	_ = netfile.Write(&layout, net.Layout()) // A buffer takes every write.
	line = append(line, `, "network": `...)
	for piece := range bytes.Lines(layout.Bytes()) { // JSON has line ends only between values.
		line = append(line, bytes.TrimSpace(piece)...)
	}
	return append(line, "}\n"...)
}

// appendLists appends a key with so many lists of numbers, each in increasing order.
func appendLists(line []byte, key string, count int, empty string, list func(int32) []int32) []byte {
	line = fmt.Appendf(line, ", %q: [", key)
	var sorted []int32
	for i := range int32(count) {
		if i > 0 {
			line = append(line, ',')
		}
		sorted = append(sorted[:0], list(i)...)
		if len(sorted) == 0 {
			line = append(line, empty...)
			continue
		}
		slices.Sort(sorted)
		separator := byte('[')
		for _, number := range sorted {
			line = strconv.AppendInt(append(line, separator), int64(number), 10)
			separator = ','
		}
		line = append(line, ']')
	}
	return append(line, ']')
}

var jsonLiteral = regexp.MustCompile(`^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?)$`)

// EncodeParams writes parameters as a JSON object. A value that JSON reads as a number or a
// truth value is written just as it is spelt, unless it was quoted. All others are strings.
func EncodeParams(params map[string]string, quoted func(name, value string) bool) string {
	var members []string
	for _, name := range slices.Sorted(maps.Keys(params)) {
		key, _ := json.Marshal(name) // Any string can be marshalled.
		value := []byte(params[name])
		if !jsonLiteral.Match(value) || quoted(name, params[name]) {
			value, _ = json.Marshal(params[name])
		}
		members = append(members, fmt.Sprintf("%s: %s", key, value))
	}
	return "{" + strings.Join(members, ", ") + "}"
}
