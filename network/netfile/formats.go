package netfile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network/netfile/internal/graphs"
	"github.com/castbench/castbench/network/netfile/internal/jsonfiles"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/simulators"
	"github.com/castbench/castbench/network/netfile/internal/tables"
	"github.com/castbench/castbench/network/netfile/internal/xmlfile"
)

// format is a kind of network file.
type format struct {
	matches func(text string) bool
	read    func(s *sheet.Sheet, text string) error
}

// formats are tried in order. A text that matches none is read as a table.
func formats() []format {
	return []format{
		{jsonfiles.Matches, jsonfiles.Read},
		{simulators.IsCooja, simulators.ReadCooja},
		{graphs.IsGraphML, graphs.ReadGraphML},
		{xmlfile.Matches, refuseXML},
		{graphs.IsTSPLIB, graphs.ReadTSPLIB},
		{graphs.IsDOT, graphs.ReadDOT},
		{graphs.IsGML, graphs.ReadGML},
		{graphs.IsDIMACS, graphs.ReadDIMACS},
		{simulators.IsNS2, simulators.ReadNS2},
		{simulators.IsTOSSIM, simulators.ReadTOSSIM},
		{simulators.IsOMNeT, simulators.ReadOMNeT},
		{simulators.IsBonnMotion, simulators.ReadBonnMotion},
		{tables.IsNetworkX, tables.ReadNetworkX},
	}
}

// fill recognises the text's format, and reads it into the sheet.
func fill(s *sheet.Sheet, text string) error {
	if strings.TrimSpace(text) == "" {
		return errors.New("the file is empty")
	}
	for _, f := range formats() {
		if f.matches(text) {
			return f.read(s, text)
		}
	}
	return tables.Read(s, text)
}

func refuseXML(_ *sheet.Sheet, text string) error {
	return fmt.Errorf("this XML is no Cooja simulation or GraphML: it starts with <%s>, not <simconf> or <graphml>",
		suggest.Clip(xmlfile.Root(text)))
}
