package omnet

import (
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

const (
	general = "general"
	// maxIncludes bounds the included files, and so ends a file that includes itself.
	maxIncludes = 100
	// maxBases bounds the sections that a configuration falls back on.
	maxBases = 100
)

// entry is a line "key = value".
type entry struct {
	key, value string
	line       int    // in the main file; for an included entry, that of the include
	file       string // the included file that holds it, if any
}

// mistake marks an error with the entry's place.
func (e entry) mistake(err error) error {
	if e.file != "" {
		err = fmt.Errorf("in the included file %s: %w", e.file, err)
	}
	return textfile.At(e.line, err)
}

type section struct {
	name    string
	entries []entry
}

// iniFile is a file with those that it includes.
type iniFile struct {
	*sheet.Sheet
	sections []*section
	byName   map[string]*section // in lower case
	includes int
}

var (
	heading   = regexp.MustCompile(`(?i)^\[\s*(?:config\s+)?([^\]]*?)\s*\]`)
	directive = regexp.MustCompile(`^include\s+([^=\s].*)$`)
)

func parse(s *sheet.Sheet, text string) (*iniFile, error) {
	f := &iniFile{Sheet: s, byName: map[string]*section{}}
	return f, f.read(text, f.section("General"), entry{})
}

func (f *iniFile) section(name string) *section {
	key := strings.ToLower(name)
	if f.byName[key] == nil {
		f.byName[key] = &section{name: name}
		f.sections = append(f.sections, f.byName[key])
	}
	return f.byName[key]
}

// read adds the entries of a text, which start in a given section. The origin is the
// place of an included text, whose headings do not outlast it.
func (f *iniFile) read(text string, current *section, origin entry) error {
	var joined strings.Builder
	for at, line := range sheet.Lines(text) {
		line, continued := strings.CutSuffix(withoutComment(line), `\`)
		joined.WriteString(line)
		if continued {
			continue
		}
		line = joined.String()
		joined.Reset()
		e := origin
		if e.file == "" {
			e.line = at
		}
		if strings.HasPrefix(line, "[") {
			if m := heading.FindStringSubmatch(line); m != nil {
				current = f.section(m[1])
			}
		} else if m := directive.FindStringSubmatch(line); m != nil {
			if err := f.include(strings.Trim(m[1], `"`), current, e); err != nil {
				return err
			}
		} else if key, value, assigns := strings.Cut(line, "="); assigns && line[0] != ';' {
			e.key, e.value = strings.TrimSpace(key), strings.TrimSpace(value)
			current.entries = append(current.entries, e)
		}
	}
	return nil
}

func withoutComment(line string) string {
	quoted := false
	for i, c := range []byte(line) {
		if c == '"' {
			quoted = !quoted
		} else if c == '#' && !quoted {
			return strings.TrimSpace(line[:i])
		}
	}
	return line
}

// include reads a file, whose path starts from the one that names it.
func (f *iniFile) include(name string, current *section, at entry) error {
	if f.includes++; f.includes > maxIncludes {
		return at.mistake(fmt.Errorf("over %d files are included: does one include itself?", maxIncludes))
	}
	file := strings.ReplaceAll(name, `\`, "/")
	if !path.IsAbs(file) {
		file = path.Join(path.Dir(at.file), file)
	}
	text, err := "", errors.New("the text comes from no folder")
	if f.Given.Include != nil {
		text, err = f.Given.Include(file)
	}
	switch {
	case err == nil:
		return f.read(text, current, entry{line: at.line, file: file})
	case strings.Contains("/"+file, "/Parameters/"):
		f.Notice(fmt.Sprintf("line %d: cannot include %s, but Castalia's Parameters place no nodes",
			at.line, suggest.Clip(name)))
		return nil
	}
	return at.mistake(fmt.Errorf("cannot include %s, which may change positions or ranges, as %w: "+
		"put it in its place, or remove the line", suggest.Clip(name), err))
}

// fallbackChain lists the entries in the order in which a configuration looks them up.
func (f *iniFile) fallbackChain(start *section) ([]entry, error) {
	chain, err := f.linearise(start, map[*section][]*section{})
	var entries []entry
	for _, s := range chain {
		entries = append(entries, s.entries...)
	}
	return entries, err
}

// linearise orders a section and its bases by C3 linearisation, as the manual's "Section
// Inheritance" prescribes. A section is nil among the known chains while its own is being found.
func (f *iniFile) linearise(s *section, known map[*section][]*section) ([]*section, error) {
	if s == f.byName[general] {
		return []*section{s}, nil
	}
	extends := entry{value: general}
	if i := slices.IndexFunc(s.entries, func(e entry) bool { return strings.EqualFold(e.key, "extends") }); i >= 0 {
		extends = s.entries[i]
	}
	chain, started := known[s]
	if chain != nil {
		return chain, nil
	} else if started || len(known) > maxBases || strings.Count(extends.value, ",") > maxBases {
		return nil, extends.mistake(errors.New("extends leads in a circle, or through too many sections"))
	}
	known[s] = nil
	var chains [][]*section
	var bases []*section
	for name := range strings.SplitSeq(extends.value, ",") {
		name = strings.Trim(name, "\" \t")
		base := f.byName[strings.ToLower(name)]
		if base == nil {
			return nil, extends.mistake(fmt.Errorf("extends names %q, which is no section", suggest.Clip(name)))
		}
		chain, err := f.linearise(base, known)
		if err != nil {
			return nil, err
		}
		chains = append(chains, chain)
		bases = append(bases, base)
	}
	merged, consistent := merge(append(chains, bases))
	if !consistent {
		return nil, extends.mistake(errors.New("extends lists sections in an order that contradicts their own"))
	}
	known[s] = append([]*section{s}, merged...)
	return known[s], nil
}

// merge keeps taking the first head of a chain that stands behind nothing in any other.
func merge(chains [][]*section) (merged []*section, consistent bool) {
	for len(chains) > 0 {
		next := slices.IndexFunc(chains, func(candidate []*section) bool {
			return !slices.ContainsFunc(chains, func(c []*section) bool { return slices.Contains(c[1:], candidate[0]) })
		})
		if next < 0 {
			return nil, false
		}
		head := chains[next][0]
		merged = append(merged, head)
		for i, chain := range chains {
			if chain[0] == head {
				chains[i] = chain[1:]
			}
		}
		chains = slices.DeleteFunc(chains, func(chain []*section) bool { return len(chain) == 0 })
	}
	return merged, true
}
