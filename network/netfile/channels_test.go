package netfile_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

func mustParse(t *testing.T, text string, o netfile.Options) *network.Network {
	t.Helper()
	net, err := netfile.Parse("f", []byte(text), o)
	if err != nil {
		t.Fatal(err)
	}
	return net
}

const sleepy = `{"period": 10, "source": "a", "sinr": {"exponent": 3, "margin": 1.5}, "nodes": [
	{"id": "a", "x": 0, "y": 0, "range": 1, "wake": [0]},
	{"id": "b", "x": 1, "y": 0, "range": 1, "wake": [7, 3]},
	{"id": "c", "x": 2, "y": 0, "range": 1}]}`

func TestChannelsAreReadAndKept(t *testing.T) {
	net := mustParse(t, sleepy, netfile.Options{})
	model, _ := net.SINR()
	// b wakes in phase 3, which is slot 4, and c is always awake.
	if net.EarliestArrival() != 5 || !slices.Equal(net.Wake(1), []int32{3, 7}) || model != (network.SINR{Exponent: 3, Threshold: 2, Margin: 1.5}) {
		t.Errorf("got the arrival %d, the wake slots %v and %+v", net.EarliestArrival(), net.Wake(1), model)
	}
	awake := mustParse(t, `{"alpha": 2, "source": "a", "period": 3, "nodes": [{"id": "a"}, {"id": "b"}], "reaches": [["a", "b"]]}`, netfile.Options{})
	for _, net := range []*network.Network{net, awake} {
		roundTrip(t, net)
		var text bytes.Buffer
		if err := netfile.WriteGraphML(&text, net); err != nil {
			t.Fatal(err)
		}
		if again := mustParse(t, text.String(), netfile.Options{}); net.Period() == 0 || again.Layout().Digest() != net.Layout().Digest() {
			t.Errorf("%s came back changed", text.String())
		}
	}
}

func TestRadioSettings(t *testing.T) {
	net := mustParse(t, sleepy, netfile.Options{Radio: network.Radio{Period: 8, SINRThreshold: 4}})
	if model, _ := net.SINR(); net.Period() != 8 || net.Wake(2) != nil || model != (network.SINR{Exponent: 3, Threshold: 4, Margin: 1.5}) {
		t.Errorf("got the period %d, the wake slots %v and %+v", net.Period(), net.Wake(2), model)
	}
	drawn := func(seed uint64) string {
		net := mustParse(t, clean, netfile.Options{Range: 1, Radio: network.Radio{Period: 1000, WakeSlots: 2}, WakeSeed: seed})
		return fmt.Sprint(net.Layout().DutyCycle.Wake)
	}
	if first := drawn(1); first != drawn(1) || first == drawn(2) || len(strings.Fields(first)) != 6 {
		t.Errorf("the seeds 1 and 2 gave %s and %s", first, drawn(2))
	}
	for text, want := range map[string]string{
		strings.Replace(sleepy, "[0]", "[10]", 1):                 "0 to 9",
		strings.Replace(sleepy, "[0]", "[]", 1):                   "could never receive",
		strings.Replace(sleepy, "10", "2.5", 1):                   "whole number",
		strings.Replace(sleepy, "}]}", "}], \"reaches\": []}", 1): "needs positions",
	} {
		if _, err := netfile.Parse("f", []byte(text), netfile.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestSchedulesKeepEmptySlots(t *testing.T) {
	net := mustParse(t, "from,to\ncaf\u00e9,b\n", netfile.Options{})
	named, err := netfile.ParseSchedule([]byte(`[[], null, ["cafe\u0301"], []]`))
	if err != nil {
		t.Fatal(err)
	}
	if s, err := named.Resolve(net); err != nil || fmt.Sprint(s) != "[[] [] [0] []]" || named.Latency != 4 {
		t.Errorf("got %v, %v", s, err)
	}
}

// Records keep their networks as castbench's JSON, in which two forms of an id may be two nodes.
func TestOwnFilesKeepTheirIDs(t *testing.T) {
	l := testnet.Plane(t, 2, 0, 0, 1, 0).Layout()
	l.Nodes[0].ID, l.Nodes[1].ID = "cafe\u0301", "caf\u00e9"
	for _, links := range []*network.Links{nil, {Reaches: []network.Link{{From: 1, To: 0}}}} {
		l.Links = links
		net, err := network.New(l)
		if err != nil {
			t.Fatal(err)
		}
		roundTrip(t, net)
	}
}

func TestDeliveryRatiosFollowTheLargestComponent(t *testing.T) {
	const text = "from,to,pdr\nx,y,1\na,b,0.6\nb,c,0.5\nb,c,0.9\nc,a,0.1\n"
	ratio, err := netfile.ParseDelivery("f", []byte(text), netfile.Options{ReachThreshold: new(0.5), Repeats: "Mean", Largest: true})
	if err != nil {
		t.Fatal(err)
	}
	if ab, bc := ratio(network.Link{From: 0, To: 1}), ratio(network.Link{From: 1, To: 2}); ab != 0.6 || bc != 0.7 {
		t.Errorf("got %v and %v", ab, bc)
	}
}

func TestEveryFormatMayBeGzipped(t *testing.T) {
	texts := spellings()
	texts["workbook"] = workbookOf(t, clean)
	for name, text := range texts {
		var packed bytes.Buffer
		w, _ := gzip.NewWriterLevel(&packed, gzip.HuffmanOnly)
		if _, err := w.Write([]byte(text)); err != nil || w.Close() != nil {
			t.Fatal("cannot pack the text")
		}
		if got := describe(mustParse(t, packed.String(), netfile.Options{Range: 2})); got != "[{1 0.5 1 0 2} {2 1.5 -2 0 2} {3 1000.25 3 0 2}]" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestIncludesStartFromTheFilesFolder(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"main.ini":  "[General]\ninclude hosts.ini\n",
		"hosts.ini": "*.a.mobility.initialX = 1m\n*.b.mobility.initialX = 2m\n**.initialY = 3m\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if net, err := netfile.Read(filepath.Join(dir, "main.ini"), netfile.Options{Range: 1}); err != nil || describe(net) != "[{a 1 3 0 1} {b 2 3 0 1}]" {
		t.Errorf("got %v, %v", net, err)
	}
}
