package netfile_test

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/network/netfile"
)

// namesNetwork matches a header with both coordinates, or with both ends of a link.
var namesNetwork = regexp.MustCompile(`(?i)\bx\b.*\by\b|\blat\w*\b.*\blo?ng?\w*\b|\b(from|src|source|tx|sender)\b.*\b(to|dst|target|rx|receiver)\b`)

// attempts are the options under which a file of the repository must be refused. There are none for a network.
func attempts(path string, data []byte) []netfile.Options {
	all := []netfile.Options{{}, {Range: 1}, {ReachThreshold: new(0.5)}}
	header, _, _ := strings.Cut(string(data), "\n")
	var document struct{ Nodes []json.RawMessage }
	switch filepath.Ext(path) {
	case ".json":
		if json.Unmarshal(data, &document) == nil && document.Nodes != nil {
			return nil
		}
	case ".csv", ".tsv", ".dat":
		if namesNetwork.MatchString(header) {
			return nil
		}
		return all[:1] // These are tables of results, and a range or a threshold would say that they are not.
	}
	return all
}

func TestTheRepositorysOtherFilesAreRefused(t *testing.T) {
	tried := 0
	err := filepath.WalkDir("../..", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && slices.Contains([]string{".git", "out", "bin", ".bench"}, entry.Name()) {
			return filepath.SkipDir
		}
		if !entry.Type().IsRegular() {
			return nil
		}
		data, err := os.ReadFile(path)
		for _, o := range attempts(path, data) {
			tried++
			if net, err := netfile.Parse(path, data, o); err == nil {
				t.Errorf("%s is read as a network of %d nodes, with %+v", path, net.Len(), o)
			}
		}
		return err
	})
	if err != nil || tried < 300 {
		t.Errorf("made %d attempts: %v", tried, err)
	}
}
