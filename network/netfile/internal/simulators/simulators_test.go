package simulators_test

import (
	"testing"

	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/sheettest"
	"github.com/castbench/castbench/network/netfile/internal/simulators"
)

func TestCooja(t *testing.T) {
	simulation := func(medium string) string {
		return "<simconf><simulation><radiomedium>\n org.contikios.cooja.radiomediums." + medium + "</radiomedium>" +
			`<mote><pos x="1" y="2"/><id>7</id></mote></simulation></simconf>`
	}
	sheettest.Run(t, simulators.ReadCooja, map[string]sheettest.Case{
		"disks":                {Text: simulation("UDGM<transmitting_range>50</transmitting_range><interference_range>150</interference_range>"), Want: "7(1,2)r50 α3"},
		"logistic":             {Text: simulation("LogisticLoss<transmitting_range>30</transmitting_range>"), Want: "7(1,2)r30 α1"},
		"logistic, defaults":   {Text: simulation("LogisticLoss"), Want: "7(1,2)r20 α1"},
		"logistic, once disks": {Text: simulation("LogisticLoss<interference_range>60</interference_range>"), Want: "7(1,2)r20 α1"},
		"little interference":  {Text: simulation("UDGM<transmitting_range>50</transmitting_range><interference_range>0</interference_range>"), Want: "7(1,2)r50 α1", Says: "taken as 1"},
		"ray tracing":          {Text: simulation("MRM"), Given: sheet.Given{Range: 5}, Want: "7(1,2)r5", Says: "does not model its radio medium, MRM"},
	})
}

func k7Cases() map[string]sheettest.Case {
	const trace = `{"location": "yard", "node_count": 4, "channels": [11, 12]}
datetime,src,dst,channel,mean_rssi,pdr,tx_count
2031-01-01 08:00:00,0,1,11,-60,1.0,50
2031-01-01 08:00:00,1,2,11,-80,0.4,50
2031-01-01 08:00:00,,,11,-70,0.7,50
2031-01-01 08:00:05,0,1,12,-90,0.2
2031-01-01 08:00:05,1,2,,-70,0.7,50
`
	at := func(threshold float64, repeats sheet.Repeats) sheet.Given {
		return sheet.Given{ReachThreshold: &threshold, Repeats: repeats}
	}
	return map[string]sheettest.Case{
		"best":    {Text: trace, Given: at(0.6, ""), Want: "0 1 2: 0>1 1>2", Says: "skipped 1 rows"},
		"mean":    {Text: trace, Given: at(0.6, sheet.Mean), Want: "0 1 2: 0>1", Says: "counts 4 nodes, but its links name 3"},
		"last":    {Text: trace, Given: at(0.6, sheet.Last), Want: "0 1 2: 1>2"},
		"by RSSI": {Text: trace, Columns: "quality=mean_rssi", Given: at(-65, ""), Want: "0 1 2: 0>1"},
	}
}

func TestK7(t *testing.T) {
	sheettest.Run(t, simulators.ReadK7, k7Cases())
	if !simulators.IsK7(k7Cases()["best"].Text) || simulators.IsK7("{\"src\": 1, \"dst\": 2}\n{\"src\": 2, \"dst\": 3}\n") {
		t.Error("a k7 trace is not told from JSON Lines")
	}
}

func TestNS2(t *testing.T) {
	sheettest.Run(t, simulators.ReadNS2, map[string]sheettest.Case{
		"moves": {Text: "$n(0) set X_ 1\n$n(0) set Y_ 2\n$ns_ at 3.0 \"$n(0) setdest 9 9 1\"", Given: sheet.Given{Range: 5}, Want: "0(1,2)r5", Says: "ignored 1 moves"},
	})
}

func TestTOSSIM(t *testing.T) {
	sheettest.Run(t, simulators.ReadTOSSIM, map[string]sheettest.Case{
		"noise names a node": {Text: "gain 0 1 -80\ngain 1 0 -95\nnoise 2 -105 4", Given: sheettest.Threshold(-90), Want: "0 1 2: 0>1"},
	})
}

func TestBonnMotion(t *testing.T) {
	sheettest.Run(t, simulators.ReadBonnMotion, map[string]sheettest.Case{
		"first waypoints": {Text: "0.0 1 2 5.0 3 4\n0.0 5 6", Given: sheet.Given{Range: 5}, Want: "0(1,2)r5 1(5,6)r5"},
	})
}

func FuzzK7(f *testing.F) { sheettest.Fuzz(f, simulators.IsK7, simulators.ReadK7, k7Cases()) }
