package jsonfiles

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// maxImplied bounds the links that connections between types of nodes stand for.
const maxImplied = 2_000_000

// isTSCHSim reports whether the object is a TSCH-Sim configuration that lists connections.
func isTSCHSim(v gjson.Result) bool {
	types := Member(v, "node_types")
	return types.IsArray() && (Member(v, "connections").IsArray() || types.Get("#(CONNECTIONS)").Exists())
}

// tschSim reads the NODE_TYPES, the POSITIONS, and the CONNECTIONS at the top and within each type.
func (r *reader) tschSim(v gjson.Result) error {
	r.StartLinks(sheet.Directed)
	types := Member(v, "node_types").Array()
	members := map[string][]string{}
	next := 1
	for _, t := range types {
		if start := Member(t, "start_id"); start.Exists() {
			next = int(start.Int())
		}
		count := int(Member(t, "count").Int())
		if err := r.Room(count); err != nil {
			return textfile.At(r.lineOf(t), err)
		}
		name := Cell(Member(t, "name"))
		members[name] = nil
		for range count {
			if _, err := r.Node(r.lineOf(t), strconv.Itoa(next)); err != nil {
				return err
			}
			members[name] = append(members[name], strconv.Itoa(next))
			next++
		}
	}
	for _, p := range Member(v, "positions").Array() {
		record, err := r.Node(r.lineOf(p), Cell(Member(p, "id")))
		if err == nil {
			err = r.SetPosition(record, []string{Cell(Member(p, "x")), Cell(Member(p, "y"))})
		}
		if err != nil {
			return err
		}
	}
	for _, t := range types {
		if err := r.connections(t, members[Cell(Member(t, "name"))], members); err != nil {
			return err
		}
	}
	return r.connections(v, nil, members)
}

// connections reads those of an object. They start at its own nodes, if it is a type.
func (r *reader) connections(owner gjson.Result, own []string, members map[string][]string) error {
	for _, c := range Member(owner, "connections").Array() {
		line := r.lineOf(c)
		from, to := end(c, "from_", members), end(c, "to_", members)
		if from == nil {
			from = own
		}
		if from == nil {
			from = end(c, "", members)
		}
		if to == nil {
			to = end(c, "", members)
		}
		if from == nil || to == nil {
			return textfile.At(line, errors.New("the connection lacks FROM_ID and TO_ID, or names no known NODE_TYPE"))
		}
		if len(from)*len(to) > 1 && len(r.Links.Lines)+len(from)*len(to) > maxImplied {
			return textfile.At(line,
				fmt.Errorf("the connections between types are over the limit of %d links", maxImplied))
		}
		if err := r.connect(line, c, from, to); err != nil {
			return err
		}
	}
	return nil
}

func end(c gjson.Result, prefix string, members map[string][]string) []string {
	if id := Member(c, prefix+"id"); id.Exists() {
		return []string{Cell(id)}
	}
	if kind := Member(c, prefix+"node_type"); kind.Exists() {
		return members[Cell(kind)]
	}
	return nil
}

func (r *reader) connect(line int, c gjson.Result, from, to []string) error {
	quality, rssi := Cell(Member(c, "link_quality")), Cell(Member(c, "rssi"))
	if model := Member(c, "link_model").Str; quality == "" && model != "" && !strings.EqualFold(model, "fixed") {
		return textfile.At(line,
			fmt.Errorf("in the %s model, links follow from the positions: give --range", suggest.Clip(model)))
	}
	for _, u := range from {
		for _, v := range to {
			err := r.Links.AddLink(line, u, v)
			if err == nil {
				err = cmp.Or(r.Links.Put(r.Links.Last(), "LINK_QUALITY", quality),
					r.Links.Put(r.Links.Last(), "RSSI", rssi))
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}
