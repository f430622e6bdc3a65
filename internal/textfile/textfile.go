// Package textfile reads text files however they were saved.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/dustin/go-humanize"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Load reads a file, or standard input if the path is "-", of at most limit bytes.
func Load(path string, limit int64) ([]byte, error) {
	f := os.Stdin
	if path != "-" {
		var err error
		if f, err = os.Open(path); err != nil {
			return nil, err
		}
		defer func() { _ = f.Close() }()
	}
	tooLarge := fmt.Errorf("%s: the file is over the size limit of %s", path, humanize.IBytes(uint64(limit)))
	var data bytes.Buffer
	if info, err := f.Stat(); err == nil {
		if info.Size() > limit {
			return nil, tooLarge
		}
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	size, err := data.ReadFrom(io.LimitReader(f, limit+1))
	if size > limit {
		return nil, tooLarge
	}
	return data.Bytes(), err
}

// Decode returns the text as UTF-8 with "\n" line ends and no byte-order mark.
// Bytes that are not Unicode are a guess, which it tells notice of.
func Decode(data []byte, notice func(string)) (string, error) {
	if enc := unicodeEncoding(data); enc != nil {
		var err error
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	text := strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x00\x1a")
	if strings.Contains(text, "\x00") {
		return "", errors.New("this is not a text file: unpack it, or export it as CSV or JSON")
	}
	if !utf8.ValidString(text) {
		notice("not UTF-8, so read as Windows-1252; " +
			"if letters come out wrong, save it as UTF-8 or give a network's --encoding")
		text = fromWindows1252(text)
	}
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, nil
}

// fromWindows1252 decodes the bytes that are no part of a UTF-8 character, so a
// file that was edited in both encodings comes out right too.
func fromWindows1252(text string) string {
	var out strings.Builder
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(r)) {
			r = charmap.Windows1252.DecodeByte(text[i])
		}
		out.WriteRune(r)
	}
	return out.String()
}

// Convert turns text in a named encoding, such as windows-1251 or gbk, into UTF-8.
func Convert(data []byte, name string) ([]byte, error) {
	enc, err := htmlindex.Get(name)
	if err != nil {
		return nil, fmt.Errorf("unknown encoding %q: give a name such as windows-1251, shift_jis or gbk", name)
	}
	return enc.NewDecoder().Bytes(data)
}

// unicodeEncoding recognises UTF-16 and UTF-32 by their marks, and unmarked
// UTF-16 by its zero bytes.
func unicodeEncoding(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	var zeros [2]int
	sample := data[:min(len(data), 400)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zeros[1] > len(sample)/4 && zeros[0] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0] > len(sample)/4 && zeros[1] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// Error is a mistake in a file.
type Error struct {
	File string
	Line int // from 1; 0 if no one line is at fault
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// At marks an error with its line, unless it is nil.
func At(line int, err error) error {
	if err == nil {
		return nil
	}
	return &Error{Line: line, Err: err}
}

// In marks an error with its file, unless it is nil.
func In(file string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*Error](err); ok && e.File == "" {
		return &Error{file, e.Line, e.Err}
	}
	return &Error{File: file, Err: err}
}
