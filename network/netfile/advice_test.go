package netfile_test

import (
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

// adviceCase is a file that draws advice, which must lead to a network.
type adviceCase struct {
	text  string
	flags string // with which it is read at first
	// follow has each flag that is advised, just as the message spells it, and after a colon the
	// value that a user would fill in for a placeholder. A flag after "no" is to be left out.
	follow []string
	want   string // the network, as relations spells it
}

func adviceCases(t *testing.T) []adviceCase {
	const (
		ab       = "positions [{a 1 2 0 5} {b 3 4 0 5}]"
		pairs    = "0 1\n0 2\n1 2\n2 3\n"
		pairsNet = "0: 0>1 0>2 1>0 1>2 2>0 2>1 2>3 3>2"
		graded   = "1 2 0.9\n2 1 0.8\n2 3 0.7\n3 2 0.1\n"
		// A thousandth of a degree of a great circle is 6371008.8 m × π / 180,000 = 111.19508 m.
		meridian = "positions [{a 0 -111.19508 0 5} {b 0 0 0 5} {c 0 111.19508 0 5}]"
		hosts    = "[General]\n*.a.mobility.initialX = 1\n*.b.mobility.initialX = 3\n*.a.mobility.initialY = 2\n*.b.mobility.initialY = 4\n"
		swapped  = `graph [ directed 1 node [ id 0 label "1" ] node [ id 1 label "0" ] edge [ source 0 target 1 ] ]`
		twoWay   = `[{"source": "a", "target": "b", "source_tq": 0.9, "target_tq": 0.8}, {"source": "b", "target": "c", "source_tq": 0.9, "target_tq": 0.1}]`
	)
	return []adviceCase{
		{"id,x,y\na,1,2\nb,3,4\n", "", []string{"--range R:5"}, ab},
		{"id,x,y\na,1,2\nb,3,4\nc,,\n", "--range 5", []string{"--skip-missing"}, ab},
		{"id,x,y,z\na,1,2,7\nb,3,4,\n", "--range 5", []string{"--skip-missing"}, "positions [{a 1 2 7 5}]"},
		{"id,x,y\n\xc1,1,2\n", "--range 5", []string{"--encoding:cp1251"}, "positions [{Б 1 2 0 5}]"},
		{"a 0 47.999\nb 0 48\nc 0 48.001\n", "--range 5", []string{"--columns lon=x,lat=y"}, meridian},
		{"n,id,X (m),y\na,7,0,47.999\nb,8,0,48\nc,9,0,48.001\n", "--range 5 --columns id=n", []string{"--columns 'id=n,lon=X (m),lat=y'"}, meridian},
		{"NODE_COORD_SECTION\na 0 47.999\nb 0 48\nc 0 48.001\n", "--range 5", []string{"--columns lon=x,lat=y"}, meridian},
		{`{"a": [0, 47.999], "b": [0, 48], "c": [0, 48.001]}`, "--range 5", []string{"--columns lon=x,lat=y"}, meridian},
		{"id,lat,lon\na,180,0\n", "--range 5", []string{"--columns lon=lat,lat=lon"}, "positions [{a 0 0 0 5}]"},
		{`{"features": [{"id": "a", "geometry": {"type": "Point", "coordinates": [1, 200]}}]}`, "--range 5", []string{"--columns x=lon,y=lat"}, "positions [{a 1 200 0 5}]"},
		{"id,x,X,y\na,1,9,2\nb,3,9,4\n", "--range 5", []string{"--columns x=x"}, ab},
		{"id,x,v\na,1,2\nb,3,4\n", "--range 5", []string{"--columns x=NAME,y=NAME:x=x,y=v"}, ab},
		{"k,p,q,r\na,1,2,5\nb,3,4,5\n", "", []string{"--columns x=NAME,y=NAME:x=p,y=q"}, ab},
		{"k,p,q\na,1,2\nb,3,4\n", "--range 5", []string{"--columns x=NAME,y=NAME:x=p,y=q"}, ab},
		{`[{"p": "a", "q": "b"}]`, "", []string{"--columns from=NAME,to=NAME:from=p,to=q"}, "a: a>b b>a"},
		{`{"t": {"u": {"p": "a", "q": "b"}}}`, "", []string{"--columns from=NAME,to=NAME:from=p,to=q"}, "a: a>b b>a"},
		{`{"nodes": ["a", "b"], "links": [{"p": "a", "q": "b"}]}`, "", []string{"--columns from=NAME,to=NAME:from=p,to=q"}, "a: a>b b>a"},
		{"tag,x,y\nu,1,2\nv,3,4\n", "--range 5", []string{"--columns:-,x,y"}, "positions [{0 1 2 0 5} {1 3 4 0 5}]"},
		{"id,x,y,when\na,9,9,2\na,1,2,1\nb,3,4,1\n", "--range 5", []string{"--columns time=NAME:time=when"}, ab},
		{"a 1 1 2\nb 1 3 4\na 1 9 9\n", "--range 5", []string{"--columns id,time,x,y"}, ab},
		{"a 0.0 1 2\nb 0.0 3 4\n", "--range 5", []string{"--columns id,time,x,y"}, ab},
		{"1 1 1.5 2\n1 2 3.5 4\n2 1 9.5 9\n2 2 9.5 9\n", "--range 5", []string{"--columns time,id,x,y"}, "positions [{1 1.5 2 0 5} {2 3.5 4 0 5}]"},
		{"t,carid,x,y\n0,7,1,2\n0,8,3,4\n1,7,9,9\n", "--range 5", []string{"--columns id=carid"}, "positions [{7 1 2 0 5} {8 3 4 0 5}]"},
		{"7 1 2\n3 4 5\n", "--range 5", []string{"--columns id,x,y"}, "positions [{7 1 2 0 5} {3 4 5 0 5}]"},
		{"a 1 2 p q r\nb 3 4 p q r\n", "--range 5", []string{"--columns id,x,y"}, ab},
		{strings.Repeat("A title\n", 9) + "a 1 2\nb 3 4\n", "--range 5", []string{"--columns id,x,y"}, ab},
		{"use strict\nuse feature\n", "", []string{"--columns from,to"}, "use: feature>use strict>use use>feature use>strict"},
		{pairs, "", []string{"--columns from,to"}, pairsNet},
		{pairs, "", []string{"--columns x,y", "--range R:5"}, "positions [{0 0 1 0 5} {1 0 2 0 5} {2 1 2 0 5} {3 2 3 0 5}]"},
		{pairs, "--range 5", []string{"--columns from,to", "no range"}, pairsNet},
		{"1 2 9\n2 1 8\n2 3 7\n3 2 1\n", "", []string{"--columns from,to,quality", "--reach-threshold Q:5"}, "1: 1>2 2>1 2>3"},
		{"1 2 x 9\n2 3 x 1\n", "--reach-threshold 5", []string{"--columns from,to,-,quality"}, "1: 1>2"},
		{graded, "", []string{"--reach-threshold Q:0.7"}, "1: 1>2 2>1 2>3"},
		{graded, "--range 5", []string{"--reach-threshold Q:0.7", "no range"}, "1: 1>2 2>1 2>3"},
		{graded, "--range 5", []string{"--columns x,y,z"}, "positions [{0 1 2 0.9 5} {1 2 1 0.8 5} {2 2 3 0.7 5} {3 3 2 0.1 5}]"},
		{graded, "--columns from,to --reach-threshold 0.7", []string{"--columns from,to,quality"}, "1: 1>2 2>1 2>3"},
		{"p,q,w\na,b,9\n", "--columns from=p,to=q --reach-threshold 5", []string{"--columns from=p,to=q,quality=w"}, "a: a>b"},
		{"from,to,v,w\na,b,1,9\n", "--reach-threshold 5", []string{"--columns quality=NAME:quality=w"}, "a: a>b"},
		{"from,to,pdr\na,b,1\na,b,0.2\nb,a,1\n", "--reach-threshold 0.7", []string{"--repeats mean"}, "a: b>a"},
		{twoWay, "", []string{"--reach-threshold Q:0.5"}, "a: a>b b>a b>c"},
		{"2 1\na 1 2\nb 3 4\na b\n", "--range 5", []string{"--columns from,to", "no range"}, "a: a>b b>a"},
		{"0 1 2 3\n1 0 1 0\n2 1 0 0\n3 0 0 0\n", "--reach-threshold 3", []string{"--columns matrix"}, "0: 0>3 3>0"},
		{"0 7 3 5\n7 0 9 0\n3 9 0 0\n5 0 0 0\n", "--reach-threshold 3", []string{"--columns id,matrix"}, "7: 3>7 7>3"},
		{"%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 2 7\n2 1 3\n", "", []string{"--reach-threshold Q:5"}, "1: 1>2"},
		{swapped, "", []string{"--columns id=id"}, "0: 0>1"},
		{strings.NewReplacer(`"1"`, `"a"`, `"0"`, `"b"`).Replace(swapped), "", []string{"--columns id=label"}, "a: a>b"},
		{"EDGE_WEIGHT_TYPE: MAN_2D\nNODE_COORD_SECTION\na 1 2\nb 3 4\n", "--range 5", []string{"--columns id,x,y"}, ab},
		{hosts + "**.communicationRange = 9\n[Config Near]\n**.communicationRange = 5\n", "", []string{"--config NAME:Near"}, ab},
		{hosts + "**.communicationRange = 5\n*.a.**.interferenceRange = 9\n**.interferenceRange = 8\n", "", []string{"--alpha A:2"}, ab},
		{`{"NODE_TYPES": [{"NAME": "n", "COUNT": 1}], "POSITIONS": [{"ID": 1, "X": 1, "Y": 2}], "CONNECTIONS": [{"NODE_TYPE": "n", "LINK_MODEL": "UDGM"}]}`, "", []string{"--range R:5"}, "positions [{1 1 2 0 5}]"},
		{`{"nodes": [{"id": "a", "x": 1, "y": 2, "wake": [1]}, {"id": "b", "x": 3, "y": 4}]}`, "--range 5", []string{"--period N:2"}, ab},
		{`{"sinr": {}, "nodes": [{"id": "a", "x": 1, "y": 2}, {"id": "b", "x": 3, "y": 4}]}`, "--range 5", []string{"--sinr-exponent 3"}, ab},
		{workbookOf(t, "x,y\n0,0", "id,x,y\na,1,2\nb,3,4"), "--range 5", []string{"--sheet NAME:S2"}, ab},
	}
}

func setFlag(t *testing.T, o *netfile.Options, flag, value string) {
	t.Helper()
	number, _ := strconv.ParseFloat(value, 64)
	texts := map[string]*string{"--columns": &o.Columns, "--encoding": &o.Encoding, "--repeats": &o.Repeats, "--sheet": &o.Sheet, "--config": &o.Config}
	numbers := map[string]*float64{"--range": &o.Range, "--alpha": &o.Alpha, "--sinr-exponent": &o.Radio.SINRExponent}
	switch {
	case texts[flag] != nil:
		*texts[flag] = strings.Trim(value, "'")
	case numbers[flag] != nil:
		*numbers[flag] = number
	case flag == "--reach-threshold":
		o.ReachThreshold = &number
	case flag == "--skip-missing":
		o.SkipMissing = true
	case flag == "--period":
		o.Radio.Period = int(number)
	case flag == "no":
		o.Range = 0
	default:
		t.Fatalf("there is no flag %s", flag)
	}
}

func parseAndListen(text string, o netfile.Options) (net *network.Network, said string) {
	o.Notice = func(notice string) { said += notice + "\n" }
	net, err := netfile.Parse("f", []byte(text), o)
	if err != nil {
		said += err.Error()
	}
	return net, said
}

func TestAdviceLeadsToTheNetwork(t *testing.T) {
	heard := ""
	for _, c := range adviceCases(t) {
		var o netfile.Options
		for pair := range slices.Chunk(strings.Fields(c.flags), 2) {
			setFlag(t, &o, pair[0], pair[1])
		}
		_, said := parseAndListen(c.text, o)
		heard += said
		for _, step := range c.follow {
			advised, filled, placeholder := strings.Cut(step, ":")
			flag, value, _ := strings.Cut(advised, " ")
			if placeholder {
				value = filled
			}
			if !strings.Contains(said, advised) && flag != "no" {
				t.Errorf("%.50q: %q does not advise %s", c.text, said, advised)
			}
			setFlag(t, &o, flag, value)
		}
		if net, said := parseAndListen(c.text, o); net == nil {
			t.Errorf("%.50q: %q leads to %q", c.text, c.follow, said)
		} else if got := strings.ReplaceAll(relations(net), "-0 ", "0 "); got != c.want {
			t.Errorf("%.50q: %q leads to %s, want %s", c.text, c.follow, got, c.want)
		}
	}
	// The exception takes five million rows to hear, and its advice is followed above.
	for _, words := range adviceInSource(t) {
		if !strings.Contains(heard, words) && !strings.Contains(words, "if its rows are links") {
			t.Errorf("no case follows the advice %q", words)
		}
	}
}

var (
	formatVerb = regexp.MustCompile(`%[.\d]*[a-z]`)
	flagName   = regexp.MustCompile(`--[a-z]{3}`)
)

// adviceInSource lists the pieces of the readers' messages that name a flag.
func adviceInSource(t *testing.T) (advice []string) {
	t.Helper()
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile(path, -1, len(source)), source, nil, 0)
		for _, kind, literal := s.Scan(); kind != token.EOF; _, kind, literal = s.Scan() {
			if text, _ := strconv.Unquote(literal); kind == token.STRING {
				advice = append(advice, formatVerb.Split(text, -1)...)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(advice, func(words string) bool { return !flagName.MatchString(words) })
}
