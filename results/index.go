package results

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"hash/fnv"
	"iter"
	"os"
	"path/filepath"
	"slices"
)

// recordFile is a file of records, and what is known of its content.
type recordFile struct {
	path   string
	intact int64 // its length without a torn last record
	summary
	keys     []fingerprint // of its runs
	outlines []string      // their ids
}

// summary is what a shard needs to know of a file that has none of its runs.
type summary struct {
	Plan     stamp        `json:"plan"` // its latest
	Networks []string     `json:"networks,omitempty"`
	Reruns   []savedRerun `json:"reruns,omitempty"`
}

func (file *recordFile) notePlan(s stamp) {
	if s.compare(file.Plan) > 0 {
		file.Plan = s
	}
}

// fingerprint stands for a run's key in an index.
type fingerprint uint64

func fingerprintOf(key string) fingerprint {
	h := fnv.New64a()
	_, _ = h.Write([]byte(key)) // a hash takes every write
	return fingerprint(h.Sum64())
}

func fingerprints(jobs iter.Seq[Job]) map[fingerprint]bool {
	all := map[fingerprint]bool{}
	for j := range jobs {
		all[fingerprintOf(j.Key())] = true
	}
	return all
}

// An index lies beside each file of records, so that a shard reads only the files
// that hold its own runs. It is a line of JSON, and then eight bytes for each run.
// It is only a short cut: a file whose index is missing or does not fit is read.
type indexHeader struct {
	summary
	// Size is the file's. If Open, the file is still being written or its writer
	// was killed, so it may have grown, by runs that the index lists already.
	Size int64  `json:"size"`
	Open bool   `json:"open,omitempty"`
	CRC  string `json:"crc"` // of the fingerprints
}

// beside is the path of a hidden file that belongs to a file of records.
func beside(path, suffix string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+suffix)
}

func (file *recordFile) indexPath() string { return beside(file.path, ".index") }

func (file *recordFile) writeIndex(open bool) error {
	keys := make([]byte, 0, 8*len(file.keys))
	for _, key := range file.keys {
		keys = binary.LittleEndian.AppendUint64(keys, uint64(key))
	}
	header, err := json.Marshal(indexHeader{file.summary, file.intact, open, checksum(keys)})
	if err != nil {
		return err
	}
	// A reader checks the index, so it need not be replaced in one step.
	return os.WriteFile(file.indexPath(), slices.Concat(header, []byte("\n"), keys), 0o666)
}

// readIndex fills in the summary, if the file has a sound index that lists none of
// the wanted runs, and reports whether it did.
func (file *recordFile) readIndex(wanted map[fingerprint]bool) bool {
	index, _ := os.ReadFile(file.indexPath()) // a missing index is not sound
	text, keys, _ := bytes.Cut(index, []byte("\n"))
	var header indexHeader
	if json.Unmarshal(text, &header) != nil || header.CRC != checksum(keys) {
		return false
	}
	info, err := os.Stat(file.path)
	if err != nil || info.Size() < header.Size || info.Size() > header.Size && !header.Open {
		return false
	}
	for ; len(keys) >= 8; keys = keys[8:] {
		if wanted[fingerprint(binary.LittleEndian.Uint64(keys))] {
			return false
		}
	}
	file.summary = header.summary
	return true
}
