package sheet_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

func TestNamesOfColumns(t *testing.T) {
	var c sheet.Choice
	for name, want := range map[string]sheet.Role{
		"Node ID": sheet.ID, "pos_x": sheet.X, "Northing [m]": sheet.Y, "altitude": sheet.Z, "GPS lat": sheet.Lat, "lng": sheet.Lon,
		"Tx range (km)": sheet.Range, "timestamp": sheet.Time, "wake slots": sheet.Wake, "max": sheet.Ignored, "pdr": sheet.Ignored,
	} {
		if got := c.Meaning(name).Role; got != want {
			t.Errorf("a node's %q is %v, want %v", name, got, want)
		}
	}
	for name, want := range map[string]sheet.Role{
		"src": sheet.From, "Receiver ID": sheet.To, "mean_rssi": sheet.Quality, "PRR (%)": sheet.Quality, "etx": sheet.Ignored, "weight": sheet.Ignored,
	} {
		if got := c.LinkMeaning(name).Role; got != want {
			t.Errorf("a link's %q is %v, want %v", name, got, want)
		}
	}
	if !sheet.NamesRatio("pdr") || !sheet.NamesRatio("reliability") || sheet.NamesRatio("quality") || !sheet.NamesSignal("gain") || sheet.NamesSignal("probability") {
		t.Error("ratios are not told from measures of the signal")
	}
}

func TestParseChoice(t *testing.T) {
	c, err := sheet.ParseChoice("id, -, x y")
	if err != nil || !slices.Equal(c.InOrder, []sheet.Role{sheet.ID, sheet.Ignored, sheet.X, sheet.Y}) {
		t.Errorf("got %v, %v", c, err)
	}
	for text, want := range map[string]string{"x,x": "twice", "id,x=a": "all in order", "from,x": "both from and to", "qualty=a": `"quality"`} {
		if _, err := sheet.ParseChoice(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestAdviceKeepsWhatWasChosen(t *testing.T) {
	c, _ := sheet.ParseChoice("id=mac,x=a,y=b")
	if got, want := c.Advice("lon=a", "lat=b (m)"), "--columns 'id=mac,lon=a,lat=b (m)'"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestADraftIsSilentUntilAdopted(t *testing.T) {
	var said []string
	s := sheet.New(sheet.Given{}, func(notice string) { said = append(said, notice) })
	dropped, kept := s.Draft(s.Given), s.Draft(sheet.Given{Range: 1})
	dropped.Notice("dropped")
	kept.Notice("kept")
	kept.Source = "a"
	s.Adopt(kept)
	s.Notice("later")
	if !slices.Equal(said, []string{"kept", "later"}) || s.Source != "a" || s.Given.Range != 0 {
		t.Errorf("said %q, with the source %q and the range %v", said, s.Source, s.Given.Range)
	}
}

func TestExpectCountsOnlyRecords(t *testing.T) {
	s := sheet.New(sheet.Given{}, nil)
	s.Lines = make([]int, network.MaxNodes-2)
	belowHeader := func(at int, _ string) bool { return at > 1 }
	const two = "x y\n0 0\n\n# a comment\n1 0\n"
	if err := s.Expect(two, belowHeader); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	if err := s.Expect(two+"2 0", belowHeader); err == nil {
		t.Error("one record over the limit is accepted")
	}
}
