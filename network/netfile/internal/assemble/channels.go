package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// usesWake reports whether the wake column counts, which takes a period. It sets aside
// a column or a period that is of no use alone, as other programs use these words too.
func usesWake(s *sheet.Sheet, c *chosen) bool {
	filled := c[sheet.Wake] != nil && c[sheet.Wake].Filled()
	if s.Period != "" && !filled && !s.Verbatim && s.Given.Radio.WakeSlots == 0 {
		s.Ignore("period")
		s.Period = ""
	}
	periodic := s.Period != "" || s.Given.Radio.Period != 0
	if filled && !periodic {
		s.Notice(fmt.Sprintf("ignored %q: for wake slots, give the length of their cycle with --period N",
			c[sheet.Wake].Name))
	}
	if filled && periodic && s.Given.Radio.WakeSlots != 0 {
		s.Notice("the file gives the wake slots, so none are drawn")
	}
	if !filled || !periodic {
		c[sheet.Wake] = nil
	}
	return periodic
}

// dutyCycle reads the period, and the wake slots of so many nodes, of which the first are the records.
func dutyCycle(s *sheet.Sheet, wake *sheet.Column, records []int, nodes int) (*network.DutyCycle, error) {
	cycle := &network.DutyCycle{Period: s.Given.Radio.Period, Wake: make([][]int32, nodes)}
	if cycle.Period == 0 {
		period, whole := number.Whole(s.Period)
		if !whole {
			return nil, fmt.Errorf("period is %q: it must be a whole number of slots", suggest.Clip(s.Period))
		}
		cycle.Period = period
	}
	for u, record := range records {
		phases, err := parsePhases(wake.Cell(record))
		if err != nil {
			return nil, textfile.At(s.Lines[record], fmt.Errorf("%s: %w", wake.Name, err))
		}
		cycle.Wake[u] = phases
	}
	return cycle, nil
}

// parsePhases reads a cell such as "3", "3 7", "3;7" or "[3, 7]". It returns nil for a node that is always awake.
func parsePhases(cell string) ([]int32, error) {
	if !number.Present(cell) || strings.EqualFold(cell, "always") {
		return nil, nil
	}
	phases := []int32{}
	separates := func(r rune) bool { return strings.ContainsRune(` ,;|[](){}"`, r) }
	for field := range strings.FieldsFuncSeq(cell, separates) {
		phase, whole := number.Whole(field)
		if !whole {
			return nil, fmt.Errorf("%q is no list of whole numbers, such as 3 7", suggest.Clip(cell))
		}
		phases = append(phases, int32(phase))
	}
	return phases, nil
}

// physicalModel reads the file's SINR model, if it has one.
func physicalModel(s *sheet.Sheet) (*network.SINR, error) {
	if s.SINR == nil {
		return nil, nil
	}
	if s.SINR.Exponent == "" && s.Given.Radio.SINRExponent == 0 {
		return nil, errors.New(`"sinr" has no "exponent": add one to the file, or give --sinr-exponent 3`)
	}
	const usualRatio = "2"
	exponent, exponentErr := number.Setting("sinr exponent", cmp.Or(s.SINR.Exponent, "0"))
	threshold, thresholdErr := number.Setting("sinr threshold", cmp.Or(s.SINR.Threshold, usualRatio))
	margin, marginErr := number.Setting("sinr margin", cmp.Or(s.SINR.Margin, usualRatio))
	model := &network.SINR{Exponent: exponent, Threshold: threshold, Margin: margin}
	return model, cmp.Or(exponentErr, thresholdErr, marginErr)
}
