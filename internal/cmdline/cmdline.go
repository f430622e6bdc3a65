// Package cmdline fills in the arguments of a user's command, and writes command
// lines for people to paste into a shell.
package cmdline

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

var (
	placeholder = regexp.MustCompile(`\{[\pL_][\pL\pN_-]*\}`)
	plainWord   = regexp.MustCompile(`^[A-Za-z0-9_@%+=:,./-]+$`)
)

// Placeholders lists the names that stand in braces in an argument.
func Placeholders(arg string) []string {
	names := placeholder.FindAllString(arg, -1)
	for i, braced := range names {
		names[i] = strings.Trim(braced, "{}")
	}
	return names
}

// Fill puts each value in place of its name in braces. Other braces stay, each
// argument stays one, and a value is not searched for further placeholders.
func Fill(args []string, values map[string]string) []string {
	filled := make([]string, len(args))
	for i, arg := range args {
		filled[i] = placeholder.ReplaceAllStringFunc(arg, func(braced string) string {
			if value, known := values[strings.Trim(braced, "{}")]; known {
				return value
			}
			return braced
		})
	}
	return filled
}

// Quote joins arguments so that a POSIX shell splits them again as they are.
func Quote(args ...string) string {
	quoted := make([]string, len(args))
	for i, arg := range args {
		quoted[i] = arg
		if !plainWord.MatchString(arg) {
			quoted[i] = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// Split divides a line into arguments at its blanks. Single or double quotes keep blanks within
// one argument. Nothing else is special, so that a Windows path keeps its backslashes.
func Split(line string) (args []string, err error) {
	var quote rune
	between := true
	for _, r := range line {
		if quote == 0 && unicode.IsSpace(r) {
			between = true
			continue
		}
		if between {
			args, between = append(args, ""), false
		}
		switch {
		case quote == 0 && (r == '"' || r == '\''):
			quote = r
		case r == quote:
			quote = 0
		default:
			args[len(args)-1] += string(r)
		}
	}
	if quote != 0 {
		return nil, fmt.Errorf("the quote %c is never closed", quote)
	}
	return args, nil
}

// QuoteEnv is Quote for the NAME=value pairs before a command, whose names must stay bare.
func QuoteEnv(env []string) string {
	quoted := make([]string, len(env))
	for i, pair := range env {
		name, value, _ := strings.Cut(pair, "=")
		quoted[i] = name + "=" + Quote(value)
	}
	return strings.Join(quoted, " ")
}

// GoMark stands in the place of Mark for an algorithm in a user's Go program.
const GoMark = " in Go"

// Mark is how a command stands in the text that identifies a run's algorithm.
func Mark(args []string) string { return fmt.Sprintf(" command=%q", args) }

// WorkerMark is Mark for a worker.
func WorkerMark(args []string) string { return " as a worker" + Mark(args) }

// Marked returns the command that Mark or WorkerMark put in a text, or nil.
func Marked(text string) (args []string) {
	_, rest, _ := strings.Cut(text, " command=[")
	for {
		quoted, err := strconv.QuotedPrefix(rest)
		if err != nil {
			return args
		}
		arg, _ := strconv.Unquote(quoted) // it was just found to be well formed
		args = append(args, arg)
		rest = strings.TrimPrefix(rest[len(quoted):], " ")
	}
}
