// Package graphs reads the formats of graph libraries and benchmark collections.
package graphs

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/tables"
)

var tspStart = regexp.MustCompile(`(?im)^\s*((NODE_COORD|DISPLAY_DATA|EDGE_DATA|TOUR)_SECTION|EDGE_WEIGHT_TYPE\s*:)`)

// IsTSPLIB reports whether the text has one of TSPLIB's keywords.
func IsTSPLIB(text string) bool { return tspStart.MatchString(sheet.Head(text)) }

// ReadTSPLIB reads the coordinates of a TSPLIB instance.
func ReadTSPLIB(s *sheet.Sheet, text string) error {
	columns := []*sheet.Column{s.Add(sheet.ID), s.Add(sheet.X), s.Add(sheet.Y), s.Add(sheet.Z)}
	specification := map[string]string{}
	inSection := false
	lineNumber := 0
	for line := range strings.Lines(text) {
		lineNumber++
		line = strings.TrimSpace(line)
		mayBeKeyword := !inSection || strings.Contains(line, ":") || !strings.ContainsAny(line, " \t")
		switch {
		case line == "" || line[0] == '#':
		case unicode.IsLetter(rune(line[0])) && mayBeKeyword:
			key, value, _ := strings.Cut(strings.ToUpper(line), ":")
			key = strings.TrimSpace(key)
			if key == "DIMENSION" || key == "EDGE_WEIGHT_TYPE" {
				specification[key] = strings.TrimSpace(value)
			}
			inSection = key == "NODE_COORD_SECTION" || key == "DISPLAY_DATA_SECTION" && len(s.Lines) == 0
		case inSection:
			if err := tables.AddLine(s, lineNumber, line, columns); err != nil {
				return err
			}
		}
	}
	if len(s.Lines) == 0 {
		return errors.New("this TSPLIB file has no coordinates: it needs a NODE_COORD_SECTION")
	}
	if stated := specification["DIMENSION"]; stated != "" && stated != strconv.Itoa(len(s.Lines)) {
		return fmt.Errorf("DIMENSION is %s, but there are %d nodes", stated, len(s.Lines))
	}
	return applyMetric(s, specification["EDGE_WEIGHT_TYPE"], columns[1], columns[2])
}

// applyMetric interprets the coordinates by the EDGE_WEIGHT_TYPE, as Reinelt's "TSPLIB 95"
// defines it, but without its rounding of distances to whole numbers.
func applyMetric(s *sheet.Sheet, metric string, first, second *sheet.Column) error {
	switch metric {
	case "", "EUC_2D", "EUC_3D", "CEIL_2D":
	case "GEO", "GEOM":
		first.Role, first.Name = sheet.Lat, "lat"
		second.Role, second.Name = sheet.Lon, "lon"
		if metric == "GEO" {
			toDegrees(first.Cells)
			toDegrees(second.Cells)
		}
	case "ATT":
		s.Notice("the range is in the unit of the coordinates, in which a length is √10 times TSPLIB's ATT distance")
	case "EXPLICIT":
		s.Notice("ignored its EXPLICIT distances: the links follow from its coordinates, which are only for display")
	default:
		if !s.Given.Names(sheet.X) {
			return fmt.Errorf("its EDGE_WEIGHT_TYPE is %s, but castbench measures straight lines: "+
				"to take the coordinates as points all the same, give --columns id,x,y", suggest.Clip(metric))
		}
	}
	return nil
}

// toDegrees converts TSPLIB's DDD.MM, degrees and minutes.
func toDegrees(cells []string) {
	for i, cell := range cells {
		if v, ok := number.Simple(cell); ok {
			degrees, minutes := math.Modf(v)
			cells[i] = strconv.FormatFloat(degrees+minutes*100/60, 'f', -1, 64)
		}
	}
}
