package graphs

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// maxDOTAttributes bounds the attributes of a node or an edge, and so the time that each costs.
const maxDOTAttributes = 64

// dotReader carries out the statements of a graph, as Graphviz's "The DOT Language" defines them.
type dotReader struct {
	*sheet.Sheet
	edges    []dotEdge
	mentions int // of edges, repeats included
	// known finds an edge by its ends, in a strict graph, where a repeated edge only adds attributes.
	known map[[2]string]int
}

type dotEdge struct {
	from, to   string
	attributes []*ast.Attr
}

// dotScope is what holds within a graph or subgraph: the attributes that new nodes and edges get.
type dotScope struct {
	node, edge []*ast.Attr
	nested     bool
}

// statements returns the nodes that they name, if they are a subgraph's.
func (r *dotReader) statements(list []ast.Stmt, scope dotScope) (named []string, err error) {
	for _, statement := range list {
		var more []string
		switch st := statement.(type) {
		case *ast.NodeStmt:
			more, err = r.node(st.Node, st.Attrs, scope)
		case *ast.EdgeStmt:
			more, err = r.chain(st, scope)
		case *ast.Subgraph:
			more, err = r.vertex(st, scope)
		case *ast.AttrStmt:
			switch st.Kind {
			case ast.EdgeKind:
				scope.edge = override(scope.edge, st.Attrs)
			case ast.NodeKind:
				scope.node = override(scope.node, st.Attrs)
			}
		}
		if err != nil {
			return nil, err
		}
		if scope.nested {
			named = append(named, more...)
		}
	}
	return named, nil
}

// override returns the last value of each attribute.
func override(earlier, later []*ast.Attr) []*ast.Attr {
	if len(later) == 0 {
		return earlier
	}
	merged := slices.Clone(earlier)
	for _, a := range later {
		merged = slices.DeleteFunc(merged, func(b *ast.Attr) bool { return dotText(b.Key) == dotText(a.Key) })
		merged = append(merged[max(0, len(merged)+1-maxDOTAttributes):], a)
	}
	return merged
}

var dotEscapes = strings.NewReplacer(`\"`, `"`, "\\\n", "")

func dotText(id string) string {
	if len(id) < 2 || id[0] != '"' {
		return id
	}
	return dotEscapes.Replace(id[1 : len(id)-1])
}

// node reads a mention of a node. It gets the defaults that hold where it is first mentioned.
func (r *dotReader) node(n *ast.Node, attributes []*ast.Attr, scope dotScope) ([]string, error) {
	id := dotText(n.ID)
	if _, known := r.Known(id); !known {
		attributes = override(scope.node, attributes)
	}
	record, err := r.Node(0, id)
	for _, a := range attributes {
		switch key, value := dotText(a.Key), dotText(a.Val); {
		case err != nil:
		case key == "pos":
			err = r.SetPosition(record, strings.Split(strings.TrimSuffix(value, "!"), ","))
		case key != "height": // that is the shape's
			err = r.Put(record, key, strings.ReplaceAll(value, `\N`, id))
		}
	}
	return []string{id}, err
}

func (r *dotReader) vertex(v ast.Vertex, scope dotScope) ([]string, error) {
	if sub, ok := v.(*ast.Subgraph); ok {
		scope.nested = true
		return r.statements(sub.Stmts, scope)
	}
	return r.node(v.(*ast.Node), nil, scope)
}

// chain reads edges such as a -> {b c} -> d.
func (r *dotReader) chain(st *ast.EdgeStmt, scope dotScope) ([]string, error) {
	own, attributes := override(nil, st.Attrs), override(scope.edge, st.Attrs)
	from, err := r.vertex(st.From, scope)
	named := slices.Clone(from)
	for edge := st.To; edge != nil && err == nil; edge = edge.To {
		var to []string
		to, err = r.vertex(edge.Vertex, scope)
		if r.mentions += len(from) * len(to); r.mentions > maxDOTLinks {
			return nil, errDOTSize
		}
		for _, u := range from {
			for _, v := range to {
				r.addEdge(dotEdge{u, v, attributes}, own)
			}
		}
		named = append(named, to...)
		from = to
	}
	return named, err
}

// addEdge adds an edge, or in a strict graph gives its own attributes to the one that is there.
func (r *dotReader) addEdge(e dotEdge, own []*ast.Attr) {
	if r.known != nil {
		ends := [2]string{e.from, e.to}
		if r.Links.Way == sheet.Undirected {
			slices.Sort(ends[:])
		}
		if i, repeated := r.known[ends]; repeated {
			r.edges[i].attributes = override(r.edges[i].attributes, own)
			return
		}
		r.known[ends] = len(r.edges)
	}
	r.edges = append(r.edges, e)
}

// addLinks makes a link of each edge, which runs as its arrows point.
func (r *dotReader) addLinks() error {
	for _, e := range r.edges {
		if err := r.Links.AddLink(0, e.from, e.to); err != nil {
			return err
		}
		for _, a := range e.attributes {
			switch key, value := dotText(a.Key), dotText(a.Val); {
			case key != "dir":
				if err := r.Links.Put(r.Links.Last(), key, value); err != nil {
					return err
				}
			case value == "both" || value == "none":
				r.Links.SetWay(sheet.Undirected)
			case value == "forward":
				r.Links.SetWay(sheet.Directed)
			case value == "back":
				r.Links.SetWay(sheet.Directed)
				r.Links.SetEnds(e.to, e.from)
			}
		}
	}
	return nil
}
