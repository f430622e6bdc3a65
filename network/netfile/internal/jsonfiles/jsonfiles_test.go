package jsonfiles_test

import (
	"testing"

	"github.com/castbench/castbench/network/netfile/internal/jsonfiles"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/sheettest"
)

func point(crs string) string {
	return `{"crs": {"properties": {"name": "` + crs + `"}}, "features": [{"geometry": {"type": "Point", "coordinates": [3, 400]}}]}`
}

func cases() map[string]sheettest.Case {
	const (
		freifunk = `{"nodes": [{"node_id": "a"}, {"node_id": "b"}, {"node_id": "c"}], "links": [
			{"source": "a", "target": "b", "source_tq": 0.9, "target_tq": 0.8, "type": "wifi"},
			{"source": "b", "target": "c", "source_tq": 0.2, "target_tq": 0.7, "type": "wifi"}]}`
		tschSim = `{"NODE_TYPES": [{"NAME": "root", "START_ID": 1, "COUNT": 1, "POSITIONS": [{"ID": 1, "X": 0, "Y": 0}]},
			{"NAME": "leaf", "COUNT": 2, "POSITIONS": [{"ID": 2, "X": 4, "Y": 0}, {"ID": 3, "X": 7, "Y": 7}]}],
			"POSITIONS": [{"ID": 3, "X": 8, "Y": 0}], "CONNECTIONS": [{"FROM_ID": 1, "TO_ID": 2, "LINK_QUALITY": {"15": 0.9, "20": 0.3}},
			{"FROM_ID": 2, "TO_ID": 3, "LINK_QUALITY": [0.1, 0.7]}]}`
		floors = `{"site": {"floors": [{"aps": [{"info": {"sn": "a"}, "geo": {"e": 1, "n": 2}, "range": 5}]},
			{"aps": [{"info": {"sn": "b"}, "geo": {"e": 3, "n": 4}, "range": 6}, {"info": {"sn": "c"}}]}]}}`
	)
	half, five := sheettest.Threshold(0.5), sheet.Given{Range: 5}
	mean := sheet.Given{ReachThreshold: new(0.5), Repeats: sheet.Mean}
	return map[string]sheettest.Case{
		"two qualities":         {Text: freifunk, Given: half, Want: "a b c: a-b c>b"},
		"the first chosen":      {Text: freifunk, Columns: "quality=source_tq", Given: half, Want: "a b c: a-b c>b"},
		"the second chosen":     {Text: freifunk, Columns: "quality=target_tq", Given: half, Want: "a b c: a-b c>b"},
		"no threshold":          {Text: freifunk, Want: "a b c: a-b b-c", Says: "two qualities"},
		"any two qualities":     {Text: `[{"from": "a", "to": "b", "lq": 0.1, "nlq": 1}]`, Columns: "reverse=nlq", Given: half, Want: "a b: b>a"},
		"positions in types":    {Text: tschSim, Given: five, Want: "1(0,0)r5 2(4,0)r5 3(8,0)r5"},
		"the best channel":      {Text: tschSim, Given: half, Want: "1(0,0) 2(4,0) 3(8,0): 1>2 2>3"},
		"the mean channel":      {Text: tschSim, Given: mean, Want: "1(0,0) 2(4,0) 3(8,0): 1>2"},
		"counted, not placed":   {Text: `{"NODE_TYPES": [{"NAME": "n", "COUNT": 2}], "POSITIONS": [{"ID": 1, "X": 0, "Y": 0}]}`, Given: five, Says: "1 of 2 records have no position"},
		"in groups":             {Text: floors, Columns: "id=sn,x=e,y=geo.n", Given: sheet.Given{SkipMissing: true}, Want: "a(1,2)r5 b(3,4)r6"},
		"none is lost":          {Text: floors, Columns: "id=sn,x=e,y=n", Says: `have no position (a coordinate is absent, empty or NaN): "c"`},
		"keyed, with lists":     {Text: `{"v": 1, "all": {"a": {"p": {"gps": [1, 2]}}, "b": {"p": {"gps": [3, 4]}}}}`, Columns: "x=gps.1,y=gps.0", Given: five, Want: "a(2,1)r5 b(4,3)r5"},
		"beside a larger value": {Text: `{"t": [{"u": "a", "v": "b"}], "config": {"long": [{"text": "................................"}]}}`, Columns: "from=u,to=v", Want: "a b: a-b"},
		"neighbours":            {Text: `[{"id": "a", "heard": [{"id": "b", "pdr": 0.9}, {"id": "c", "pdr": 0.1}]}, {"id": "z", "heard": []}]`, Columns: "from=id,to=heard.id", Given: half, Want: "a b c z: a>b"},
		"plain neighbours":      {Text: `{"nodes": [{"n": "a", "peers": ["b", "c"]}]}`, Columns: "from=n,to=peers", Want: "a b c: a-b a-c"},
		"absent keys":           {Text: floors, Columns: "x=east,y=north", Says: `unknown column "east"`},
		"GeoJSON in degrees":    {Text: point("EPSG:4326"), Given: five, Says: "not on the globe"},
		"GeoJSON in metres":     {Text: point("EPSG:25832"), Given: five, Want: "0(3,400)r5", Says: "as lengths"},
		"a schedule":            {Text: `{"problem": "iabs", "slots": [[0, 1], [2, 3]]}`, Given: five, Says: "a schedule"},
		"directed as a number":  {Text: `{"directed": 1, "nodes": ["a", "b"], "links": [["a", "b"]]}`, Want: "a b: a>b"},
		"wake slots":            {Text: `{"range": 1, "nodes": [{"x": 0, "y": 0, "wake": [3, 7]}, {"x": 1, "y": 0}], "period": 10}`, Want: "0(0,0)r1@[3 7] 1(1,0)r1"},
		"another's period":      {Text: `{"period": "daily", "range": 1, "nodes": [{"x": 0, "y": 0}]}`, Want: "0(0,0)r1", Says: `ignored "period"`},
	}
}

func TestRead(t *testing.T) { sheettest.Run(t, jsonfiles.Read, cases()) }

func FuzzRead(f *testing.F) { sheettest.Fuzz(f, jsonfiles.Matches, jsonfiles.Read, cases()) }
