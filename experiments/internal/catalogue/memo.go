package catalogue

import (
	"fmt"
	"os"
	"strings"
	"sync"

	"github.com/castbench/castbench/internal/build"
)

// Memo remembers the version of a program for as long as its files stay the same,
// so that every run can ask for it. The zero value is ready, and safe for concurrent use.
type Memo struct {
	mu    sync.Mutex
	known map[string]remembered // by the files' paths
}

type remembered struct{ stamp, version string }

// Version returns what identify last returned for the files, unless any of them has changed since.
func (m *Memo) Version(files []string, identify func() (string, error)) (string, error) {
	key := strings.Join(files, "\x00")
	now := stamp(files) // before identify, so that a change meanwhile shows next time
	m.mu.Lock()
	defer m.mu.Unlock()
	if last, ok := m.known[key]; ok && last.stamp == now {
		return last.version, nil
	}
	version, err := identify()
	if err != nil {
		return version, err
	}
	if m.known == nil {
		m.known = map[string]remembered{}
	}
	m.known[key] = remembered{now, version}
	return version, nil
}

// smallFile is the size up to which reading a file costs far less than starting a process.
const smallFile = 64 << 10

// stamp changes when a file does. A script may be edited without a change in its
// size or time, so small files are read.
func stamp(files []string) string {
	var text strings.Builder
	for i, path := range files {
		info, err := os.Stat(path)
		switch {
		case err != nil || !info.Mode().IsRegular():
		case info.Size() <= smallFile:
			fmt.Fprintln(&text, i, build.Hash(path))
		default:
			fmt.Fprintln(&text, i, info.Size(), info.ModTime().UnixNano())
		}
	}
	return text.String()
}
