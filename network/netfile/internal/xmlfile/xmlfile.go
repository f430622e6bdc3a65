// Package xmlfile walks the elements of an XML document. No entity that a
// document declares is expanded, so none can blow up.
package xmlfile

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

const maxDepth = 100

// Element is a tag, within those that enclose it. Names are in lower case.
type Element struct {
	Path []string // from the root, ending with its own name
	Line int
	// Text is the last that it holds, trimmed, and RawText the last with its blanks. They are known at its end.
	Text, RawText string
	Attributes    []xml.Attr
}

// Name is the element's own name.
func (e Element) Name() string { return e.Path[len(e.Path)-1] }

// Within reports whether it, or an element around it, has the name.
func (e Element) Within(name string) bool { return slices.Contains(e.Path, name) }

// Parent is the name of the element around it.
func (e Element) Parent() string {
	if len(e.Path) < 2 {
		return ""
	}
	return e.Path[len(e.Path)-2]
}

// Attribute returns an attribute's value, or "".
func (e Element) Attribute(name string) string {
	for _, a := range e.Attributes {
		if strings.EqualFold(a.Name.Local, name) {
			return a.Value
		}
	}
	return ""
}

// Matches reports whether the text starts as XML does.
func Matches(text string) bool { return strings.HasPrefix(strings.TrimSpace(sheet.Head(text)), "<") }

var errFound = errors.New("found")

// Root is the name of the outermost element, or "" if the text is no XML.
func Root(text string) (name string) {
	if Matches(text) {
		_ = Walk(text, func(e Element) error { // an error leaves the name empty
			name = e.Name()
			return errFound
		}, nil)
	}
	return name
}

// Walk calls start and end for each element, until one returns an error.
func Walk(text string, start, end func(Element) error) error {
	d := xml.NewDecoder(strings.NewReader(text))
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var path []string
	var open []Element
	for {
		token, err := d.Token()
		line, _ := d.InputPos()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return textfile.At(line, err)
		}
		last := len(open) - 1
		switch t := token.(type) {
		case xml.StartElement:
			if len(path) == maxDepth {
				return textfile.At(line, errors.New("the XML is nested too deeply"))
			}
			path = append(path, strings.ToLower(t.Name.Local))
			open = append(open, Element{Path: path, Line: line, Attributes: t.Attr})
			err = start(open[last+1])
		case xml.CharData:
			if last >= 0 {
				open[last].RawText = string(t)
				open[last].Text = cmp.Or(strings.TrimSpace(open[last].RawText), open[last].Text)
			}
		case xml.EndElement:
			err = end(open[last])
			open = open[:last]
			path = path[:last]
		}
		if err != nil {
			return err
		}
	}
}
