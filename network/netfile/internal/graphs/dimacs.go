package graphs

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

var dimacsStart = regexp.MustCompile(`(?im)^[ \t"]*p[\s,;"]+(?:edges?|col|sp|tw|td)[\s,;"]+\d+[\s,;"]+\d+`)

// IsDIMACS reports whether the text has a DIMACS graph's problem line.
func IsDIMACS(text string) bool { return dimacsStart.MatchString(sheet.Head(text)) }

// ReadDIMACS reads undirected edges, "e u v", and directed arcs, "a u v". Their weights are ignored.
func ReadDIMACS(s *sheet.Sheet, text string) error {
	links := s.StartLinks(sheet.Undirected)
	if err := links.Expect(text, isDIMACSEdge); err != nil {
		return err
	}
	var nodes, stated, problemLine int
	lowest := 1
	highest := 0
	for at, line := range sheet.Lines(text) {
		fields := append(sheet.Fields(line), "", "", "")
		kind := strings.ToLower(fields[0])
		if _, bare := number.Count(kind); bare && problemLine > 0 {
			fields = append([]string{"e"}, fields...)
			kind = "e"
		}
		switch {
		case kind == "p" && problemLine == 0 && dimacsStart.MatchString(line):
			problemLine = at
			nodes, _ = number.Count(fields[2])
			stated, _ = number.Count(fields[3])
		case problemLine == 0, kind == "c", kind == "n", kind == "v":
		case kind == "e", kind == "a":
			u, uCounts := number.Count(fields[1])
			v, vCounts := number.Count(fields[2])
			lowest = min(lowest, u, v)
			highest = max(highest, u, v)
			if !uCounts || !vCounts || highest-lowest >= nodes {
				return textfile.At(at,
					fmt.Errorf("%q does not join two of the nodes 1 to %d", suggest.Clip(line), nodes))
			}
			if err := links.AddLink(at, strconv.Itoa(u), strconv.Itoa(v)); err != nil {
				return err
			}
			if kind == "a" {
				links.SetWay(sheet.Directed)
			}
		default:
			return textfile.At(at, fmt.Errorf(`%q is no DIMACS edge, "e u v"`, suggest.Clip(line)))
		}
	}
	if found := len(links.Lines); found != stated && 2*found != stated && found != 2*stated {
		s.Notice(fmt.Sprintf("line %d announces %d edges, but there are %d: is the file whole?",
			problemLine, stated, found))
	}
	if err := s.Room(nodes); err != nil {
		return textfile.At(problemLine, err)
	}
	for i := range nodes {
		if _, err := s.Node(problemLine, strconv.Itoa(lowest+i)); err != nil {
			return err
		}
	}
	return nil
}

func isDIMACSEdge(_ int, line string) bool { return !strings.ContainsAny(line[:1], "cCpPnNvV") }
