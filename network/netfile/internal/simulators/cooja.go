// Package simulators reads the scenario files of network simulators.
package simulators

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// IsCooja reports whether the text is XML.
func IsCooja(text string) bool { return strings.HasPrefix(strings.TrimSpace(sheet.Head(text)), "<") }

// ReadCooja reads the motes of a Cooja simulation, which stand under
// <simulation> or under their <motetype>, and the ranges of its radio medium.
func ReadCooja(s *sheet.Sheet, text string) error {
	const maxDepth = 100
	fields := map[string]*sheet.Column{"id": s.Add(sheet.ID), "x": s.Add(sheet.X), "y": s.Add(sheet.Y), "z": s.Add(sheet.Z)}
	d := xml.NewDecoder(strings.NewReader(text))
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var path []string
	var content, interference string
	inMote := func() bool { return slices.Contains(path, "mote") && !slices.Contains(path, "plugin") }
	for {
		token, err := d.Token()
		line, _ := d.InputPos()
		if errors.Is(err, io.EOF) {
			return finishCooja(s, fields, interference)
		} else if err != nil {
			return textfile.At(line, err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			name := strings.ToLower(t.Name.Local)
			switch path, content = append(path, name), ""; {
			case path[0] != "simconf":
				return textfile.At(line, fmt.Errorf("this XML is no Cooja simulation: it starts with <%s>, not <simconf>", name))
			case len(path) > maxDepth:
				return textfile.At(line, errors.New("the XML is nested too deeply"))
			case name == "mote" && inMote():
				if err := s.AddRecord(line); err != nil {
					return err
				}
			case name == "pos" && inMote():
				for _, a := range t.Attr {
					if c := fields[strings.ToLower(a.Name.Local)]; c != nil {
						c.Set(len(s.Lines)-1, strings.TrimSpace(a.Value))
					}
				}
			}
		case xml.CharData:
			content = strings.TrimSpace(string(t))
		case xml.EndElement:
			switch name := path[len(path)-1]; {
			case fields[name] != nil && inMote():
				fields[name].Set(len(s.Lines)-1, content)
			case name == "transmitting_range":
				s.CommonRange = content
			case name == "interference_range":
				interference = content
			}
			path = path[:len(path)-1]
		}
	}
}

func finishCooja(s *sheet.Sheet, fields map[string]*sheet.Column, interference string) error {
	if len(fields["id"].Cells) == 0 {
		fields["id"].Role = sheet.Ignored
	}
	defaultZ(s, fields["z"])
	if s.CommonRange == "" || interference == "" {
		return nil
	}
	reach, err := number.Setting("transmitting_range", s.CommonRange)
	if err != nil {
		return err
	}
	jam, err := number.Setting("interference_range", interference)
	if jam < reach && err == nil {
		s.Notice("its interference range is below its transmitting range, so the file's alpha is taken as 1")
	}
	if reach > 0 {
		s.Alpha = strconv.FormatFloat(max(1, jam/reach), 'g', -1, 64)
	}
	return err
}

// defaultZ puts records with no height on the ground, as the simulators do.
func defaultZ(s *sheet.Sheet, z *sheet.Column) {
	for record := range s.Lines {
		if z.Cell(record) == "" {
			z.Set(record, "0")
		}
	}
}
