package draw_test

import (
	"encoding/xml"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results/draw"
)

// panel is how many marks of each kind a panel has.
type panel map[string]int

// drawing is what a reader sees in a picture of a schedule.
type drawing struct {
	titles []string
	panels []panel
	text   string
}

// kindOfMark knows each mark by its element, fill, stroke and whether it is dashed.
var kindOfMark = map[string]string{
	"path #d55e00 ":            "sends",
	"path #0072b2 ":            "receives",
	"path none #000000":        "jammed",
	"circle #999999 ":          "finished",
	"circle #ffffff #555555":   "waiting",
	"path #7a7ab8 ":            "asleep",
	"path #ffffff #d55e00":     "silent",
	"circle none #b00020":      "fault",
	"path none #d55e00 dashed": "interference",
}

func drawn(t *testing.T, net *network.Network, p network.Problem, s network.Schedule) (d drawing) {
	t.Helper()
	svg, err := draw.Schedule(net, p, s, "svg")
	if err != nil {
		t.Fatal(err)
	}
	var picture struct {
		Items []struct {
			XMLName xml.Name
			Fill    string `xml:"fill,attr"`
			Stroke  string `xml:"stroke,attr"`
			Dash    string `xml:"stroke-dasharray,attr"`
			Text    string `xml:",chardata"`
		} `xml:",any"`
	}
	if err := xml.Unmarshal(svg, &picture); err != nil {
		t.Fatal(err)
	}
	for _, item := range picture.Items {
		key := item.XMLName.Local + " " + item.Fill + " " + item.Stroke
		if item.Dash != "" {
			key += " dashed"
		}
		switch kind := kindOfMark[key]; {
		case strings.HasPrefix(item.Text, "slot "):
			d.titles, d.panels = append(d.titles, item.Text), append(d.panels, panel{})
		case item.XMLName.Local == "text":
			d.text += item.Text + " "
		case kind == "interference" && d.panels != nil:
			d.panels[len(d.panels)-1][kind] = 1 // The frame may cut a circle into several arcs.
		case kind != "" && d.panels != nil:
			d.panels[len(d.panels)-1][kind]++
		}
	}
	return d
}

// line has nodes 0, 1, 2, … one range apart.
func line(t *testing.T, nodes int, alpha float64) *network.Network {
	var xy []float64
	for i := range nodes {
		xy = append(xy, float64(i), 0)
	}
	return testnet.Plane(t, alpha, xy...)
}

// The expected marks were worked out by hand from the rules in docs/model.md.
func TestPanelsShowWhatTheVerifierSees(t *testing.T) {
	sleeping := line(t, 3, 1).Layout()
	sleeping.DutyCycle = &network.DutyCycle{Period: 10, Wake: [][]int32{nil, {3}, {5}}}
	// Node 2 hears node 1 at a distance of 0.2 over node 0 at 1, though both reach it.
	capture := testnet.Plane(t, 2, 0, 0, 0.8, 0, 1, 0, -0.9, 0).Layout()
	capture.SINR = &network.SINR{Exponent: 3, Threshold: 2, Margin: 2}
	capture.DutyCycle = &network.DutyCycle{Period: 2, Wake: [][]int32{nil, nil, {1}, nil}}
	for name, c := range map[string]struct {
		net      *network.Network
		problem  network.Problem
		schedule network.Schedule
		titles   []string
		panels   []panel
		says     string
	}{
		"beacons that reach each other": {
			line(t, 3, 1), network.MLBS, network.Schedule{{0, 1}, {2}},
			[]string{"slot 1: invalid", "slot 2"},
			[]panel{{"sends": 2, "receives": 1, "fault": 2}, {"sends": 1, "receives": 1, "finished": 1}},
			"has sent",
		},
		"a sender without the message": {
			line(t, 3, 1), network.IABS, network.Schedule{{1}, {0}},
			[]string{"slot 1: invalid", "slot 2: invalid"},
			[]panel{
				{"finished": 1, "silent": 1, "waiting": 1, "fault": 1},
				{"sends": 1, "receives": 1, "waiting": 1, "fault": 1},
			},
			"sends before it has the message",
		},
		"a collision that the problem allows": {
			line(t, 3, 2), "IABS", network.Schedule{{0}, {0, 1}, {1}},
			[]string{"slot 1", "slot 2", "slot 3"},
			[]panel{
				{"sends": 1, "receives": 1, "waiting": 1},
				{"sends": 2, "jammed": 1},
				{"sends": 1, "receives": 1, "finished": 1},
			},
			"informed",
		},
		"a collision that the problem forbids": {
			line(t, 3, 2), network.IFBS, network.Schedule{{0}, {0, 1}, {1}},
			[]string{"slot 1", "slot 2: invalid", "slot 3"},
			[]panel{
				{"sends": 1, "receives": 1, "waiting": 1},
				{"sends": 2, "jammed": 1, "fault": 1},
				{"sends": 1, "receives": 1, "finished": 1},
			},
			"The schedule is invalid: slot 2",
		},
		"an empty slot where nodes never sleep": {
			line(t, 2, 1), "", network.Schedule{{}, {0}},
			[]string{"slot 1: invalid", "slot 2"},
			[]panel{{"finished": 1, "waiting": 1}, {"sends": 1, "receives": 1}},
			"no node sends",
		},
		"wake slots": {
			testnet.Build(t, sleeping), network.IABS, network.Schedule{{0}, {}, {}, {0}, {}, {1}},
			[]string{"slot 1", "slot 4 (after 2 empty)", "slot 6 (after 1 empty)"},
			[]panel{
				{"sends": 1, "asleep": 2},
				{"sends": 1, "receives": 1, "asleep": 1},
				{"sends": 1, "receives": 1, "finished": 1},
			},
			"asleep",
		},
		"summed interference": {
			testnet.Build(t, capture), network.IABS, network.Schedule{{0}, {0, 1}},
			[]string{"slot 1", "slot 2"},
			[]panel{{"sends": 1, "receives": 2, "asleep": 1}, {"sends": 2, "receives": 1, "finished": 1}},
			"range",
		},
	} {
		d := drawn(t, c.net, c.problem, c.schedule)
		_, summed := c.net.SINR()
		disks := slices.ContainsFunc(d.panels, func(p panel) bool { return p["interference"] > 0 })
		if disks == summed || strings.Contains(d.text, "interference range") == summed {
			t.Errorf("%s: interference ranges are drawn: %t", name, disks)
		}
		for _, p := range d.panels {
			delete(p, "interference")
		}
		if !slices.Equal(d.titles, c.titles) || !slices.EqualFunc(d.panels, c.panels, maps.Equal) {
			t.Errorf("%s: the panels are %q with %v, want %q with %v", name, d.titles, d.panels, c.titles, c.panels)
		}
		valid := !strings.Contains(strings.Join(c.titles, ""), "invalid")
		if !strings.Contains(d.text, c.says) || strings.Contains(d.text, "invalid") == valid {
			t.Errorf("%s: the text is %q", name, d.text)
		}
	}
}

func TestEmptySlotsDoNotCountTowardsTheLimit(t *testing.T) {
	l := line(t, 2, 1).Layout()
	l.DutyCycle = &network.DutyCycle{Period: 1000, Wake: [][]int32{nil, {999}}}
	s := append(make(network.Schedule, 999), []int32{0})
	if d := drawn(t, testnet.Build(t, l), network.IABS, s); !slices.Equal(d.titles, []string{"slot 1000 (after 999 empty)"}) {
		t.Errorf("the panels are %q", d.titles)
	}
	if _, err := draw.Schedule(line(t, 2, 1), network.IABS, s, "svg"); err == nil {
		t.Error("1,000 panels were drawn")
	}
}

func TestAnUnknownProblemIsRefused(t *testing.T) {
	if _, err := draw.Schedule(line(t, 2, 1), "mlsb", network.Schedule{{0}}, "svg"); err == nil {
		t.Error("it was drawn")
	}
}

func TestANetworksTitleGivesItsChannel(t *testing.T) {
	l := line(t, 2, 3).Layout()
	l.DutyCycle = &network.DutyCycle{Period: 10, Wake: [][]int32{nil, {3, 7}}}
	l.SINR = &network.SINR{Exponent: 3, Threshold: 2, Margin: 1.5}
	svg, err := draw.Network(testnet.Build(t, l), "svg")
	for _, want := range []string{">2 nodes, 1 link, SINR with exponent 3, threshold 2 and margin 1.5, period 10 ", ">1 [3 7]<", ">0<"} {
		if err != nil || !strings.Contains(string(svg), want) {
			t.Errorf("the picture lacks %q: %v", want, err)
		}
	}
}
