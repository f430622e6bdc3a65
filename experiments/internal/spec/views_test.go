package spec

import (
	"encoding/json"
	"strings"
	"testing"
)

const viewed = `layouts: shared
algorithms: [exact, ia-maa, {name: beam, effort: [1, 2]}]
parts:
  - {name: disks, generator: {nodes: [10, 20], side: 3, alpha: [1, 2]}}
  - {name: summed, generator: {nodes: [10, 20], side: 3, sinr_exponent: 3}}
  - {name: other, generator: {nodes: 30, side: 3}}
`

func TestViewKeys(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		`tables: [{at: {alpha: 2.0, effort: [1]}}]`:           `"at":{"alpha":["2"],"effort":["1"]}`,
		`tables: [{by: links, at: {depth: 4}}]`:               `"by":["links"],"at":{"depth":["4"]}`,
		`tables: [{statistic: Median}]`:                       `"statistic":"median"`,
		`tables: [{metric: gap, of: transmissions}]`:          `"metric":"gap","of":"transmissions"`,
		`tables: [{metric: ratio, of: seconds, over: exact}]`: `"of":"seconds"`,
		`tables: [{notes: false, unit: us}]`:                  `"table":{"no_notes":true,"unit":"µs"}`,
		`tables: [{series: [arrival, optimum@summed]}]`:       `{"kind":"arrival"},{"kind":"optimum","problem":"iabs","part":"summed"}`,
		`claims: [{guarantee: ia-maa, bound: 2 * optimum}]`:   `"bound":"2 * optimum"`,

		`tables: [{at: {alpha: 3}}]`:                        `e.yaml:7: unknown value of alpha "3"`,
		`tables: [{statistic: medium}]`:                     `did you mean "median"`,
		`tables: [{kind: pairs, statistic: median}]`:        `kind: pairs is always of means`,
		`tables: [{metric: optimal, statistic: geomean}]`:   `optimal is a share of the instances`,
		`tables: [{of: transmissions}]`:                     `write metric: transmissions`,
		`tables: [{metric: gap, of: seconds}]`:              `seconds has no optimum`,
		`tables: [{series: [optimum@other]}]`:               `the part other has other layouts than disks`,
		`tables: [{part: summed, series: [optimum@disks]}]`: `the part disks has each layout several times`,
		`claims: [{guarantee: ia-maa}]`:                     `state one, as in bound: 2 * optimum`,
		`claims: [{guarantee: ia-maa, bound: 2 * optimun}]`: `did you mean "optimum"`,
		`claims: [{order: [ia-maa, optimum], bound: 2}]`:    `bound does not go with order`,
	} {
		e, err := Parse("e.yaml", []byte(viewed+text), nil)
		var got []byte
		if err == nil {
			got, err = json.Marshal(e.Plan.Presentation)
		}
		if err != nil {
			got = []byte(err.Error())
		}
		if !strings.Contains(string(got), want) {
			t.Errorf("%s\ngives %s\nwant  %s", text, got, want)
		}
	}
}
