package xmlfile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/network/netfile/internal/xmlfile"
)

func nothing(xmlfile.Element) error { return nil }

func TestWalk(t *testing.T) {
	const text = "<?xml version=\"1.0\" encoding=\"latin1\"?>\n<A>first\n<n:b ID=\"7\"> x &amp; y </n:b>\n</A>"
	var got []string
	err := xmlfile.Walk(text, nothing, func(e xmlfile.Element) error {
		got = append(got, fmt.Sprintf("%s in %q, line %d: %q %q %q", e.Name(), e.Parent(), e.Line, e.Attribute("id"), e.Text, e.RawText))
		return nil
	})
	want := []string{`b in "a", line 3: "7" "x & y" " x & y "`, `a in "", line 2: "" "first" "\n"`}
	if err != nil || !slices.Equal(got, want) || xmlfile.Root(text) != "a" || xmlfile.Root("a,b") != "" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDamagedDocuments(t *testing.T) {
	for _, text := range []string{"<a><b></a>", "<a>", strings.Repeat("<a>", 101) + strings.Repeat("</a>", 101), `<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>`} {
		if xmlfile.Walk(text, nothing, nothing) == nil {
			t.Errorf("%.40q is accepted", text)
		}
	}
}
