package abbreviate

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestDistinct(t *testing.T) {
	fits := func(name string) bool { return utf8.RuneCountInString(name) <= 8 }
	for names, want := range map[string]string{
		"short other":                                                 "short other",
		"office-floor garden-wall":                                    "office-… garden-…",
		"runs/site-a runs/site-b runs/site-a":                         "…/site-a …/site-b …/site-a",
		"a-testbed-1 a-testbed-2 b-testbed-1":                         "a-t…ed-1 a-t…ed-2 b-t…ed-1",
		"networks/1/nodes.csv networks/2/nodes.csv":                   "…1/node… …2/node…",
		"aaaaaaaaa1bbbbbbbbb aaaaaaaaa2bbbbbbbbb caaaaaaaa2bbbbbbbbb": "aaa… (1) aaa… (2) caa… (3)",
		"ααααααααα1 ααααααααα2":                                       "…αααααα1 …αααααα2",
	} {
		if got := strings.Join(Distinct(strings.Fields(names), fits), " "); got != want {
			t.Errorf("%s: got %s, want %s", names, got, want)
		}
	}
}
