package simulators

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/tables"
)

var k7Start = regexp.MustCompile(`(?i)\A\s*(\{.*\})[ \t,;]*\n\s*[^\n{\[]*\bsrc\b[^\n{]*\bdst\b`)

// IsK7 reports whether the text is a k7 connectivity trace: a line of JSON above a table of measured links.
func IsK7(text string) bool {
	m := k7Start.FindStringSubmatch(sheet.Head(text))
	return m != nil && json.Valid([]byte(m[1]))
}

// ReadK7 reads the measurements of all times and channels. A row without a source or a
// destination sums up several links, and is left out.
func ReadK7(s *sheet.Sheet, text string) error {
	header := k7Start.FindStringSubmatchIndex(sheet.Head(text))[2:4]
	stated := int(gjson.Get(text[header[0]:header[1]], "node_count").Int())
	if err := tables.Read(s, text[:header[0]]+text[header[1]:]); err != nil {
		return err
	}
	if s.Links == nil {
		return errors.New("this k7 trace has no measurements of links")
	}
	ends := slices.DeleteFunc(slices.Clone(s.Links.Columns), func(c *sheet.Column) bool {
		return c.Role != sheet.From && c.Role != sheet.To
	})
	ids := map[string]bool{}
	var kept []int
	for record := range s.Links.Lines {
		if slices.ContainsFunc(ends, func(c *sheet.Column) bool { return c.Cell(record) == "" }) {
			continue
		}
		kept = append(kept, record)
		for _, c := range ends {
			ids[strings.TrimSuffix(c.Cell(record), ".0")] = true
		}
	}
	if summaries := len(s.Links.Lines) - len(kept); summaries > 0 {
		s.Notice(fmt.Sprintf("skipped %d rows without a src or dst, which sum up several links", summaries))
		s.Links.Keep(kept)
	}
	if stated > 0 && stated != len(ids) {
		s.Notice(fmt.Sprintf("its header counts %d nodes, but its links name %d", stated, len(ids)))
	}
	return nil
}
