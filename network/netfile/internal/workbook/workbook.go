// Package workbook reads the cells of Excel workbooks (.xlsx, ECMA-376) as text.
//
// It needs only the values of cells, and it must hold a damaged or oversized
// workbook to the same limits as any other file, so it reads the parts itself.
package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/castbench/castbench/network/netfile/internal/xmlfile"
)

// Workbook is an open workbook.
type Workbook struct {
	Sheets []Sheet

	parts   map[string]*zip.File // by their names in lower case
	strings []string             // that cells share
	limit   int64                // on the size of all parts that are read, and of the text made of them
	read    int64
	written int64
}

// Sheet is a worksheet.
type Sheet struct {
	Name   string
	Hidden bool

	part string
}

// Matches reports whether the data is a zip archive, as a workbook is.
func Matches(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Open reads the list of sheets. No more than limit bytes will be unpacked.
func Open(data []byte, limit int64) (*Workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("this is not a text file, and it is damaged as a workbook or zip archive: %w", err)
	}
	w := &Workbook{parts: map[string]*zip.File{}, limit: limit}
	for _, f := range archive.File {
		w.parts[strings.ToLower(f.Name)] = f
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("this zip archive is no .xlsx workbook: unpack it, or save it as .xlsx or CSV")
	}
	worksheets, err := w.readRelationships()
	if err != nil {
		return nil, err
	}
	err = w.walk("xl/workbook.xml", skip, func(e xmlfile.Element) error {
		if part := worksheets[e.Attribute("id")]; e.Name() == "sheet" && part != "" {
			hidden := strings.HasSuffix(strings.ToLower(e.Attribute("state")), "hidden")
			w.Sheets = append(w.Sheets, Sheet{e.Attribute("name"), hidden, part})
		}
		return nil
	})
	return w, err
}

func skip(xmlfile.Element) error { return nil }

// readRelationships reads the shared strings, and returns the parts of the worksheets by their ids.
func (w *Workbook) readRelationships() (map[string]string, error) {
	worksheets := map[string]string{}
	shared := ""
	err := w.walk("xl/_rels/workbook.xml.rels", skip, func(e xmlfile.Element) error {
		part, absolute := strings.CutPrefix(e.Attribute("target"), "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		switch path.Base(e.Attribute("type")) {
		case "worksheet":
			worksheets[e.Attribute("id")] = part
		case "sharedStrings":
			shared = part
		}
		return nil
	})
	if err != nil || shared == "" {
		return worksheets, err
	}
	var item strings.Builder
	return worksheets, w.walk(shared, skip, func(e xmlfile.Element) error {
		if isText(e) {
			item.WriteString(e.RawText)
		} else if e.Name() == "si" {
			w.strings = append(w.strings, item.String())
			item.Reset()
		}
		return nil
	})
}

// isText reports whether the element is a run of a string, and no phonetic hint.
func isText(e xmlfile.Element) bool { return e.Name() == "t" && !e.Within("rph") }

// walk visits the elements of a part. Its errors name no line, which would be taken for a row.
func (w *Workbook) walk(part string, start, end func(xmlfile.Element) error) error {
	f := w.parts[strings.ToLower(part)]
	if f == nil {
		return fmt.Errorf("the workbook is damaged: it lacks %q", part)
	}
	// Package zip fails if a part is longer than it says.
	if f.UncompressedSize64 > uint64(w.limit-w.read) {
		return w.tooLarge()
	}
	w.read += int64(f.UncompressedSize64)
	var text strings.Builder
	r, err := f.Open()
	if err == nil {
		_, err = io.Copy(&text, r)
	}
	if err == nil {
		err = xmlfile.Walk(text.String(), start, end)
	}
	if err == nil || w.written > w.limit {
		return err
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("the workbook is damaged in %q: %w", part, err)
}

func (w *Workbook) tooLarge() error {
	return fmt.Errorf("once unpacked, the workbook is over the size limit of %s", humanize.IBytes(uint64(w.limit)))
}
