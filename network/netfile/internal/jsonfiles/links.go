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

// linkKey finds the list of links among an object's keys, or returns -1.
func linkKey(keys []string, values []gjson.Result) int {
	for _, name := range []string{"reaches", "links", "edges", "connections", "arcs", "adjacency"} {
		if i := slices.Index(keys, name); i >= 0 && values[i].IsArray() {
			return i
		}
	}
	return -1
}

// isLink reports whether the value is an object that names both ends of a link, and no position.
func (r *reader) isLink(v gjson.Result) bool {
	if !v.IsObject() || len(v.Raw) > sheet.MaxRowSize {
		return false
	}
	var names []string
	flatten("", v, func(name string, _ gjson.Result) { names = append(names, name) })
	return r.Given.NamesEnds(names) && (r.Given.WantsLinks() || !r.isRecord(v))
}

// graph reads an object with a list of links, and perhaps one of nodes: castbench's
// own, NetworkX's and D3's node-link, NetworkX's adjacency, or NetJSON.
func (r *reader) graph(v, nodes gjson.Result, key string, list gjson.Result) error {
	if err := r.graphNodes(nodes); err != nil {
		return err
	}
	own := key == "reaches"
	if r.ByRange() && (!own || r.Given.Range != 0) {
		r.StartLinks(sheet.Unstated) // they play no part
		return nil
	}
	directed := Member(v, "directed")
	if directed.Type == gjson.Number {
		directed = gjson.Parse(strconv.FormatBool(directed.Bool()))
	}
	links := r.StartLinks(sheet.ParseWay(Cell(directed)))
	links.ByPlace = !own
	if strings.EqualFold(Member(v, "type").Str, "NetworkGraph") {
		r.netJSON(v)
	}
	if key == "adjacency" {
		return r.adjacency(nodes, list)
	}
	if !own {
		return r.links(list, false)
	}
	links.Way = sheet.Directed
	links.Definitive = nodes.Exists()
	jams := Member(v, "jams")
	links.JamsKnown = jams.IsArray()
	if err := r.links(list, false); err != nil || !links.JamsKnown {
		return err
	}
	return r.links(jams, true)
}

// graphNodes reads nodes that are records, or only ids.
func (r *reader) graphNodes(nodes gjson.Result) (err error) {
	if item := first(nodes); !nodes.IsArray() || item.Type != gjson.String && item.Type != gjson.Number {
		if !nodes.Exists() {
			return nil
		}
		return cmp.Or(r.records(nodes), r.guessTuples())
	}
	nodes.ForEach(func(_, id gjson.Result) bool {
		_, err = r.Node(r.lineOf(id), Cell(id))
		return err == nil
	})
	return err
}

// netJSON has undirected links, and may name the router that saw them.
func (r *reader) netJSON(v gjson.Result) {
	r.Links.Way = cmp.Or(r.Links.Way, sheet.Undirected)
	router := Cell(Member(v, "router_id"))
	if ids, _ := r.Key("id"); ids != nil && slices.Contains(ids.Cells, router) {
		r.Source = router
	}
}

func (r *reader) links(list gjson.Result, jamOnly bool) (err error) {
	const shortestLink = len("[0,1],")
	if r.Links.Room(len(list.Raw)/shortestLink) != nil {
		if err := r.Links.Room(int(list.Get("#").Int())); err != nil {
			return err
		}
	}
	list.ForEach(func(_, v gjson.Result) bool {
		err = r.link(v)
		if jamOnly && err == nil {
			r.Links.SetJamOnly()
		}
		return err == nil
	})
	return err
}

// link reads a record, or a list of both ends and perhaps a quality or a record.
func (r *reader) link(v gjson.Result) error {
	if err := r.Links.AddRecord(r.lineOf(v)); err != nil {
		return err
	}
	if v.IsObject() {
		from, to := Member(v, "source"), Member(v, "target")
		if from.Exists() && to.Exists() && !from.IsObject() && !r.Given.Names(sheet.From) {
			r.Links.SetEnds(Cell(from), Cell(to))
			return r.linkFields(v, "source", "target")
		}
		return r.linkFields(v)
	}
	if !v.IsArray() || !v.Get("1").Exists() {
		return textfile.At(r.line, fmt.Errorf(`%s is no link, such as ["a", "b"]`, suggest.Clip(v.Raw)))
	}
	r.Links.SetEnds(Cell(v.Get("0")), Cell(v.Get("1")))
	third := v.Get("2")
	if third.Type == gjson.Number && r.Given.HasThreshold() {
		return r.Links.Put(r.Links.Last(), "quality", Cell(third))
	}
	return r.linkFields(third)
}

// linkFields reads a link's other fields. Nested ones are looked into for a quality
// only if the user expects one.
func (r *reader) linkFields(v gjson.Result, read ...string) (err error) {
	if !v.IsObject() {
		return nil
	}
	flatten("", v, func(name string, field gjson.Result) {
		if r.Given.HasThreshold() {
			name = strings.TrimPrefix(name, "properties.")
		}
		if err == nil && !slices.Contains(read, strings.ToLower(name)) {
			err = r.Links.Put(r.Links.Last(), strings.TrimPrefix(name, "data."), Cell(field))
		}
	})
	return err
}

// adjacency reads a list of neighbours for each node.
func (r *reader) adjacency(nodes, lists gjson.Result) (err error) {
	var ids []string
	nodes.ForEach(func(_, node gjson.Result) bool {
		ids = append(ids, Cell(Member(node, "id")))
		return true
	})
	lists.ForEach(func(_, neighbours gjson.Result) bool {
		if len(ids) == 0 {
			err = errors.New(`"adjacency" has more lists than there are nodes`)
			return false
		}
		neighbours.ForEach(func(_, v gjson.Result) bool {
			err = r.Links.AddLink(r.lineOf(v), ids[0], Cell(Member(v, "id")))
			if err == nil {
				err = r.linkFields(v, "id")
			}
			return err == nil
		})
		ids = ids[1:]
		return err == nil
	})
	return err
}
