package main

import (
	"io"
	"os"
	"strconv"

	"golang.org/x/term"
)

// Width is the terminal's number of columns, or 0 if the output goes to a pipe or a file.
func (s *stickyWriter) Width() int { return terminalWidth(s.w) }

func terminalWidth(w io.Writer) int {
	f, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
		return width
	}
	// A serial line, or a terminal that a program has made, may have no size.
	if width, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && width > 0 {
		return width
	}
	return 80
}
