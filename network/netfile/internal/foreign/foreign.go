// Package foreign recognises files that are no networks, so that they are refused
// by name and never reach a reader that might make something of them.
package foreign

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// Binary refuses data that starts as a known binary format does.
func Binary(data []byte) error {
	const unpack, export = "unpack it first", "save the network as CSV or .xlsx"
	for _, f := range []struct {
		offset              int
		magic, name, advice string
	}{
		{0, "\xd0\xcf\x11\xe0", "an old (.xls) or encrypted Office file", export},
		{0, "%PDF-", "a PDF document", export},
		{0, "\x89PNG", "an image", export},
		{0, "\xff\xd8\xff", "an image", export},
		{0, "MATLAB 5.0 MAT-file", "a MATLAB .mat file", "save the table with writematrix"},
		{0, "MATLAB 7.3 MAT-file", "a MATLAB .mat file", "save the table with writematrix"},
		{0, "\x93NUMPY", "a NumPy .npy file", "save the table with numpy.savetxt"},
		{0, "\x89HDF", "an HDF5 file", export},
		{0, "SQLite format 3\x00", "an SQLite database", export},
		{4, "1AY&SY", "packed with bzip2", unpack},
		{0, "\xfd7zXZ\x00", "packed with xz", unpack},
		{0, "\x28\xb5\x2f\xfd", "packed with zstd", unpack},
		{0, "7z\xbc\xaf", "a 7z archive", unpack},
		{0, "\x1f\x8b", "gzipped twice", unpack},
		{257, "ustar\x00", "a tar archive", unpack},
		{257, "ustar  \x00", "a tar archive", unpack},
	} {
		if len(data) > f.offset && bytes.HasPrefix(data[f.offset:], []byte(f.magic)) {
			return fmt.Errorf("this is not a text file, but %s: %s", f.name, f.advice)
		}
	}
	return nil
}

// syntax is a kind of text, and the lines that are typical of it.
type syntax struct {
	name string
	line *regexp.Regexp
}

// sampleLines is how many lines are searched for the marks of a document, and longestLine how much of each.
const (
	sampleLines = 300
	longestLine = 400
)

// documents have lines that no network file has.
var documents = sync.OnceValue(func() []syntax {
	return []syntax{
		{"Go source code", regexp.MustCompile(`^(package \w+$|import [("]|func .*[({]|type \w+ (struct|interface)\b)`)},
		{"Python source code", regexp.MustCompile(
			`^(import \w[\w.]*( as \w+)?$|from [\w.]+ import |def \w+\(|class \w+[(:]|(for .* in|if|with) .*:$)`)},
		{"C or C++ source code", regexp.MustCompile(`^(#include ?[<"]|(int|void) \w+\(|using namespace )`)},
		{"JavaScript source code", regexp.MustCompile(`^((const|let|var) \w+ = |function \w+\(.*\{$)`)},
		{"MATLAB source code", regexp.MustCompile(`^(function .*[=(]|end;?$|for \w+ ?= ?.*:|clear( all)?;|clc\b)`)},
		{"a LaTeX document", regexp.MustCompile(`^\\(documentclass|usepackage|begin|end|newcommand|def)\b`)},
		{"a Markdown document", regexp.MustCompile("^(```|~~~\\w*$)")},
	}
})

// script matches the first line of a script, and ns2Script that of an ns-2 scenario.
var (
	script    = regexp.MustCompile(`\A#! ?/`)
	ns2Script = regexp.MustCompile(`\A.*\b(ns|o?tclsh[\d.]*|wish)\b`)
)

// Document refuses source code and documents, which may quote a network without being one.
func Document(text string) error {
	// One such line could be a title, or a link between nodes called "import" and "export".
	const enough = 2
	head := sheet.Head(text)
	hits := map[string]int{}
	seen := 0
	for line := range strings.Lines(head) {
		if seen++; seen > sampleLines {
			break
		}
		line = strings.TrimSpace(line[:min(len(line), longestLine)])
		if line == "" || line[0] != '#' && line[0] < 'A' || strings.Count(line, ",") > 1 && isPlainRow(line) {
			continue
		}
		for _, s := range documents() {
			if s.line.MatchString(line) {
				if hits[s.name]++; hits[s.name] == enough {
					return refusal(s.name)
				}
			}
		}
	}
	switch {
	case strings.Count(head, "\n```") >= enough:
		return refusal("a Markdown document")
	case script.MatchString(head) && !ns2Script.MatchString(head):
		return refusal("a script")
	}
	return nil
}

// lineSyntaxes could be split into cells, but most of their lines show that they are no table.
var lineSyntaxes = sync.OnceValue(func() []syntax {
	const (
		level = `\[?(TRACE|DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|FATAL|CRITICAL)\b`
		clock = `\[?([\d/-]+[ T]|\w{3} +\d+ )?\d\d?:\d\d[\d:.,Z+]*\]?`
	)
	return []syntax{
		{"a log", regexp.MustCompile(
			`^(` + clock + `\s+(\S+ +){0,2})?` + level + `[\]: ]|^` + clock + ` +(\S+ +)?\S+: `)},
		{"source code", regexp.MustCompile(`^(\w+ )?[\w.]+\(.*\)[;:{ ]*$|^[^\s,;=]+ *[:+]?=.*;$|^[{}][;,)]*$`)},
		{"a file of settings (key = value)", regexp.MustCompile(
			`^(export )?[^\s,;|=]+( [A-Za-z]+)*[ \t]*[:?]?=([^,;|=\t]|$)|^\[[A-Za-z][^\]]*\]$`)},
		{"a file of settings (a key and its value on each line)", regexp.MustCompile(
			`(?i)^[a-z][\w.-]*\s+(on|off|yes|no|true|false|auto|enabled|disabled)$`)},
		{"YAML, or other settings (key: value)", regexp.MustCompile(`^(---$|- \S|["']?[A-Za-z_][\w .'"/-]*:( |$))`)},
	}
})

// syntaxLines is how many lines must show a majority for a syntax.
const syntaxLines = 60

// Syntax refuses text that is in a known syntax other than a table's.
func Syntax(text string) error {
	hits := map[string]int{}
	lines := 0
	for line := range strings.Lines(sheet.Head(text)) {
		line = strings.TrimSpace(line[:min(len(line), longestLine)])
		if line == "" || line[0] == ';' || sheet.IsComment(line) {
			continue
		}
		switch {
		case strings.HasPrefix(line, "p cnf ") || strings.HasPrefix(line, "p wcnf "):
			return refusal("a SAT formula in DIMACS CNF")
		case strings.EqualFold(line, "subject to") || line == "ROWS":
			return refusal("a linear program")
		}
		if lines++; !isPlainRow(line) {
			for _, s := range lineSyntaxes() {
				if s.line.MatchString(line) {
					hits[s.name]++
				}
			}
		}
		if lines == syntaxLines {
			break
		}
	}
	if len(hits) > 0 {
		for _, s := range lineSyntaxes() {
			if 2*hits[s.name] > lines {
				return refusal(s.name)
			}
		}
	}
	return nil
}

// isPlainRow spares most rows of tables the patterns: they have no letter, or none of the marks of a syntax.
func isPlainRow(line string) bool {
	return line[0] != '-' && !strings.ContainsFunc(line, isLetter) || !strings.ContainsAny(line, " \t=:([") ||
		labelsNumbers(line)
}

func isLetter(r rune) bool { return r|0x20 >= 'a' && r|0x20 <= 'z' }

// labelsNumbers reports whether the line is a row such as "n1: 3.5 4.5", which YAML is not.
func labelsNumbers(line string) bool {
	_, rest, labelled := strings.Cut(line, ": ")
	if !labelled {
		return false
	}
	fields := sheet.Fields(rest)
	return len(fields) >= 2 && number.Is(fields[0]) && number.Is(fields[1])
}

func refusal(kind string) error {
	return fmt.Errorf("this is %s, not a network: castbench needs the nodes' positions or their links", kind)
}
