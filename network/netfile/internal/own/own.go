// Package own writes castbench's network JSON, and reads a large one back quickly.
package own

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/castbench/castbench/network"
)

// Write prints a node or a link to a line.
func Write(w io.Writer, l network.Layout) error {
	out := bufio.NewWriterSize(w, 1<<16) // keeps its first error for Flush
	_, _ = fmt.Fprintf(out, `{"alpha": %v, "source": %s, `, l.Alpha, quote(nil, l.Nodes[l.Source].ID))
	var wake [][]int32
	if cycle := l.DutyCycle; cycle != nil {
		_, _ = fmt.Fprintf(out, `"period": %d, `, cycle.Period)
		wake = cycle.Wake
	}
	if s := l.SINR; s != nil {
		const model = `"sinr": {"exponent": %v, "threshold": %v, "margin": %v}, `
		_, _ = fmt.Fprintf(out, model, s.Exponent, s.Threshold, s.Margin)
	}
	_, _ = out.WriteString(`"nodes": [`)
	for i, n := range l.Nodes {
		line := append(startItem(out, i), `{"id": `...)
		line = quote(line, n.ID)
		values := [...]float64{n.X, n.Y, n.Z, n.Range}
		present := [...]bool{l.Dimensions > 0, l.Dimensions > 0, l.Dimensions == 3, n.Range != 0 || l.Links == nil}
		for k, key := range numberKeys() {
			if present[k] {
				line = strconv.AppendFloat(append(line, key...), values[k], 'g', -1, 64)
			}
		}
		if i < len(wake) && wake[i] != nil {
			line = append(appendPhases(append(line, `, "wake": [`...), wake[i]), ']')
		}
		_, _ = out.Write(append(line, '}'))
	}
	if l.Links != nil {
		writeLinks(out, "reaches", l.Nodes, l.Links.Reaches)
		if l.Links.JamsKnown || len(l.Links.Jams) > 0 {
			writeLinks(out, "jams", l.Nodes, l.Links.Jams)
		}
	}
	_, _ = out.WriteString(ending)
	return out.Flush()
}

const ending = "\n]}\n"

func numberKeys() [4]string { return [...]string{`, "x": `, `, "y": `, `, "z": `, `, "range": `} }

func appendPhases(line []byte, phases []int32) []byte {
	for i, phase := range phases {
		if i > 0 {
			line = append(line, ", "...)
		}
		line = strconv.AppendInt(line, int64(phase), 10)
	}
	return line
}

func startItem(out *bufio.Writer, i int) []byte {
	if i > 0 {
		return append(out.AvailableBuffer(), ",\n  "...)
	}
	return append(out.AvailableBuffer(), "\n  "...)
}

func writeLinks(out *bufio.Writer, key string, nodes []network.Node, links []network.Link) {
	_, _ = fmt.Fprintf(out, "\n], %q: [", key)
	for i, link := range links {
		line := quote(append(startItem(out, i), '['), nodes[link.From].ID)
		line = quote(append(line, ", "...), nodes[link.To].ID)
		_, _ = out.Write(append(line, ']'))
	}
}

// special reports whether JSON may write the character in some other way than as itself.
func special(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`"\<>&`, r) }

func quote(line []byte, text string) []byte {
	if !strings.ContainsFunc(text, special) {
		return append(append(append(line, '"'), text...), '"')
	}
	quoted, _ := json.Marshal(text) // any string can be marshalled
	return append(line, quoted...)
}
