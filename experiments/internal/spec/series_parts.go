package spec

import (
	"fmt"
	"strings"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/results"
)

// counterpart reads a name such as optimum@summed, which is a series of another part on
// the same layouts. It returns nil if the text names no part.
func (p *Part) counterpart(n *yamltree.Node, text string) []results.Series {
	at := strings.LastIndexByte(text, '@')
	for i := range p.siblings {
		other := &p.siblings[i]
		if at < 0 || other.Name == "" || !strings.EqualFold(other.Name, strings.TrimSpace(text[at+1:])) {
			continue
		}
		series := other.oneSeries(n, text[:at])
		if other.Name != p.Name {
			n.Fail(p.checkCounterparts(other))
			series.Part = other.Name
		}
		return []results.Series{series}
	}
	return nil
}

// checkCounterparts requires that the other part has each layout of this one just once.
func (p *Part) checkCounterparts(other *Part) error {
	count := map[uint64]int{} // by the seed of a point's first layout
	for _, pt := range other.Points {
		if pt.Generator != nil && pt.Library == nil {
			count[pt.Generator.Seed(0, 0)]++
		}
	}
	for _, pt := range p.Points {
		switch {
		case pt.Generator == nil || pt.Library != nil || count[pt.Generator.Seed(0, 0)] == 0:
			return fmt.Errorf("the part %s has other layouts than %s: give both layouts: shared, and the same "+
				"built-in generator but for alpha and the settings of wake slots or SINR", other.Name, p.Name)
		case count[pt.Generator.Seed(0, 0)] > 1:
			return fmt.Errorf("the part %s has each layout several times, so it has no one value to show beside %s: "+
				"give its radio one value of each setting", other.Name, p.Name)
		}
	}
	return nil
}
