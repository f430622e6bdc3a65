package netfile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/foreign"
	"github.com/castbench/castbench/network/netfile/internal/graphs"
	"github.com/castbench/castbench/network/netfile/internal/jsonfiles"
	"github.com/castbench/castbench/network/netfile/internal/omnet"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/simulators"
	"github.com/castbench/castbench/network/netfile/internal/tables"
	"github.com/castbench/castbench/network/netfile/internal/workbook"
	"github.com/castbench/castbench/network/netfile/internal/xmlfile"
)

// format is a kind of network file.
type format struct {
	matches func(text string) bool
	read    func(s *sheet.Sheet, text string) error
}

// declaredFormats say what they are in their first characters.
func declaredFormats() []format {
	return []format{
		{simulators.IsK7, simulators.ReadK7},
		{jsonfiles.Matches, jsonfiles.Read},
		{simulators.IsCooja, simulators.ReadCooja},
		{graphs.IsGraphML, graphs.ReadGraphML},
		{xmlfile.Matches, refuseXML},
		{graphs.IsMatrixMarket, graphs.ReadMatrixMarket},
	}
}

// keywordFormats are known by a typical line, which a program or a document could quote.
func keywordFormats() []format {
	return []format{
		{graphs.IsPajek, graphs.ReadPajek},
		{graphs.IsTSPLIB, graphs.ReadTSPLIB},
		{graphs.IsDOT, graphs.ReadDOT},
		{graphs.IsGML, graphs.ReadGML},
		{graphs.IsDIMACS, graphs.ReadDIMACS},
		{simulators.IsNS2, simulators.ReadNS2},
		{simulators.IsTOSSIM, simulators.ReadTOSSIM},
		{omnet.Matches, omnet.Read},
		{simulators.IsBonnMotion, simulators.ReadBonnMotion},
		{tables.IsNetworkX, tables.ReadNetworkX},
	}
}

// readInto fills the sheet from a file's unpacked content.
func readInto(s *sheet.Sheet, data []byte, o Options) (err error) {
	if workbook.Matches(data) {
		return readWorkbook(s, data, o.Sheet)
	}
	if err := foreign.Binary(data); err != nil {
		return err
	}
	if o.Sheet != "" {
		s.Notice("this is no workbook, so the name of a sheet plays no part")
	}
	if o.Encoding != "" {
		data, err = textfile.Convert(data, o.Encoding)
		if err != nil {
			return err
		}
	}
	text, err := textfile.Decode(data, s.Notice)
	if err != nil {
		return err
	}
	return readText(s, text)
}

// readText goes from the strongest evidence of what a text is to the weakest. A table
// declares nothing, so it comes last, and its reader wants evidence of its own.
func readText(s *sheet.Sheet, text string) error {
	if strings.TrimSpace(text) == "" {
		return errors.New("the file is empty")
	}
	for _, f := range declaredFormats() {
		if f.matches(text) {
			return f.read(s, text)
		}
	}
	if err := foreign.Document(text); err != nil {
		return err
	}
	for _, f := range keywordFormats() {
		if f.matches(text) {
			return f.read(s, text)
		}
	}
	if err := foreign.Syntax(text); err != nil {
		return err
	}
	return tables.Read(s, text)
}

func refuseXML(_ *sheet.Sheet, text string) error {
	return fmt.Errorf("this XML is no Cooja simulation or GraphML: it starts with <%s>, not <simconf> or <graphml>",
		suggest.Clip(xmlfile.Root(text)))
}
