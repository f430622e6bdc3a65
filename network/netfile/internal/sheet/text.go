package sheet

import (
	"iter"
	"strings"
	"unicode"
)

// MaxRowSize bounds the text of one record.
const MaxRowSize = 1 << 20

// MaxTitle is the most lines of title that may stand above a format's own.
const MaxTitle = 10

// Head is the start of a text, by which most formats are recognised.
func Head(text string) string { return text[:min(len(text), 1<<16)] }

// IsComment reports whether a trimmed line is a comment.
func IsComment(line string) bool {
	return line != "" && (line[0] == '#' || line[0] == '%' || strings.HasPrefix(line, "//"))
}

// Lines yields the number and the trimmed text of each line that is neither
// blank nor a comment. A spreadsheet's empty cells count as blanks.
func Lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		at := 0
		for line := range strings.Lines(text) {
			at++
			line = strings.TrimSpace(strings.TrimRight(line, ",; \t\n"))
			if line != "" && !IsComment(line) && !yield(at, line) {
				return
			}
		}
	}
}

// Fields splits a line at blanks, or at whatever separator a spreadsheet has put there.
func Fields(line string) []string {
	fields := strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == ';' || r == '|' })
	if len(fields) == 1 {
		fields = strings.Split(fields[0], ",")
	}
	for i, field := range fields {
		fields[i] = strings.Trim(field, `",`)
	}
	return fields
}

// Opens reports whether one of the text's first Lines passes the test.
func Opens(text string, test func(line string) bool) bool {
	count := 0
	for _, line := range Lines(text) {
		count++
		if count > MaxTitle || len(line) > MaxRowSize {
			return false
		}
		if test(line) {
			return true
		}
	}
	return false
}

// IsTitle reports whether the text is short enough to be the title above a format's own lines.
func IsTitle(text string) bool {
	count := 0
	for range Lines(text) {
		count++
	}
	return count <= MaxTitle
}
