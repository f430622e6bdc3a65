package netfile

import (
	"errors"
	"strings"

	"github.com/castbench/castbench/network/netfile/internal/graphs"
	"github.com/castbench/castbench/network/netfile/internal/jsonfiles"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/simulators"
	"github.com/castbench/castbench/network/netfile/internal/tables"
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
		{graphs.IsTSPLIB, graphs.ReadTSPLIB},
		{simulators.IsNS2, simulators.ReadNS2},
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
