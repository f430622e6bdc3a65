package assemble_test

import (
	"maps"
	"strings"
	"testing"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/assemble"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/sheettest"
)

// fill is the simplest reader: cells between commas under a header, and perhaps links after a blank line.
func fill(s *sheet.Sheet, text string) error {
	for part := range strings.SplitSeq(text, "\n\n") {
		lines := strings.Split(part, "\n")
		names := strings.Split(lines[0], ",")
		table := &s.Table
		if s.Given.NamesEnds(names) {
			s.StartLinks(sheet.Unstated).Measured = true
			table = &s.Links.Table
		}
		for i, line := range lines[1:] {
			if err := table.AddRecord(i + 2); err != nil {
				return err
			}
			for k, cell := range strings.Split(line, ",") {
				if err := table.Put(i, names[k], cell); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func TestThresholds(t *testing.T) {
	const repeated = "from,to,pdr\na,b,0.2\na,b,1\na,b,0.3\nb,c,0.8\nb,c,NA\nb,c,1"
	repeats := func(reach float64, how sheet.Repeats) sheet.Given {
		return sheet.Given{ReachThreshold: &reach, Repeats: how}
	}
	sheettest.Run(t, fill, map[string]sheettest.Case{
		"both include their own value": {Text: "from,to,rssi\na,b,-80\na,c,-80.01\na,d,-90\na,e,-90.01",
			Given: sheet.Given{ReachThreshold: new(-80.0), JamThreshold: new(-90.0)}, Want: "a b c d e: a!c a!d a>b"},
		"they may be equal":   {Text: "from,to,rssi\na,b,-80", Given: sheet.Given{ReachThreshold: new(-80.0), JamThreshold: new(-80.0)}, Want: "a b: a>b"},
		"the best repeat":     {Text: repeated, Given: repeats(1, ""), Want: "a b c: a>b b>c", Says: "--repeats mean"},
		"the last repeat":     {Text: repeated, Given: repeats(0.31, sheet.Last), Want: "a b c: b>c"},
		"at the mean":         {Text: repeated, Given: repeats(0.5, sheet.Mean), Want: "a b c: a>b b>c"},
		"above the mean":      {Text: repeated, Given: repeats(0.501, sheet.Mean), Want: "a b c: b>c"},
		"unknown is not zero": {Text: repeated, Given: repeats(0.9, sheet.Mean), Want: "a b c: b>c"},
		"no rounding error":   {Text: "from,to,pdr" + strings.Repeat("\na,b,0.1", 7), Given: repeats(0.1, sheet.Mean), Want: "a b: a>b"},
		"advice by the mean":  {Text: repeated, Given: sheet.Given{Repeats: sheet.Mean}, Says: "from 0.5 to 0.9, and the source \"a\" covers the network at thresholds up to 0.5"},
	})
}

func TestIDs(t *testing.T) {
	const composed, decomposed = "caf\u00e9", "cafe\u0301"
	sheettest.Run(t, fill, map[string]sheettest.Case{
		"two forms, the first stays": {Text: "from,to\na," + decomposed + "\n" + composed + ",b", Given: sheet.Given{Source: composed},
			Want: "a " + decomposed + "* b: a-" + decomposed + " " + decomposed + "-b"},
		"two forms, listed twice": {Text: "id,x,y,r\n" + composed + ",0,0,1\n" + decomposed + ",1,0,1", Says: "is repeated"},
		"two cases":               {Text: "from,to\nGate,hall\nhall,GATE", Want: "Gate hall GATE: Gate-hall hall-GATE", Says: `"Gate" and "GATE" differ only in letter case`},
		"two cases, placed":       {Text: "id,x,y,r\na,0,0,1\nA,1,0,1", Want: "a(0,0)r1 A(1,0)r1", Says: "letter case"},
		"not listed":              {Text: "id\na\nb\n\nfrom,to\na,c", Want: "a b c: a-c", Says: `lacks 1 of the ids that its links name, such as "c"`},
		"source by its label":     {Text: "id,label,x,y,r\n1,a,0,0,1\n2,b,1,0,1", Given: sheet.Given{Source: "b"}, Want: "1(0,0)r1 2*(1,0)r1"},
		"a label of two nodes":    {Text: "id,label,x,y,r\n1,b,0,0,1\n2,b,1,0,1", Given: sheet.Given{Source: "b"}, Says: "unknown source"},
	})
}

func TestUnitsAndWakeSlots(t *testing.T) {
	periodic := sheet.Given{Range: 1, Radio: network.Radio{Period: 5}, SkipMissing: true}
	sheettest.Run(t, fill, map[string]sheettest.Case{
		"mixed units":     {Text: "x (ft),y (km),range (m)\n1000,2,50cm", Want: "0(304.8,2000)r0.5"}, // The foot is 0.3048 m by definition.
		"one unit":        {Text: "x (ft),y (ft),range\n1000,2,5", Want: "0(1000,2)r5"},
		"after a skip":    {Text: "id,x,y,wake\na,,,1\nb,0,0,2.0\nc,1,0,3;4", Given: periodic, Want: "b(0,0)r1@[2] c(1,0)r1@[3 4]"},
		"on links":        {Text: "id,wake\na,1\nb,\n\nfrom,to\na,b", Given: sheet.Given{Radio: periodic.Radio}, Want: "a@[1] b: a-b"},
		"no whole number": {Text: "x,y,wake\n0,0,1.5", Given: periodic, Says: "2: wake: \"1.5\" is no list"},
		"an empty column": {Text: "x,y,h\n0,0,", Columns: "z=h", Says: "it is empty"},
	})
}

// Nine degrees of a great circle are 1,000.8 km, and their chord is 999.7 km.
func TestTheLimitOnSpread(t *testing.T) {
	sheettest.Run(t, fill, map[string]sheettest.Case{
		"within": {Text: "lat,lon\n-9,0\n9,0", Says: "has no range"},
		"beyond": {Text: "lat,lon\n-9.01,0\n9.01,0", Says: "over 1000 km from the centre"},
	})
}

func TestDelivery(t *testing.T) {
	for _, c := range []struct {
		text, columns string
		want          float64 // of the link from a to b, or 0 for a refusal
	}{
		{"from,to,quality\na,b,0.25", "", 0.25},
		{"from,to,pdr\na,b,25", "", 0.25},
		{"from,to,quality\na,b,0.5%", "", 0.005},
		{"from,to,rssi,pdr\na,b,-70,0.25", "quality=rssi", 0.25},
		{"from,to,quality\na,b,25", "", 0},
		{"from,to,lqi\na,b,1", "", 0},
		{"from,to\na,b", "", 0},
		{"x,y\n0,0", "", 0},
	} {
		choice, _ := sheet.ParseChoice(c.columns)
		s := sheet.New(sheet.Given{Choice: choice, ReachThreshold: new(-90.0)}, func(string) {})
		if err := fill(s, c.text); err != nil {
			t.Fatal(err)
		}
		got, err := assemble.Delivery(s)
		if (err != nil) != (c.want == 0) || err == nil && !maps.Equal(got, map[[2]string]float64{{"a", "b"}: c.want}) {
			t.Errorf("%q: got %v, %v, want %v", c.text, got, err, c.want)
		}
	}
}
