package graphs

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

const (
	maxNesting  = 100
	maxDOTLinks = 2_000_000 // written out, or implied by edges between subgraphs

	dotString = `"(?:[^"\\]|\\.)*"`
)

var (
	dotStart = regexp.MustCompile(`(?im)^[ \t]*(?:strict\s+)?(?:di)?graph\b(?:\s*"[^"]*"|\s+[^\s{\[]+)?\s*\{`)
	// dotInert matches strings and comments, in which a brace is no brace.
	dotInert = regexp.MustCompile(`(?s)` + dotString + `(?:\s*\+\s*` + dotString + `)*|/\*.*?\*/|(?://|#)[^\n]*`)
	dotPiece = regexp.MustCompile(`(?s)` + dotString)
	dotJoint = regexp.MustCompile(`"\s*\+\s*"`)
	dotPlace = regexp.MustCompile(`^(\d+):\d+:`)

	errDOTSize = fmt.Errorf("the graph has over %d links, which is the limit for DOT: save it as a list", maxDOTLinks)
)

// IsDOT reports whether the text is a Graphviz graph.
func IsDOT(text string) bool {
	head := sheet.Head(text)
	start := dotStart.FindStringIndex(head)
	return start != nil && sheet.IsTitle(dotInert.ReplaceAllString(head[:start[0]], ""))
}

// ReadDOT reads the first graph, with the positions in pos.
func ReadDOT(s *sheet.Sheet, text string) error {
	start := dotStart.FindStringIndex(text)[0]
	text = strings.Repeat("\n", strings.Count(text[:start], "\n")) + text[start:]
	if err := checkDOTSize(text); err != nil {
		return err
	}
	file, err := dot.ParseString(joinStrings(text))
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
	r := &dotReader{Sheet: s}
	if file.Graphs[0].Strict {
		r.known = map[[2]string]int{}
	}
	if _, err := r.statements(file.Graphs[0].Stmts, dotScope{}); err != nil {
		return err
	}
	return r.addLinks()
}

// joinStrings makes one string of "a" + "b", which the parser does not know. Lines keep their numbers.
func joinStrings(text string) string {
	if !strings.Contains(text, "+") || !dotJoint.MatchString(text) {
		return text
	}
	return dotInert.ReplaceAllStringFunc(text, func(token string) string {
		if token[0] != '"' {
			return token
		}
		var joined strings.Builder
		for _, piece := range dotPiece.FindAllString(token, -1) {
			joined.WriteString(piece[1 : len(piece)-1])
		}
		lost := strings.Count(token, "\n") - strings.Count(joined.String(), "\n")
		return `"` + joined.String() + `"` + strings.Repeat("\n", lost)
	})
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
