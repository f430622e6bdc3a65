package experiments

import (
	"fmt"
	"testing"

	"github.com/castbench/castbench/results"
)

func TestSpellingsMakeOneExperiment(t *testing.T) {
	keys := func(text string) (keys []string) {
		saved, err := results.Load(run(t, text, Options{Out: t.TempDir(), Instances: 2}).Dir)
		if err != nil {
			t.Fatal(err)
		}
		for j := range saved.Plan().Jobs() {
			keys = append(keys, j.Instance.Name+j.Algorithm.ID+j.Key())
		}
		return keys
	}
	want := keys("generator: {nodes: 10, side: 2}\nalgorithms: [ia-fam]\ntime_limit: 1m\n")
	for _, text := range []string{
		"\ufeffGenerator:\r\n  Kind: UNIFORM\r\n  Nodes: \"10\"\r\n  SIDE: [2.0]\r\n  alpha: 2\r\nAlgorithms: IA-FAM\r\ntime-limit: 60\r\n",
		"---\ntitle: r\xe9seau\ngenerator: {<<: {nodes: 10, side: 3}, side: 2}\nalgorithms: [{name: ia-fam, order: index, label: x}]\n...\n",
	} {
		if got := keys(text); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}
