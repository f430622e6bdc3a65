package netfile_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

// relations spells a network as its source, "u>v" for each reach, and "u!v" for each jam that is listed.
func relations(net *network.Network) string {
	var pairs []string
	l := net.Layout()
	if l.Links == nil {
		return "positions " + describe(net)
	}
	for sign, links := range map[string][]network.Link{">": l.Links.Reaches, "!": l.Links.Jams} {
		for _, link := range links {
			pairs = append(pairs, l.Nodes[link.From].ID+sign+l.Nodes[link.To].ID)
		}
	}
	slices.Sort(pairs)
	return l.Nodes[l.Source].ID + ": " + strings.Join(pairs, " ")
}

const (
	path     = "1: 1>2 2>1 2>3 3>2 3>4 4>3"
	directed = "1: 1>2 2>3 3>4"
	graded   = "1: 1!3 1>2 2>3 3>4"
)

type linkFile struct{ text, want string }

func linkFiles() map[string]linkFile {
	return map[string]linkFile{
		"header":           {"Links from the roof\n\nSource;Target\n1;2\n2;3\n;\n3;4\n3;4\n", path},
		"comment header":   {"# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t4\n", path},
		"gephi":            {"Source,Target,Type,Id,Weight\n1,2,Directed,0,5\n2,3,Directed,1,5\n3,4,Directed,2,1\n", directed},
		"words":            {"room a,room b\nroom b,room c\n", "room a: room a>room b room b>room a room b>room c room c>room b"},
		"spellings":        {"from,to\n1,2.0\n2,3.0\n3.000e+00,4.000e+00\n", path},
		"networkx":         {"1 2 {}\n2 3 {'weight': 7}\n3 4 {}\n", path},
		"networkx, graded": {"1 2 {'pdr': 0.9}\n2 3 {'pdr': np.float64(0.5)}\n3 4 {'pdr': 1}\n1 3 {'pdr': 0.2}\n", graded},
		"ratios":           {"tx;rx;PDR\n1;2;0,9\n2;3;0,5\n3;4;1\n1;3;0,2\n4;1;0,01\n4;2;\n", graded},
		"ratios, counted":  {"4 4\n1 2 0.9\n2 3 0.5\n3 4 1\n1 3 0.2\n", graded},
		"tossim":           {"gain\t1\t2\t0.9\ngain 2 3 0.5\nGAIN 3 4 1\ngain 1 3 0.2\nnoise 1 -105.0 4.0\n", graded},
		"matrix":           {"0 1 0 0\n0 0 1 0\n0 0 0 1\n1 0 0 0\n", "0: 0>1 1>2 2>3 3>0"},
		"triangle":         {"Title,,,,\n,1,2,3,4\n1,,1,,\n2,,,1,\n3,,,,1\n4,,,,\n", path},
		"labelled, blanks": {"  a b c\na 1 1 0\nb 1 1 0\nc 1 0 1\n", "a: a>b b>a c>a"},
		"quality matrix":   {"to,2,1,3,4\n1,0.9,1,0.2,0\n2,1,NA,0.5,0\n3,0,0,1,1\n4,0,0.01,0,1\n", graded},
		"dimacs":           {"c a path\np edge 4 3\ne 1 2\ne 2 3 17\ne 4 3\n", path},
		"dimacs arcs":      {"p sp 4 3\na 1 2 5\na 2 3 5\na 3 4 5\n", directed},
		"graphml": {`<graphml><key id="d0" for="edge" attr.name="prr"><default>1</default></key><graph edgedefault="directed">
			<node id="1"/><node id="2"><graph><node id="3"/></graph></node><edge source="1" target="2"/><edge source="2" target="3"/>
			<edge source="3" target="4"/><edge source="1" target="3"><data key="d0">0.2</data></edge></graph></graphml>`, graded},
		"gml": {`Creator "me" graph [ directed 1 # one way
			node [ id 1 label "a ] b" graphics [ x 1 y 2 ] ] node [ id 2 ] edge [ source 1 target 2 ]
			edge [source 2 target 3 weight 4] edge [ source 3 target 4 ] ]`, directed},
		"dot":           {"// a path\nstrict graph \"g\" {\n node [shape=box]; 1 [label=\"{\"]\n 1--\"2\" -- 3; subgraph s {3} -- {4} }", path},
		"dot, graded":   {"digraph { edge [pdr=1]; 1->2->3->4; 1->3 [pdr=0.2] }", graded},
		"ours":          {`{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}], "reaches": [[1, 2], [2, 3], [3, 4]], "jams": [[1, 3]]}`, "1: 1!3 1>2 2>3 3>4"},
		"node-link":     {`{"directed": true, "nodes": [{"id": 1}, {"id": 1}], "edges": [{"source": 1, "target": 2}, {"source": 2, "target": 3, "weight": NaN}, {"source": 3, "target": 4}]}`, directed},
		"d3":            {`{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}`, "a: a>b b>a"},
		"adjacency":     {`{"directed": true, "nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "adjacency": [[{"id": 2}], [{"id": 3}], [{"id": 4}]]}`, directed},
		"list of links": {`[{"from": 1, "to": 2}, {"from": 2, "to": 3}, {"from": 3, "to": 4}]`, path},
		"netjson": {`{"type": "NetworkGraph", "router_id": "1", "nodes": [{"id": "2"}, {"id": "1"}], "links": [{"source": "1", "target": "2", "cost": 1},
			{"source": "2", "target": "3", "cost": 9, "properties": {"rssi": -70}}, {"source": "4", "target": "3", "cost": 1}]}`, path},
		"tsch-sim": {`{"NODE_TYPES": [{"NAME": "root", "START_ID": 1, "COUNT": 1, "CONNECTIONS": [{"NODE_TYPE": "leaf", "LINK_QUALITY": 0.9}]},
			{"NAME": "leaf", "COUNT": 2}], "CONNECTIONS": [{"FROM_ID": 2, "TO_ID": 3, "RSSI": -80, "LINK_QUALITY": 0.2}]}`, "1: 1>2 1>3 2!3"},
		"cooja": {`<simconf><simulation><radiomedium>DirectedGraphMedium<edge><source>1</source><dest>DGRM<radio>2</radio><ratio>0.7</ratio>
			<signal>-10</signal></dest></edge><edge><source>2</source><dest><radio>1</radio><ratio>0.3</ratio></dest></edge></radiomedium>
			<mote><id>1</id></mote><mote><id>2</id></mote></simulation></simconf>`, "1: 1>2 2!1"},
	}
}

func thresholds() netfile.Options {
	return netfile.Options{ReachThreshold: new(0.5), JamThreshold: new(0.1)}
}

func TestLinkFormats(t *testing.T) {
	for name, f := range linkFiles() {
		var o netfile.Options
		if strings.Contains(f.want, "!") && name != "ours" {
			o = thresholds()
		}
		saved := []string{f.text, "\ufeff" + strings.ReplaceAll(f.text, "\n", "\r\n\r\n"), utf16(f.text, 0)}
		for _, text := range saved {
			net, err := netfile.Parse(name, []byte(text), o)
			if err != nil {
				t.Error(err)
				break
			}
			if got := relations(net); got != f.want {
				t.Errorf("%s: got %s, want %s", name, got, f.want)
				break
			}
			roundTrip(t, net)
		}
	}
}

func TestSuspicions(t *testing.T) {
	const edges = "0 1\n0 2\n1 2\n2 3\n3 4\n"
	for _, c := range []struct {
		text    string
		options netfile.Options
		says    string
	}{
		{edges, netfile.Options{}, "looks like a link list"},
		{edges, netfile.Options{Range: 9}, "--columns from,to"},
		{"1 2 -80\n2 1 -81\n2 3 -85.5\n3 2 -70\n1 3 -99\n", netfile.Options{Range: 9}, "link list with no positions"},
		{"1 2 -80\n2 1 -81\n2 3 -85.5\n3 2 -70\n1 3 -99\n", netfile.Options{}, `from -99 to -70, and the source "1" covers the network at thresholds up to -85.5`},
		{"a,b,-80 dBm\nc,b,-70 dBm\n", netfile.Options{}, "at no threshold"},
		{"from,to,etx\na,b,1.5\n", thresholds(), "these have none"},
		{"from,to,pdr\na,b,1\n", netfile.Options{ReachThreshold: new(0.0), JamThreshold: new(0.5)}, "above the reach threshold"},
		{"from,to,pdr\na,b,1\na,b,0.2\n", thresholds(), "several qualities"},
		{clean, thresholds(), "lists no links"},
		{"x,y\n11.501,48.1\n11.502,48.1\n11.5,48.103\n", netfile.Options{Range: 50}, "look like degrees: if they are, give --columns lon=x,lat=y"},
		{"x,y\n500,501\n501,501\n502,501\n502,502\n503,502\n0,0\n", netfile.Options{}, "placeholder"},
		{"id,x,y,alt\na,0,0,180\nb,1,0,\n", netfile.Options{Range: 1}, "read as flat"},
		{"x,y\n0,0\n5,0\n6,0\n", netfile.Options{Range: 1, Largest: true}, `2 of 3 nodes, with the source "1"`},
		{"x,y\n0,0\n5,0\n6,0\n", netfile.Options{Range: 1, Largest: true, Source: "0"}, "not in the largest component"},
		{`{"nodes": [{"id": "a"}], "reaches": [["a", "b"]]}`, netfile.Options{}, `"b", which is not among the nodes`},
		{"p edge 3 1\ne 1 4\n", netfile.Options{}, "f:2: "},
		{"p edge 999999999 0\n", netfile.Options{}, "over the limit"},
		{"graph {\na -- \n}", netfile.Options{}, "f:3: bad DOT"},
		{"graph {" + strings.Repeat("{", 200), netfile.Options{}, "nested too deeply"},
		{"graph { {" + strings.Repeat("a ", 2000) + "} -- {" + strings.Repeat("b ", 2000) + "} }", netfile.Options{}, "over 2000000 links"},
		{"graph [ node [" + strings.Repeat(" a [", 200), netfile.Options{}, "nested too deeply"},
		{`<!DOCTYPE g [<!ENTITY a "xx"><!ENTITY b "&a;&a;">]><graphml><node id="&b;"/></graphml>`, netfile.Options{}, "invalid character entity"},
		{"*.numHosts = 3\n*.host[0].mobility.initialX = 1m\n*.host[0].mobility.initialY = 1m\n", netfile.Options{Range: 1}, "2 of 3 records have no position"},
	} {
		said := ""
		c.options.Notice = func(notice string) { said += notice }
		_, err := netfile.Parse("f", []byte(c.text), c.options)
		if said += fmt.Sprint(err); !strings.Contains(said, c.says) {
			t.Errorf("%.60q: got %q, want %q", c.text, said, c.says)
		}
	}
}

func TestLinksAndGraphMLComeBackUnchanged(t *testing.T) {
	for _, c := range append(testnet.Linked(t, 20, 12), testnet.Varied(t, 10, 12)...) {
		roundTrip(t, c.Net)
		var text bytes.Buffer
		if err := netfile.WriteGraphML(&text, c.Net); err != nil {
			t.Fatal(err)
		}
		if again, err := netfile.Parse("f", text.Bytes(), netfile.Options{}); err != nil || again.Layout().Digest() != c.Net.Layout().Digest() {
			t.Errorf("%s came back changed (%v)", text.String(), err)
		}
	}
}

// A file as castbench writes it takes a quicker way, in several parts if it is large.
func TestTheQuickWayAgreesWithTheGeneralOne(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 3000, Degree: 12, Dimensions: 3, RangeRatio: 2, Connect: "largest"}, 1)
	var text bytes.Buffer
	if err := netfile.Write(&text, net.Layout()); err != nil {
		t.Fatal(err)
	}
	for _, data := range [][]byte{text.Bytes(), append([]byte(" "), text.Bytes()...)} {
		if again, err := netfile.Parse("f", data, netfile.Options{}); err != nil || again.Layout().Digest() != net.Layout().Digest() {
			t.Errorf("the network came back changed (%v)", err)
		}
	}
}

func FuzzParseLinks(f *testing.F) {
	for _, file := range linkFiles() {
		f.Add([]byte(file.text), strings.Contains(file.want, "!"))
	}
	f.Add([]byte("{\"alpha\": 2, \"source\": \"a\", \"nodes\": [\n  {\"id\": \"a\", \"x\": 0, \"y\": 0, \"range\": 1}\n]}\n"), false)
	f.Fuzz(func(t *testing.T, data []byte, graded bool) {
		var o netfile.Options
		if graded {
			o = thresholds()
		}
		if net, err := netfile.Parse("f", data, o); err == nil && net.Len() < 1000 {
			roundTrip(t, net)
		}
	})
}
