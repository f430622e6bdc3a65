package netfile_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

const clean = "id,x,y\n1,0.5,1\n2,1.5,-2\n3,1000.25,3\n"

func utf16(text string, mark unicode.BOMPolicy) string {
	encoded, _ := unicode.UTF16(unicode.LittleEndian, mark).NewEncoder().String(text)
	return encoded
}

func describe(net *network.Network) string { return fmt.Sprint(net.Layout().Nodes) }

// spellings are all the same three nodes.
func spellings() map[string]string {
	return map[string]string{
		"clean":            clean,
		"bom, crlf":        "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"cr":               strings.ReplaceAll(clean, "\n", "\r"),
		"utf-16":           utf16(clean, unicode.UseBOM),
		"unmarked utf-16":  utf16(clean, unicode.IgnoreBOM),
		"windows-1252":     "id,x,y,r\xe9gion\n1,0.5,1,\xe9\n2,1.5,-2,b\n3,1000.25,3,c\n",
		"decimal commas":   "sep=;\nID;X (m);Y (m)\n1;0,5;1\n2;1,5;−2\n3;1.000,25;3\n",
		"units row, total": "id,x,y\n,[m],m\n1,0.5,1\n2,1.5,-2\n3,1000.25,3\nTotal,1002.25,2\n",
		"thousands":        "id,x,y\n1,0.5,1\n2,1.5,-2\n3,\"1,000.25\",3\n",
		"title and blanks": "Survey 12 of 2024,,\n,,\n# x and y in metres\nNode ID,pos_x,pos_y\n1,0.5,1\n\n,,\n2,1.5,-2 # moved\n#9,9,9\n3,1000.25,3\n",
		"index, reordered": ",y,note,x,id\n0,1,\"a, b\nc\",0.5,1\n1,-2,,\"1.5\",2\n2,3,5\" mast,1000.25,3\n",
		"row numbers of R": "\"id\" \"x\" \"y\"\n\"1\" 1 0.5 1\n\"2\" 2 1.5 -2\n\"3\" 3 1000.25 3\n",
		"no header":        "  1\t0.5  1\n  2\t1.5  -2\n  3\t1000.25  3\n",
		"header, comment":  "# id x [m] y [m]\n1 0.5 1\n2 1.5 -2\n3 1000.25 3\n",
		"pipes, mixed":     "mote|x (m)|y (km)\n1|0.5|0.001\n2|1.5|-0.002\n3|1000.25|0.003\n",
		"ours":             `{"nodes": [{"id": "1", "x": 0.5, "y": 1}, {"id": "2", "x": 1.5, "y": -2}, {"id": "3", "x": 1000.25, "y": 3}]}`,
		"array":            `[{"ID": 1, "X": "0.5", "Y": "1"}, /* two */ {"id": 2, "x": 1.5, "y": -2}, {"y": 3, "id": 3, "x": 1000.25},]`,
		"wrapped":          `{"size": [5, 5], "data": {"motes": [{"name": "1", "position": {"x": 0.5, "y": 1}}, {"name": "2", "position": {"x": 1.5, "y": -2}}, {"name": "3", "position": {"x": 1000.25, "y": 3}}]}}`,
		"keyed":            `{"1": {"x": 0.5, "y": 1}, "2": {"x": 1.5, "y": -2}, "3": {"x": 1000.25, "y": 3}}`,
		"keyed lists":      `{"1": [0.5, 1], "2": [1.5, -2], "3": [1000.25, 3]}`,
		"lists":            `[[1, 0.5, 1], [2, 1.5, -2], [3, 1000.25, 3]]`,
		"columns":          `{"id": [1, 2, 3], "x": [0.5, 1.5, 1000.25], "y": [1, -2, 3]}`,
		"lines":            "{\"id\": 1, \"x\": 0.5, \"y\": 1}\n{\"id\": 2, \"x\": 1.5, \"y\": -2}\n{\"id\": 3, \"x\": 1000.25, \"y\": 3}\n",
		"node-link":        `{"directed": false, "graph": {}, "nodes": [{"pos": [0.5, 1], "id": 1}, {"pos": [1.5, -2], "id": 2}, {"pos": [1000.25, 3], "id": 3}], "links": [{"source": 2, "target": 1}]}`,
		"ns-2":             "$node_(1) set X_ 0.5\n$node_(1) set Y_ 1\n$node_(1) set Z_ 0.0\n$node_(2) set X_ 1.5\n$node_(2) set Y_ -2\n$ns_ at 2.0 \"$node_(1) setdest 9 9 1\"\n$god_ set-dist 1 2 1\n$node_(3) set X_ 1000.25\n$node_(3) set Y_ 3\n",
		"tsplib":           "NAME : three\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0.5 1\n2 1.5 -2\n3 1.00025e+03 3\nEOF\n",
		"units in cells":   "id x y\n1 50 cm 1 m\n2 1.5m -2m\n3 1000.25m 0.003km\n",
		"nan":              `[{"id": 1, "x": 0.5, "y": 1, "note": "NaN"}, {"id": 2, "x": 1.5, "y": -2, "note": NaN}, {"id": 3, "x": 1000.25, "y": 3, "note": -Infinity}]`,
		"some altitudes":   "id,x,y,altitude\n1,0.5,1,180\n2,1.5,-2,\n3,1000.25,3,181\n",
		"counts":           "3 2\n1 0.5 1\n2 1.5 -2\n3 1000.25 3\n",
		"counts, links":    "3 2\n1 0.5 1\n2 1.5 -2\n3 1000.25 3\n1 2 3.2\n2 3\n",
		"trace":            "1 0.0 0.5 1\n2 0.0 1.5 -2\n1 0.5 7 7\n3 0.5 1000.25 3\n2 1.0 7 7\n",
		"trace, header":    "time,node,x,y\n9,1,7,7\n2,1,0.5,1\n2,2,1.5,-2\n2,3,1000.25,3\n",
		"ns-2, late":       strings.Repeat("$god_ set-dist 1 2 1\n", 4000) + "$node_(1) set X_ 0.5\n$node_(1) set Y_ 1\n$node_(2) set X_ 1.5\n$node_(2) set Y_ -2\n$node_(3) set X_ 1000.25\n$node_(3) set Y_ 3\n",
		"omnet++": "[General]\nnetwork = N\n[Config A]\n*.host[2].mobility.initialX = 1.5m\n*.host[2].mobility.initialY = -2m # moved\n**.host[1].mobility.initialX = 50cm\n" +
			"N.host[3].mobility.initialX = 1000.25m\n*.host[3..].mobility.initialY = 3m\n*.host[*].mobility.initialY = 1m\n[Config B]\n*.host[1].mobility.initialX = 9m\n",
		"cooja": `<?xml version="1.0"?><simconf><simulation><mote><interface_config>Position<x>0.5</x><y>1</y><z>0</z></interface_config><interface_config><id>1</id></interface_config></mote>
			<motetype><mote><interface_config><pos x="1.5" y="-2"/></interface_config><interface_config><id>2</id></interface_config></mote>
			<mote><interface_config><pos x="1000.25" y="3"/></interface_config><interface_config><id>3</id></interface_config></mote></motetype></simulation>
			<plugin><plugin_config><mote>0</mote></plugin_config></plugin></simconf>`,
	}
}

func TestSpellings(t *testing.T) {
	for name, text := range spellings() {
		net, err := netfile.Parse(name, []byte(text), netfile.Options{Range: 2})
		if err != nil {
			t.Error(err)
		} else if got := describe(net); got != "[{1 0.5 1 0 2} {2 1.5 -2 0 2} {3 1000.25 3 0 2}]" || net.Dimensions() != 2 {
			t.Errorf("%s: got %s in %dD", name, got, net.Dimensions())
		}
	}
}

func TestGuessesAndOptions(t *testing.T) {
	for _, c := range []struct {
		text         string
		options      netfile.Options
		want, notice string
	}{
		{"1 5 6\n2 7 8\n", netfile.Options{Range: 1}, "[{1 5 6 0 1} {2 7 8 0 1}]", "taken as id x y"},
		{"0.0 1 2 5.0 3 4\n0.0 5 6\n", netfile.Options{Range: 1}, "[{0 1 2 0 1} {1 5 6 0 1}]", "BonnMotion"},
		{"0.0 1 2 3 5.0 3 4 5\n0.0 5 6 7\n", netfile.Options{Range: 1}, "[{0 1 2 3 1} {1 5 6 7 1}]", "BonnMotion"},
		{"SN.numNodes = 2\nSN.node[1].xCoor = 3\nSN.node[1].yCoor = 4\n", netfile.Options{Range: 1}, "[{0 0 0 0 1} {1 3 4 0 1}]", ""},
		{"3 1\n0.5 1.5\n2.5 3.5\n4.5 5.5\n", netfile.Options{Range: 1}, "[{0 0.5 1.5 0 1} {1 2.5 3.5 0 1} {2 4.5 5.5 0 1}]", "counts the rows"},
		{"1.5 5 6\n2 7 8\n", netfile.Options{Range: 1}, "[{0 1.5 5 6 1} {1 2 7 8 1}]", "taken as x y z"},
		{"1 5 6\n2 7 8\n", netfile.Options{Range: 1, Columns: "x,y,z"}, "[{0 1 5 6 1} {1 2 7 8 1}]", ""},
		{"a,b,c,d\nu,9,1,2\n", netfile.Options{Range: 1, Columns: "id=a,x=d,y=c"}, "[{u 2 1 0 1}]", `ignored "b"`},
		{"id,x,y\n\xc1,1,2\n", netfile.Options{Range: 1, Encoding: "cp1251"}, "[{Б 1 2 0 1}]", ""},
		{"id,x,y\n\xe9é,1,2\n", netfile.Options{Range: 1}, "[{éé 1 2 0 1}]", "Windows-1252"},
		{"tag,x,y,Tx Range\nu,1,2,3\nv,4,5,6\n", netfile.Options{}, "[{u 1 2 0 3} {v 4 5 0 6}]", `ids from column "tag"`},
		{"id,x,y\nu,1,2\nv,,5\nw,NaN,1\n", netfile.Options{Range: 1, SkipMissing: true}, "[{u 1 2 0 1}]", `"v" (line 3), "w" (line 4)`},
		{`{"range": 4, "nodes": [{"x": 1, "y": 2}, {"x": 3, "y": 4, "range": 5}]}`, netfile.Options{}, "[{0 1 2 0 4} {1 3 4 0 5}]", ""},
	} {
		notices := ""
		c.options.Notice = func(notice string) { notices += notice }
		net, err := netfile.Parse("f", []byte(c.text), c.options)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if describe(net) != c.want || !strings.Contains(notices, c.notice) || c.notice == "" && notices != "" {
			t.Errorf("%q: got %s with notices %q", c.text, describe(net), notices)
		}
	}
}

func TestCoojaRanges(t *testing.T) {
	text := strings.Replace(spellings()["cooja"], "<simulation>", "<simulation><radiomedium><transmitting_range>40</transmitting_range><interference_range>60</interference_range></radiomedium>", 1)
	if net, err := netfile.Parse("f", []byte(text), netfile.Options{Source: "3"}); err != nil || net.Alpha() != 1.5 || net.Node(0).Range != 40 || net.Source() != 2 {
		t.Errorf("got %v, %v", net, err)
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"":                                                        "empty",
		"PK\x03\x04\x00\x00x":                                     "not a text file",
		"id,x,y\na,0,0\nb,3,4\n":                                  "smallest range that connects the network is 5",
		"id,x,y,range\na,0,0,1\na,3,4,1\n":                        `f:3: id "a" is repeated from line 2`,
		"id,x,y,range\na,0,0,1\nb,,4,1\n":                         `f:3: 1 of 2 records have no position`,
		"id,x,y,range\na,0,0,1\nb,1O,4,1\n":                       `f:3: x: "1O" is not a finite number`,
		"id,x,y,range\na,0,0,1\nb,inf,4,1\n":                      `f:3: x: "inf"`,
		"id,x,y,range\na,0,0,0\n":                                 `f:2: range: 0 is not positive`,
		"id,x,y\na,0,0\nb,1,5,2,5\nc,1,1\n":                       "f:3: \"b,1,5,2,5\" has 5 cells",
		"id,x,y\na,\"1,234\",0\n":                                 "decimal mark or a thousands separator",
		"id,x,y\na,0,0\n\"b,1,1\nc,2,2\n":                         "f:3: a quote opens",
		"id,x,X,y\na,0,0,0\n":                                     `both "x" and "X"`,
		"id,x,range\na,0,1\n":                                     "found no positions",
		"7 1 2\n3 4 5\n9 1 1\n":                                   "could be ids or x",
		"lat,lon\n0,0\n41,-87\n41,-87\n":                          "from the centre",
		"lat,lon\n100,0\n":                                        "not on the globe",
		"{\"nodes\": [\n{\"x\": Nil}]}":                           `f:2: bad JSON at "Nil`,
		`[{"x": 1, "y": 1, "x": 2}]`:                              `key "x" twice`,
		strings.Repeat("[", 1_000_000):                            "nested too deeply",
		"<simconf>" + strings.Repeat("<a>", 200):                  "nested too deeply",
		"<html></html>":                                           "no Cooja simulation",
		"DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n":               "DIMENSION is 2",
		`{"alpha": 0.5, "nodes": [{"x": 0, "y": 0, "range": 1}]}`: "alpha is 0.5",
		`{"source": "b", "nodes": [{"id": "a", "x": 0, "y": 0, "range": 1}]}`: `unknown source "b"`,
		`{"a": [{"x": 0, "y": 0}], "b": [{"x": 1, "y": 1}]}`:                  `both "a" and "b"`,
	} {
		if _, err := netfile.Parse("f", []byte(text), netfile.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %q", text, err, want)
		}
	}
}

func TestDegreesBecomeMetres(t *testing.T) {
	for _, c := range [][4]float64{{52.4, 13.1, 52.6, 13.7}, {-16.8, 179.9, -16.7, -179.9}} {
		lat1, lon1, lat2, lon2 := c[0]*math.Pi/180, c[1]*math.Pi/180, c[2]*math.Pi/180, c[3]*math.Pi/180
		want := 2 * 6371008.8 * math.Asin(math.Sqrt(math.Pow(math.Sin((lat2-lat1)/2), 2)+math.Cos(lat1)*math.Cos(lat2)*math.Pow(math.Sin((lon2-lon1)/2), 2)))
		for _, format := range []string{"name,Latitude (°),Longitude (°)\na,%v,%v\nb,%v,%v\n",
			`{"type": "FeatureCollection", "features": [{"id": "a", "geometry": {"type": "Point", "coordinates": [%[2]v, %[1]v]}},
				{"id": "b", "properties": {"kind": 1}, "geometry": {"type": "Point", "coordinates": [%[4]v, %[3]v]}}]}`} {
			net, err := netfile.Parse("f", fmt.Appendf(nil, format, c[0], c[1], c[2], c[3]), netfile.Options{Range: 1})
			if err != nil {
				t.Fatal(err)
			}
			if a, b := net.Node(0), net.Node(1); math.Abs(math.Hypot(a.X-b.X, a.Y-b.Y)-want) > 0.5 || b.ID != "b" || b.X < a.X || b.Y < a.Y {
				t.Errorf("got %v and %v, want them %v m apart", a, b, want)
			}
		}
	}
}

func roundTrip(t *testing.T, net *network.Network) {
	t.Helper()
	var text bytes.Buffer
	if err := netfile.Write(&text, net.Layout()); err != nil {
		t.Fatal(err)
	}
	if again, err := netfile.Parse("f", text.Bytes(), netfile.Options{}); err != nil || again.Layout().Digest() != net.Layout().Digest() {
		t.Errorf("%s came back changed (%v)", text.String(), err)
	}
}

func TestRoundTrip(t *testing.T) {
	for _, c := range testnet.Varied(t, 20, 30) {
		roundTrip(t, c.Net)
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range spellings() {
		f.Add([]byte(text), "")
	}
	f.Add([]byte("1 2 3 4\n"), "id,-,lat,lon")
	f.Add([]byte(`{"features": [{"geometry": {"type": "Point", "coordinates": [1, 2, 3]}, "properties": {"n": 1}}]}`), "id=n")
	f.Fuzz(func(t *testing.T, data []byte, columns string) {
		if net, err := netfile.Parse("f", data, netfile.Options{Range: 2, Columns: columns}); err == nil {
			roundTrip(t, net)
		}
	})
}

func FuzzParseSchedule(f *testing.F) {
	f.Add([]byte(`{"problem": "iabs", "slots": [["0"], [1, "2"]]}`))
	net := testnet.Plane(f, 2, 0, 0, 1, 0, 2, 0)
	f.Fuzz(func(t *testing.T, data []byte) {
		named, err := netfile.ParseSchedule(data)
		if s, unknown := named.Resolve(net); err == nil && unknown == nil && fmt.Sprint(netfile.IDs(net, s)) != fmt.Sprint(named.Slots) {
			t.Errorf("%v resolved to %v", named.Slots, s)
		}
	})
}
