// Package sheettest runs a reader on small texts, for the tests of the readers.
package sheettest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/assemble"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// Reader fills a sheet from a text.
type Reader func(s *sheet.Sheet, text string) error

// Case is a text and what must come of it.
type Case struct {
	Text    string
	Columns string
	Given   sheet.Given
	Want    string // the network as Describe spells it, or "" if the text must be refused
	Says    string // in the notices or the error
}

// Threshold is the options with only a reach threshold.
func Threshold(reach float64) sheet.Given { return sheet.Given{ReachThreshold: &reach} }

// Run checks each case in a test of its own.
func Run(t *testing.T, read Reader, cases map[string]Case) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			got, said := c.read(read)
			if got != c.Want || !strings.Contains(said, c.Says) {
				t.Errorf("got %q, and it said %q\nwant %q, and %q", got, said, c.Want, c.Says)
			}
		})
	}
}

// Fuzz feeds a reader the texts that it claims, starting from those of the cases. It must
// not crash, and must give the same network or the same refusal each time.
func Fuzz(f *testing.F, claims func(text string) bool, read Reader, cases map[string]Case) {
	for _, c := range cases {
		f.Add(c.Text, c.Columns, c.Given.Range, c.Given.HasThreshold())
	}
	f.Fuzz(func(t *testing.T, text, columns string, radius float64, graded bool) {
		if !claims(text) {
			return
		}
		c := Case{Text: text, Columns: columns}
		if graded {
			c.Given = Threshold(0.5)
		}
		c.Given.Range = radius
		first, said := c.read(read)
		if second, again := c.read(read); first != second || said != again {
			t.Errorf("got %q and %q, but then %q and %q", first, said, second, again)
		}
	})
}

func (c Case) read(read Reader) (description, said string) {
	choice, err := sheet.ParseChoice(c.Columns)
	if err != nil {
		return "", err.Error()
	}
	c.Given.Choice = choice
	s := sheet.New(c.Given, func(notice string) { said += notice + "\n" })
	if err := read(s, c.Text); err != nil {
		return "", said + err.Error()
	}
	l, err := assemble.Layout(s)
	if err != nil {
		return "", said + err.Error()
	}
	return Describe(l), said
}

// Describe spells a layout of positions as "a(0,0)r5 b(3,4,1)r5", with α if it is not 2. It spells
// one of links as its nodes, a colon, and "a>b" for each reach, "a-b" for a pair of them and "a!b"
// for each jam. A star marks a source that is not the first node, and wake slots follow an @.
func Describe(l network.Layout) string {
	var words []string
	for u, n := range l.Nodes {
		word := n.ID
		if u > 0 && int32(u) == l.Source {
			word += "*"
		}
		if l.Dimensions > 0 {
			position := strings.Fields(strings.Trim(fmt.Sprint([]float64{n.X, n.Y, n.Z}[:l.Dimensions]), "[]"))
			word += "(" + strings.Join(position, ",") + ")"
		}
		if l.Links == nil {
			word += fmt.Sprint("r", n.Range)
		}
		if l.DutyCycle != nil && l.DutyCycle.Wake[u] != nil {
			word += fmt.Sprint("@", l.DutyCycle.Wake[u])
		}
		words = append(words, word)
	}
	if l.Alpha != 2 {
		words = append(words, fmt.Sprint("α", l.Alpha))
	}
	if l.Links == nil {
		return strings.Join(words, " ")
	}
	return strings.Join(words, " ") + ": " + describeLinks(l)
}

func describeLinks(l network.Layout) string {
	reaches := map[network.Link]bool{}
	for _, link := range l.Links.Reaches {
		reaches[link] = true
	}
	var words []string
	for link := range reaches {
		if back := reaches[network.Link{From: link.To, To: link.From}]; !back {
			words = append(words, l.Nodes[link.From].ID+">"+l.Nodes[link.To].ID)
		} else if link.From < link.To {
			words = append(words, l.Nodes[link.From].ID+"-"+l.Nodes[link.To].ID)
		}
	}
	for _, link := range l.Links.Jams {
		words = append(words, l.Nodes[link.From].ID+"!"+l.Nodes[link.To].ID)
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}
