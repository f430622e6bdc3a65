package omnet_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/castbench/castbench/network/netfile/internal/omnet"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/sheettest"
)

// line places three hosts 100 m apart.
const line = `
*.host[0].mobility.initialX = 0m
*.host[1].mobility.initialX = 100m # moved
**.host[2].mobility.initialX = 0.2km
*.host[*].mobility.initialY = 0m
`

func including(files map[string]string) sheet.Given {
	return sheet.Given{Include: func(path string) (string, error) {
		if text, found := files[path]; found {
			return text, nil
		}
		return "", errors.New("there is no such file")
	}}
}

// The expected networks follow from the chapter "Configuring Simulations" of the manual.
func cases() map[string]sheettest.Case {
	const (
		all50 = "0(0,0)r50 1(100,0)r50 2(200,0)r50"
		r50   = "**.communicationRange = 50m\n"
	)
	given := sheet.Given{Range: 50}
	return map[string]sheettest.Case{
		"the first match wins": {Text: line + "*.host[2].wlan[0].radio.transmitter.communicationRange = 250m\n" + r50 + "*.host[0].**.communicationRange = 9m",
			Want: "0(0,0)r50 1(100,0)r50 2(200,0)r250"},
		"a catch-all above":    {Text: "**.initialY = 7m" + line + r50, Want: "0(0,7)r50 1(100,7)r50 2(200,7)r50"},
		"index range":          {Text: "*.host[1..].mobility.initialY = 5m" + line + "*.host[..1].**.communicationRange = 9m\n" + r50, Want: "0(0,0)r9 1(100,5)r9 2(200,5)r50"},
		"numeric range":        {Text: "*.host[{1..1}].mobility.initialY = 5m" + line + r50, Want: "0(0,0)r50 1(100,5)r50 2(200,0)r50"},
		"sets and names":       {Text: "*.a9.mobility.initialX = 1m\n*.a10.mobility.initialX = 2m\n*.c9.mobility.initialX = 3m\n*.a{10..12}.mobility.initialY = 4m\n*.{^a-b}?.mobility.initialY = 5m\n**.initial? = 0m", Given: given, Want: "a9(1,0)r50 a10(2,4)r50 c9(3,5)r50"},
		"any radio":            {Text: line + "*.*.wlan[*].radio.transmitter.communicationRange = 50m", Want: all50},
		"another node's radio": {Text: line + "**.ap.radio.communicationRange = 9m\n" + r50, Want: all50, Says: "applies to none"},
		"another network":      {Text: "[General]\nnetwork = my.Net\nOther.host[0].mobility.initialX = 9m\nNet.host[0].mobility.initialZ = 0m" + line + r50, Want: all50},
		"continued line":       {Text: line + "**.communicationRange = \\\n 50m", Want: all50},
		"one variable":         {Text: line + "**.x = ${R=50}\n**.communicationRange = ${R}m", Want: all50},
		"several values":       {Text: line + "**.communicationRange = ${50,80}m", Says: "iteration variable"},
		"overridden":           {Text: line + "**.communicationRange = ${50,80}m", Given: given, Want: all50},
		"expression":           {Text: "**.initialY = uniform(0m, 9m)" + line + r50, Says: "does not evaluate"},
		"alpha":                {Text: line + r50 + "**.interferenceRange = 75m", Want: all50 + " α1.5"},
		"two alphas":           {Text: line + r50 + "*.host[1].**.interferenceRange = 75m\n**.interferenceRange = 100m", Says: "--alpha"},
		"extends": {Text: "[General]\n**.communicationRange = 9m\n[Config Base]\n**.communicationRange = 8m\n[Config A]\nextends = Base\n[B]\nextends = Base\n" + r50 + "[Config Line]\nextends = A, B" + line,
			Want: all50, Says: `took the configuration "Line"`}, // C3 puts B before Base, which a depth-first search would not.
		"chosen":         {Text: "[General]" + line + r50 + "[Config Far]\n*.host[2].mobility.initialX = 1km", Given: sheet.Given{Config: "far"}, Want: "0(0,0)r50 1(100,0)r50 2(1000,0)r50"},
		"unknown config": {Text: "[Config Far]" + line, Given: sheet.Given{Config: "Fat"}, Says: `did you mean "Far"`},
		"unknown base":   {Text: "[Config A]\nextends = B" + line, Says: `extends names "B"`},
		"circle":         {Text: "[Config B]\nextends = A\n[Config A]\nextends = B" + line, Says: "circle"},
		"include": {Text: "[General]\ninclude sub/a.ini\n" + r50, Want: all50, // Its heading ends with it.
			Given: including(map[string]string{"sub/a.ini": "include ../b.ini\n[Config Other]\n**.communicationRange = 9m", "b.ini": line})},
		"absent include":       {Text: "[General]\ninclude a.ini" + line + r50, Given: including(nil), Says: "cannot include a.ini"},
		"includes itself":      {Text: "[General]\ninclude a.ini", Given: including(map[string]string{"a.ini": "include a.ini"}), Says: "include itself"},
		"counted, not placed":  {Text: "*.numHosts = 5" + line + "*.sink.mobility.initialX = 1m\n*.sink.mobility.initialY = 1m", Given: given, Says: "2 of 6 records have no position"},
		"counted, never named": {Text: "*.numSensors = 2" + line, Given: given, Says: `"sensor[1]"`},
		"beyond the count":     {Text: "*.numHosts = 2" + line, Given: given, Want: "0(0,0)r50 1(100,0)r50"},
		"only ranges":          {Text: "*.numHosts = 2\n*.host[0..0].mobility.initialX = 1m\n**.initialX = 2m\n**.initialY = 3m", Given: given, Want: "0(1,3)r50 1(2,3)r50"},
		"a gap":                {Text: strings.Replace(line, "[1]", "[5]", 1), Given: given, Want: "0(0,0)r50 2(200,0)r50 5(100,0)r50", Says: "6 modules at least"},
		"drawn at random":      {Text: "*.host[0].mobility.x = 1\n*.host[1].mobility.x = 2\n**.host*.mobility.y = -1", Given: given, Says: "have no position"},
		"computed":             {Text: `*.host[*].mobility.typename = "StaticGridMobility"` + line, Given: given, Says: "StaticGridMobility computes"},
		"castalia":             {Text: "[General]\ninclude ../Parameters/Castalia.ini\nSN.numNodes = 2\nSN.node[1].xCoor = 3", Given: given, Want: "0(0,0)r50 1(3,0)r50"},
		"deployment":           {Text: "SN.deployment = \"4x4\"\nSN.node[1].xCoor = 3", Says: `deployment "4x4"`},
		"no positions":         {Text: "[General]\nnetwork = Field\n*.numHosts = 9", Says: "no nodes a position"},
		"too many":             {Text: "*.numHosts = 999999999" + line, Says: "over the limit"},
	}
}

func TestRead(t *testing.T) { sheettest.Run(t, omnet.Read, cases()) }

func TestMatches(t *testing.T) {
	for name, c := range cases() {
		if !omnet.Matches(c.Text) {
			t.Errorf("%s is not recognised", name)
		}
	}
	for _, text := range []string{"self.x = 1\nself.y = 2\n", "[server]\nport = 80\n", "[General]\na 0 0\nb 1 0\nc 2 0\n"} {
		if omnet.Matches(text) {
			t.Errorf("%q is taken for OMNeT++", text)
		}
	}
}

func FuzzRead(f *testing.F) { sheettest.Fuzz(f, omnet.Matches, omnet.Read, cases()) }
