package jsonfiles

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// maxImplied bounds the links that connections between types of nodes stand for.
const maxImplied = 2_000_000

// isTSCHSim reports whether the object is a TSCH-Sim configuration.
func isTSCHSim(v gjson.Result) bool {
	return Member(first(Member(v, "node_types")), "count").Exists()
}

// tschSim reads the NODE_TYPES, and the POSITIONS and CONNECTIONS within each type and at the top.
func (r *reader) tschSim(v gjson.Result) error {
	types := Member(v, "node_types").Array()
	var positions []gjson.Result
	connected := false
	for _, owner := range append(slices.Clone(types), v) {
		positions = append(positions, Member(owner, "positions").Array()...)
		connected = connected || Member(owner, "connections").IsArray()
	}
	byRange := r.Given.Range != 0 || !connected
	if byRange {
		if len(positions) == 0 {
			return errors.New("this TSCH-Sim configuration lists no POSITIONS, which a range needs; " +
				"without a range, it must list CONNECTIONS")
		}
		if err := r.place(positions); err != nil { // The nodes come in the order of their positions.
			return err
		}
	}
	members := map[string][]string{}
	next := 1
	for _, t := range types {
		if start := Member(t, "start_id"); start.Exists() {
			next = int(start.Int())
		}
		count := int(Member(t, "count").Int())
		if err := r.Room(count - len(positions)); err != nil {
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
	if byRange {
		return nil
	}
	if err := r.place(positions); err != nil {
		return err
	}
	r.StartLinks(sheet.Directed)
	for _, t := range types {
		if err := r.connections(t, members[Cell(Member(t, "name"))], members); err != nil {
			return err
		}
	}
	return r.connections(v, nil, members)
}

// place sets positions, of which a node's last one counts.
func (r *reader) place(positions []gjson.Result) error {
	for _, p := range positions {
		record, err := r.Node(r.lineOf(p), Cell(Member(p, "id")))
		coordinates := []string{Cell(Member(p, "x")), Cell(Member(p, "y"))}
		if z := Member(p, "z"); z.Exists() && r.Given.Range != 0 {
			coordinates = append(coordinates, Cell(z))
		}
		if err == nil {
			err = r.SetPosition(record, coordinates)
		}
		if err != nil {
			return err
		}
	}
	return nil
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
		implied := len(from) * len(to) * len(channelQualities(c))
		if len(from)*len(to) > 1 && len(r.Links.Lines)+implied > maxImplied {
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

// channelQualities lists a connection's one LINK_QUALITY, or that of each channel.
func channelQualities(c gjson.Result) (qualities []string) {
	Member(c, "link_quality").ForEach(func(_, quality gjson.Result) bool {
		qualities = append(qualities, Cell(quality))
		return true
	})
	if qualities == nil {
		return []string{""}
	}
	return qualities
}

// connect lists each link once for each channel, so that the channels count as repeated measurements.
func (r *reader) connect(line int, c gjson.Result, from, to []string) error {
	qualities, rssi := channelQualities(c), Cell(Member(c, "rssi"))
	if model := Member(c, "link_model").Str; qualities[0] == "" && model != "" && !strings.EqualFold(model, "fixed") {
		return textfile.At(line,
			fmt.Errorf("in the %s model, links follow from the positions: give --range R", suggest.Clip(model)))
	}
	for _, u := range from {
		for _, v := range to {
			for _, quality := range qualities {
				if err := r.Links.AddLink(line, u, v); err != nil {
					return err
				}
				last := r.Links.Last()
				err := cmp.Or(r.Links.Put(last, "LINK_QUALITY", quality), r.Links.Put(last, "RSSI", rssi))
				if err != nil {
					return err
				}
			}
		}
	}
	return nil
}
