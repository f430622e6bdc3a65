package graphs_test

import (
	"testing"

	"github.com/castbench/castbench/network/netfile/internal/graphs"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/sheettest"
)

var half = sheettest.Threshold(0.5)

func pajekCases() map[string]sheettest.Case {
	return map[string]sheettest.Case{
		"labels":           {Text: "% a comment\n*Network n\n*Vertices 3\n1 \"big hall\"\n2 gate\n3 \"shed\"\n*Edges\n1 2 5 c Blue\n*Arcs :1 \"likes\"\n3 2", Want: "big hall gate shed: big hall-gate shed>gate"},
		"source by number": {Text: "*Vertices 2\n1 a\n2 b\n*Edges\n1 2", Given: sheet.Given{Source: "2"}, Want: "a b*: a-b"},
		"shared labels":    {Text: "*Vertices 2\n1 a\n2 a\n*Edges\n1 2", Want: "1 2: 1-2", Says: "share a label"},
		"lists":            {Text: "*vertices 4\n*Arcslist\n1 2 3\n*Edgeslist\n3 4", Want: "1 2 3 4: 1>2 1>3 3-4"},
		"matrix":           {Text: "*Vertices 3\n*Matrix\n0 1 0\n0.0 0 2\n0 1 0", Want: "1 2 3: 1>2 2-3"},
		"two modes":        {Text: "*Vertices 3 1\n*Matrix\n0 1", Want: "1 2 3: 1-3"},
		"short matrix":     {Text: "*Vertices 2\n*Matrix\n0 1\n1", Says: "has 3 values"},
		"positions":        {Text: "*Vertices 2\n1 a 0.1 0.2 0.5 box\n2 b 0.3 0.4 0.5\n*Edges", Given: sheet.Given{Range: 1}, Want: "a(0.1,0.2)r1 b(0.3,0.4)r1"},
		"placeholders":     {Text: "*vertices 2\n1 a 0.0 0.0 ellipse\n2 b 0.0 0.0 ellipse\n*edges\n1 2 1.0", Want: "a b: a-b"},
		"weights":          {Text: "*Vertices 3\n*Arcs\n1 2 0.9\n2 3 0.1\n1 3", Columns: "quality=weight", Given: half, Want: "1 2 3: 1>2 1>3"},
		"project":          {Text: "*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1", Want: "1 2: 1-2", Says: "first network"},
		"temporal":         {Text: "*Vertices 2\n*Edges\n1 2 1 [3-5]", Says: "temporal"},
		"events":           {Text: "*Vertices 2\n*Events\nTI 1", Says: "*events"},
		"no such vertex":   {Text: "*Vertices 2\n*Edges\n1 3", Says: "3: \"3\" is not one of the vertices 1 to 2"},
		"too many":         {Text: "*Vertices 5000001", Says: "limit"},
	}
}

func matrixMarketCases() map[string]sheettest.Case {
	const banner = "%%MatrixMarket matrix "
	return map[string]sheettest.Case{
		"symmetric":        {Text: banner + "coordinate pattern symmetric\n% note\n4 4 2\n2 1\n3 2", Want: "1 2 3 4: 1-2 2-3"},
		"general":          {Text: banner + "coordinate integer general\n3 3 3\n2 1 7\n2 3 0\n3 3 1", Want: "1 2 3: 2>1", Says: "every entry other than 0"},
		"ratios":           {Text: banner + "coordinate real general\n3 3 2\n2 1 0.9\n2 3 0.1", Says: "--reach-threshold"},
		"as a list":        {Text: banner + "coordinate real general\n4 4 2\n2 1 0.9\n2 3 0.1", Given: half, Want: "2 1 3 4: 2>1"},
		"zero, in dB":      {Text: banner + "coordinate real symmetric\n3 3 2\n2 1 -70\n3 1 0", Given: sheettest.Threshold(-80), Want: "1 2 3: 1-2"},
		"by columns":       {Text: banner + "array integer general\n2 2\n0\n1\n0\n0", Want: "1 2: 2>1"},
		"a lower triangle": {Text: banner + "array real symmetric\n3 3\n0\n1\n0\n0\n1\n0", Want: "1 2 3: 1-2 2-3"},
		"cut short":        {Text: banner + "coordinate pattern general\n3 3 2\n1 2", Says: "2 entries are announced, but there are 1"},
		"not square":       {Text: banner + "coordinate pattern general\n3 2 0", Says: "square"},
		"out of range":     {Text: banner + "coordinate pattern general\n2 2 1\n0 1", Says: "from 1 to 2"},
		"complex":          {Text: banner + "coordinate complex hermitian\n2 2 0", Says: `"complex"`},
		"too many":         {Text: banner + "coordinate pattern general\n9000 9000 30000001", Says: "limit of 30000000 links"},
	}
}

func dotCases() map[string]sheettest.Case {
	return map[string]sheettest.Case{
		"arrows":         {Text: "digraph { edge [dir=back]; a -> b; b -> c [dir=forward]; c -> d [dir=both] }", Want: "a b c d: b>a b>c c-d"},
		"in a graph":     {Text: "graph { a -- b [dir=back]; b -- c }", Want: "a b c: b-c b>a"},
		"node defaults":  {Text: `graph { node [range=5]; a [pos="0,0"]; { node [range=9]; b [pos="1,0!"]; a }; c [pos="2,0"]; d [range=1, pos="3,0"] }`, Want: "a(0,0)r5 b(1,0)r9 c(2,0)r5 d(3,0)r1"},
		"joined strings": {Text: "graph { \"ga\" +\n \"te\" -- hall; \"ga\\\nte\" -- \"a + b\" }", Want: "gate hall a + b: gate-a + b gate-hall"},
		"strict":         {Text: "strict graph { a -- b [pdr=0.9]; b -- a [pdr=0.1]; b -- c [pdr=0.2]; b -- c; a -- c [pdr=1] }", Given: half, Want: "a b c: a-c"},
		"labels":         {Text: `graph { node [label="n\N"]; 1 -- 2 }`, Columns: "id=label", Want: "n1 n2: n1-n2"},
	}
}

func TestPajek(t *testing.T)        { sheettest.Run(t, graphs.ReadPajek, pajekCases()) }
func TestMatrixMarket(t *testing.T) { sheettest.Run(t, graphs.ReadMatrixMarket, matrixMarketCases()) }
func TestDOT(t *testing.T)          { sheettest.Run(t, graphs.ReadDOT, dotCases()) }

func TestGML(t *testing.T) {
	const (
		named   = `graph [ node [ id 0 label "gate" ] node [ id 1 label "hall" ] edge [ source 0 target 1 ] ]`
		swapped = `graph [ directed 1 node [ id 0 label "1" ] node [ id 1 label "0" ] edge [ source 0 target 1 ] ]`
	)
	sheettest.Run(t, graphs.ReadGML, map[string]sheettest.Case{
		"ids stay":        {Text: named, Given: sheet.Given{Source: "1"}, Want: "0 1*: 0-1"},
		"source by label": {Text: named, Given: sheet.Given{Source: "hall"}, Want: "0 1*: 0-1", Says: `whose label is "hall"`},
		"conflict":        {Text: swapped, Given: sheet.Given{Source: "0"}, Want: "1 0*: 1>0", Says: "label of one node and the id of another"},
		"ids by choice":   {Text: swapped, Columns: "id=id", Want: "0 1: 0>1"},
		"few labels":      {Text: `graph [ node [ id 0 label "1" ] node [ id 1 ] edge [ source 0 target 1 ] ]`, Want: "0 1: 0-1", Says: "go by their ids"},
		"height":          {Text: `graph [ node [ id 0 graphics [ x 1 y 2 z 3 w 9 ] ] ]`, Given: sheet.Given{Range: 1}, Want: "0(1,2,3)r1"},
	})
}

func TestGraphML(t *testing.T) {
	const nodes = `<node id="a"/><node id="b"/><node id="c"/>`
	const edges = `<graph edgedefault="undirected">` + nodes + `<edge source="a" target="b"><data key="q">0.9</data></edge><edge source="a" target="c"/></graph></graphml>`
	sheettest.Run(t, graphs.ReadGraphML, map[string]sheettest.Case{
		"for all":       {Text: `<graphml><key id="q" for="all" attr.name="pdr"><default>0.1</default></key>` + edges, Given: half, Want: "a b c: a-b"},
		"for unstated":  {Text: `<graphml><key id="q" attr.name="pdr"><default>0.1</default></key>` + edges, Given: half, Want: "a b c: a-b"},
		"for nodes":     {Text: `<graphml><key id="q" for="edge" attr.name="pdr"/><key id="r" for="node" attr.name="pdr"><default>0.1</default></key>` + edges, Given: half, Want: "a b c: a-b a-c"},
		"for the graph": {Text: `<graphml><key id="s" for="graph" attr.name="source"><default>b</default></key>` + edges, Want: "a b* c: a-b a-c"},
		"1 and 0": {Text: `<graphml><graph edgedefault="undirected">` + nodes + `<edge source="a" target="b" directed="1"/><node id="d"><graph edgedefault="directed">
			<edge source="b" target="c" directed="0"/><edge source="c" target="d"/></graph></node><edge source="d" target="a"/></graph></graphml>`, Want: "a b c d: a-d a>b b-c c>d"},
		"locator": {Text: `<graphml><graph><locator href="more.graphml"/></graph></graphml>`, Says: "locator"},
	})
}

func TestTSPLIB(t *testing.T) {
	const points = "\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nEOF"
	const want = "1(0,0)r5 2(3,4)r5"
	given := sheet.Given{Range: 5}
	sheettest.Run(t, graphs.ReadTSPLIB, map[string]sheettest.Case{
		"rounded up":   {Text: "EDGE_WEIGHT_TYPE: CEIL_2D" + points, Given: given, Want: want},
		"scaled":       {Text: "EDGE_WEIGHT_TYPE: ATT" + points, Given: given, Want: want, Says: "ATT"},
		"maximum":      {Text: "EDGE_WEIGHT_TYPE : MAX_2D" + points, Given: given, Says: "MAX_2D"},
		"all the same": {Text: "EDGE_WEIGHT_TYPE: MAN_2D" + points, Columns: "id,x,y", Given: given, Want: want},
		// 0.30 is 30 minutes, so the nodes are half a degree from their centre: 6371008.8 m × sin 0.5°.
		"minutes": {Text: "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 -0.30 0\n2 0.30 0", Given: given, Want: "1(0,-55596.834454)r5 2(0,55596.834454)r5"},
	})
}

func TestDIMACS(t *testing.T) {
	sheettest.Run(t, graphs.ReadDIMACS, map[string]sheettest.Case{
		"a lone node": {Text: "c two kinds\np edge 4 2\ne 1 2\na 3 2 7", Want: "1 2 3 4: 1-2 3>2"},
		"from 0":      {Text: "p edge 2 5\ne 0 1", Want: "0 1: 0-1", Says: "announces 5 edges"},
	})
}

func FuzzPajek(f *testing.F) { sheettest.Fuzz(f, graphs.IsPajek, graphs.ReadPajek, pajekCases()) }
func FuzzDOT(f *testing.F)   { sheettest.Fuzz(f, graphs.IsDOT, graphs.ReadDOT, dotCases()) }

func FuzzMatrixMarket(f *testing.F) {
	sheettest.Fuzz(f, graphs.IsMatrixMarket, graphs.ReadMatrixMarket, matrixMarketCases())
}
