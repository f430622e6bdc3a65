package spec

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/suggest"
)

func lower(name string) string { return strings.ToLower(strings.TrimSpace(name)) }

// ParseTimeLimit reads a positive time such as "30s" or "1h30m". A bare number is seconds.
func ParseTimeLimit(text string) (time.Duration, error) {
	spelt := strings.NewReplacer(" ", "", "min", "m", "sec", "s").Replace(lower(text))
	if _, err := strconv.ParseFloat(spelt, 64); err == nil {
		spelt += "s"
	}
	limit, err := time.ParseDuration(spelt)
	if err != nil || limit <= 0 {
		return 0, fmt.Errorf("the time limit is %q: give a positive time, such as 30s, 5m or 2h", suggest.Clip(text))
	}
	return limit, nil
}

// ParseMemoryLimit reads a size of at least 1 MB, such as "500MB" or "4GiB".
func ParseMemoryLimit(text string) (int64, error) {
	limit, err := humanize.ParseBytes(text)
	if err != nil || limit < 1e6 || limit > 1<<62 {
		const advice = "give a size with its unit, such as 500MB or 4GiB"
		return 0, fmt.Errorf("the memory limit is %q: %s", suggest.Clip(text), advice)
	}
	return int64(limit), nil
}

var (
	badInFolder = regexp.MustCompile(`[/\\\x00-\x1f]|^[.\s]|[.\s]$|^$`)
	goodInFile  = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]{0,59}$`)
)

func checkFolderName(name string) error {
	if badInFolder.MatchString(name) || len(name) > 200 || !filepath.IsLocal(name) {
		const advice = "leave out slashes, and dots or blanks at either end"
		return fmt.Errorf("name %q cannot be a folder within the output folder: %s", suggest.Clip(name), advice)
	}
	return nil
}

// fileName reads the name of a part, table or figure, which LaTeX must take as a file's.
func fileName(n, parent *yamltree.Node, what string) string {
	name := n.Text("")
	if !goodInFile.MatchString(name) {
		const advice = "it names a file, so give up to 60 letters, digits, - and _"
		or(n, parent).Fail(fmt.Errorf("the %s's name is %q: %s", what, suggest.Clip(name), advice))
	}
	return name
}
