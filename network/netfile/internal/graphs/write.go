package graphs

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/number"
)

// WriteGraphML prints a network as ReadGraphML reads it.
func WriteGraphML(w io.Writer, net *network.Network) error {
	l := net.Layout()
	listsJams := l.Links != nil && l.Links.JamsKnown
	undirected := net.Undirected() && (!listsJams || net.Symmetric())
	fields := []string{"x", "y", "z"}[:l.Dimensions]
	if !net.ByLinks() {
		fields = append(fields, "range")
	}
	out := bufio.NewWriter(w) // keeps its first error for Flush
	_, _ = out.WriteString(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	declare(out, "graph", "double", "alpha")
	declare(out, "graph", "string", "source")
	declare(out, "node", "double", fields...)
	settings := data("alpha", number.Format(l.Alpha)) + data("source", l.Nodes[l.Source].ID)
	settings += declareChannels(out, l)
	if listsJams {
		declare(out, "graph", "boolean", JamsKnownKey)
		declare(out, "edge", "boolean", ReachesKey)
		settings += data(JamsKnownKey, "true")
	}
	way := "directed"
	if undirected {
		way = "undirected"
	}
	_, _ = fmt.Fprintf(out, "  <graph edgedefault=%q>\n    %s\n", way, settings)
	for u, n := range l.Nodes {
		values := map[string]float64{"x": n.X, "y": n.Y, "z": n.Z, "range": n.Range}
		_, _ = fmt.Fprintf(out, `    <node id="%s">`, escape(n.ID))
		for _, field := range fields {
			_, _ = out.WriteString(data(field, number.Format(values[field])))
		}
		if l.DutyCycle != nil {
			_, _ = out.WriteString(data("wake", wakeSlots(net.Wake(int32(u)))))
		}
		_, _ = out.WriteString("</node>\n")
	}
	for u := range int32(net.Len()) {
		ends := net.Reaches(u)
		if listsJams {
			ends = net.Jams(u)
		}
		for i, v := range ends {
			if undirected && v < u {
				continue
			}
			_, _ = fmt.Fprintf(out, `    <edge source="%s" target="%s">`, escape(l.Nodes[u].ID), escape(l.Nodes[v].ID))
			if listsJams {
				_, _ = out.WriteString(data(ReachesKey, strconv.FormatBool(i < len(net.Reaches(u)))))
			}
			_, _ = out.WriteString("</edge>\n")
		}
	}
	_, _ = out.WriteString("  </graph>\n</graphml>\n")
	return out.Flush()
}

// declareChannels declares the attributes of wake slots and summed interference, and returns the graph's own.
func declareChannels(out *bufio.Writer, l network.Layout) (settings string) {
	if l.DutyCycle != nil {
		declare(out, "graph", "int", "period")
		declare(out, "node", "string", "wake")
		settings += data("period", strconv.Itoa(l.DutyCycle.Period))
	}
	if s := l.SINR; s != nil {
		declare(out, "graph", "double", "sinr_exponent", "sinr_threshold", "sinr_margin")
		settings += data("sinr_exponent", number.Format(s.Exponent)) +
			data("sinr_threshold", number.Format(s.Threshold)) + data("sinr_margin", number.Format(s.Margin))
	}
	return settings
}

// wakeSlots lists phases between blanks, since GraphML has no lists.
func wakeSlots(phases []int32) string {
	if phases == nil {
		return "always"
	}
	return strings.Trim(fmt.Sprint(phases), "[]")
}

func declare(out *bufio.Writer, owner, kind string, names ...string) {
	for _, name := range names {
		_, _ = fmt.Fprintf(out, "  <key id=%q for=%q attr.name=%q attr.type=%q/>\n", name, owner, name, kind)
	}
}

func data(key, value string) string { return `<data key="` + key + `">` + escape(value) + "</data>" }

func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder takes everything
	return escaped.String()
}
