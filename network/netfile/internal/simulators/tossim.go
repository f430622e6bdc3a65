package simulators

import (
	"fmt"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// IsTOSSIM reports whether the text lists gains as TOSSIM's LinkLayerModel does.
func IsTOSSIM(text string) bool {
	gains := false
	for _, line := range sheet.Lines(sheet.Head(text)) {
		fields := sheet.Fields(line)
		gains = gains || len(fields) == 4 && strings.EqualFold(fields[0], "gain") && number.IsMeasure(fields[3])
	}
	return gains
}

// ReadTOSSIM reads the lines "gain u v dBm". A line "noise u …" only names a node.
func ReadTOSSIM(s *sheet.Sheet, text string) error {
	links := s.StartLinks(sheet.Directed)
	gain := links.AddNamed("gain")
	if err := links.Expect(text, func(_ int, line string) bool { return line[0]|0x20 == 'g' }); err != nil {
		return err
	}
	var aside []int
	for at, line := range sheet.Lines(text) {
		fields := append(sheet.Fields(line), "")
		var err error
		switch kind := strings.ToLower(fields[0]); {
		case kind == "gain" && len(fields) > 4:
			err = links.AddLink(at, fields[1], fields[2])
			gain.Set(links.Last(), fields[3])
		case kind == "noise" && len(fields) > 2:
			err = links.AddLink(at, fields[1], fields[1])
		case len(links.Lines) == 0:
			aside = append(aside, at)
		default:
			err = textfile.At(at, fmt.Errorf(`%q is neither "gain from to dBm" nor "noise node …"`, suggest.Clip(line)))
		}
		if err != nil {
			return err
		}
	}
	s.Skipped(aside)
	return nil
}
