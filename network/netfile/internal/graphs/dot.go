package graphs

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

const (
	maxNesting  = 100
	maxDOTLinks = 2_000_000 // written out, or implied by edges between subgraphs
)

var (
	dotStart = regexp.MustCompile(`(?im)^[ \t]*(?:strict\s+)?(?:di)?graph\b(?:\s*"[^"]*"|\s+[^\s{\[]+)?\s*\{`)
	// dotInert matches strings and comments, in which a brace is no brace.
	dotInert = regexp.MustCompile(`(?s)"(?:[^"\\]|\\.)*"|/\*.*?\*/|(?://|#)[^\n]*`)
	dotPlace = regexp.MustCompile(`^(\d+):\d+:`)

	errDOTSize = fmt.Errorf("the graph has over %d links, which is the limit for DOT: save it as a list", maxDOTLinks)
)

// IsDOT reports whether the text is a Graphviz graph.
func IsDOT(text string) bool { return dotStart.MatchString(sheet.Head(text)) }

// ReadDOT reads the first graph, with the positions in pos.
func ReadDOT(s *sheet.Sheet, text string) error {
	start := dotStart.FindStringIndex(text)[0]
	text = strings.Repeat("\n", strings.Count(text[:start], "\n")) + text[start:]
	if err := checkDOTSize(text); err != nil {
		return err
	}
	file, err := dot.ParseString(text)
	if err != nil {
		if m := dotPlace.FindStringSubmatch(err.Error()); m != nil {
			line, _ := strconv.Atoi(m[1])
			return textfile.At(line, errors.New("bad DOT: check its quotes, braces and arrows"))
		}
		return fmt.Errorf("bad DOT: %s", suggest.Clip(err.Error()))
	}
	if len(file.Graphs) > 1 {
		s.Notice(fmt.Sprintf("took the first of its %d graphs", len(file.Graphs)))
	}
	s.StartLinks(sheet.Undirected)
	if file.Graphs[0].Directed {
		s.Links.Way = sheet.Directed
	}
	_, err = dotReader{s}.statements(file.Graphs[0].Stmts, nil, 0)
	return err
}

// checkDOTSize keeps the parser's recursion within bounds.
func checkDOTSize(text string) error {
	bare := dotInert.ReplaceAllString(text, "")
	if strings.Count(bare, "--")+strings.Count(bare, "->") > maxDOTLinks {
		return errDOTSize
	}
	depth := 0
	for _, c := range []byte(bare) {
		switch c {
		case '{':
			depth++
		case '}':
			depth = max(0, depth-1)
		}
		if depth > maxNesting {
			return errors.New("the subgraphs are nested too deeply")
		}
	}
	return nil
}

type dotReader struct{ *sheet.Sheet }

// statements returns the nodes that they name. defaults are the attributes that edges get.
func (r dotReader) statements(list []ast.Stmt, defaults []*ast.Attr, depth int) (named []string, err error) {
	for _, statement := range list {
		var more []string
		switch st := statement.(type) {
		case *ast.NodeStmt:
			more, err = r.node(st.Node, st.Attrs)
		case *ast.EdgeStmt:
			more, err = r.edges(st, defaults, depth)
		case *ast.Subgraph:
			more, err = r.statements(st.Stmts, defaults, depth+1)
		case *ast.AttrStmt:
			if st.Kind == ast.EdgeKind {
				defaults = latest(slices.Concat(defaults, st.Attrs))
			}
		}
		if err != nil {
			return nil, err
		}
		if depth > 0 {
			named = append(named, more...)
		}
	}
	return named, nil
}

// latest keeps the last few attributes, so that an edge costs a bounded time.
func latest(attributes []*ast.Attr) []*ast.Attr {
	return attributes[max(0, len(attributes)-sheet.MaxColumns):]
}

func dotText(id string) string {
	if len(id) < 2 || id[0] != '"' {
		return id
	}
	return strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`)
}

func (r dotReader) node(n *ast.Node, attributes []*ast.Attr) ([]string, error) {
	id := dotText(n.ID)
	record, err := r.Node(0, id)
	for _, a := range attributes {
		switch value := dotText(a.Val); {
		case err != nil:
		case a.Key == "pos":
			err = r.SetPosition(record, strings.Split(strings.TrimSuffix(value, "!"), ","))
		case a.Key != "height": // that is the shape's
			err = r.Put(record, dotText(a.Key), value)
		}
	}
	return []string{id}, err
}

func (r dotReader) vertex(v ast.Vertex, defaults []*ast.Attr, depth int) ([]string, error) {
	if sub, ok := v.(*ast.Subgraph); ok {
		return r.statements(sub.Stmts, defaults, depth+1)
	}
	return r.node(v.(*ast.Node), nil)
}

// edges reads a chain such as a -> {b c} -> d.
func (r dotReader) edges(st *ast.EdgeStmt, defaults []*ast.Attr, depth int) ([]string, error) {
	attributes := latest(slices.Concat(defaults, st.Attrs))
	from, err := r.vertex(st.From, defaults, depth)
	named := slices.Clone(from)
	for edge := st.To; edge != nil && err == nil; edge = edge.To {
		var to []string
		to, err = r.vertex(edge.Vertex, defaults, depth)
		if len(r.Links.Lines)+len(from)*len(to) > maxDOTLinks {
			return nil, errDOTSize
		}
		for _, u := range from {
			for _, v := range to {
				err = cmp.Or(err, r.link(u, v, attributes))
			}
		}
		named = append(named, to...)
		from = to
	}
	return named, err
}

func (r dotReader) link(from, to string, attributes []*ast.Attr) error {
	err := r.Links.AddLink(0, from, to)
	for _, a := range attributes {
		value := dotText(a.Val)
		if a.Key == "dir" && (value == "both" || value == "none") {
			r.Links.SetWay(sheet.Undirected)
		} else if err == nil {
			err = r.Links.Put(r.Links.Last(), dotText(a.Key), value)
		}
	}
	return err
}
