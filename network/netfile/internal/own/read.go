package own

import (
	"bytes"
	"math"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/number"
)

var opening = regexp.MustCompile(`^\{"alpha": ([\d.e+]+), "source": "([\w.:-]+)", "nodes": \[\n`)

// Read returns the layout of a network with ranges, laid out exactly as Write does
// it, and its source's id. It reports false for any other text, which the general
// reader then has to take. It uses all processors.
func Read(data []byte) (l network.Layout, source string, ok bool) {
	m := opening.FindSubmatch(data[:min(len(data), 1000)])
	if m == nil || len(data) <= len(m[0])+len(ending) || !bytes.HasSuffix(data, []byte("}"+ending)) {
		return l, "", false
	}
	l.Alpha, ok = number.Simple(string(m[1]))
	body := data[len(m[0]) : len(data)-len(ending)+1]
	count := bytes.Count(body, []byte{'\n'})
	const shortestLine = len(`  {"id": "a", "x": 0, "y": 0, "range": 1}`)
	if !ok || count > network.MaxNodes || count*shortestLine > len(body) {
		return l, "", false
	}
	l.Nodes = make([]network.Node, count)
	var group sync.WaitGroup
	var failed atomic.Bool
	share := len(body)/runtime.GOMAXPROCS(0) + 1<<16
	for nodes := l.Nodes; len(body) > 0; {
		end := min(share, len(body)-1)
		end += bytes.IndexByte(body[end:], '\n') + 1
		lines, last := body[:end], end == len(body)
		part := nodes[:bytes.Count(lines, []byte{'\n'})]
		group.Go(func() {
			if !readLines(lines, part, last) {
				failed.Store(true)
			}
		})
		body = body[end:]
		nodes = nodes[len(part):]
	}
	group.Wait()
	ok = !failed.Load() && settleHeights(&l)
	return l, string(m[2]), ok
}

// readLines fills a node from each line. Their ids share one string.
func readLines(text []byte, nodes []network.Node, last bool) bool {
	var ids strings.Builder
	ids.Grow(8 * len(nodes))
	for i := range nodes {
		rest, ok := bytes.CutPrefix(text, []byte(`  {"id": "`))
		length := bytes.IndexByte(rest, '"')
		if !ok || length < 1 || bytes.ContainsFunc(rest[:length], special) {
			return false
		}
		ids.Write(rest[:length])
		n := &nodes[i]
		n.ID = ids.String()[ids.Len()-length:]
		rest, ok = readNumbers(rest[length+1:], n)
		closing := "},\n"
		if last && i == len(nodes)-1 {
			closing = "}\n"
		}
		if !ok || !bytes.HasPrefix(rest, []byte(closing)) {
			return false
		}
		text = rest[len(closing):]
	}
	return true
}

func readNumbers(text []byte, n *network.Node) (rest []byte, ok bool) {
	values := [...]*float64{&n.X, &n.Y, &n.Z, &n.Range}
	for k, key := range numberKeys() {
		if len(text) < len(key) || string(text[:len(key)]) != key {
			if values[k] == &n.Z {
				n.Z = math.NaN()
				continue
			}
			return nil, false
		}
		text = text[len(key):]
		length := 0
		for length < len(text) && (text[length]-'-' <= '9'-'-' || text[length] == 'e' || text[length] == '+') {
			length++
		}
		v, err := strconv.ParseFloat(string(text[:length]), 64)
		if err != nil {
			return nil, false
		}
		*values[k] = v
		text = text[length:]
	}
	return text, n.Range > 0
}

// settleHeights sets the dimensions. An absent z is NaN so far: it reports false if only some are.
func settleHeights(l *network.Layout) bool {
	flat := math.IsNaN(l.Nodes[0].Z)
	l.Dimensions = 2
	for i := range l.Nodes {
		z := &l.Nodes[i].Z
		if math.IsNaN(*z) != flat {
			return false
		}
		if flat {
			*z = 0
		} else if *z != 0 {
			l.Dimensions = 3
		}
	}
	return true
}
