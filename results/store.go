package results

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/castbench/castbench/internal/safefile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

// Store appends records to one file of a folder, which it has locked. Its
// methods are safe for concurrent use.
type Store struct {
	// Before is what the folder held when the store was opened.
	Before *Results

	mu       sync.Mutex
	file     *os.File
	own      *recordFile
	networks map[string]bool      // the digests of all that the folder has
	promised map[fingerprint]bool // the runs that the open index lists, if one is to be written
	indexed  bool                 // the open index is on disk
	last     place                // of the record that was appended last
	synced   time.Time
	unlock   func()
}

// Open opens the folder's file for a shard, such as "2-of-8", or for "" its main
// file. If another process has that file, it calls waiting, and waits.
func Open(ctx context.Context, dir, shard string, waiting func()) (*Store, error) {
	return open(ctx, dir, shard, &reader{keepSlots: true}, waiting)
}

// OpenFor is Open for a writer that is concerned with some jobs only. Before is as
// from SkimFor. The files of other shards are read only if they hold runs of those jobs.
func OpenFor(ctx context.Context, dir, shard string, jobs []Job, waiting func()) (*Store, error) {
	return open(ctx, dir, shard, &reader{wanted: fingerprints(slices.Values(jobs))}, waiting)
}

func open(ctx context.Context, dir, shard string, r *reader, waiting func()) (*Store, error) {
	r.own = recordsName(shard)
	path := filepath.Join(dir, r.own)
	unlock, err := safefile.Lock(ctx, beside(path, ".lock"), waiting)
	if err != nil {
		return nil, err
	}
	s := &Store{unlock: unlock, promised: r.wanted, networks: map[string]bool{}}
	err = r.read(dir)
	s.Before = r.Results
	if err == nil && r.wanted == nil {
		err = r.assemble()
	}
	if err == nil {
		s.file, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	}
	if err != nil {
		unlock()
		return nil, err
	}
	if s.Before.files[r.own] == nil {
		s.Before.files[r.own] = &recordFile{path: path}
	}
	s.own = s.Before.files[r.own]
	for _, file := range s.Before.files {
		for _, digest := range file.Networks {
			s.networks[digest] = true
		}
	}
	if err := errors.Join(s.dropIndex(), s.repairEnd()); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func (s *Store) dropIndex() error {
	s.indexed = false
	if err := os.Remove(s.own.indexPath()); !errors.Is(err, os.ErrNotExist) {
		return err
	}
	return nil
}

// repairEnd cuts off a torn record, and ends a whole one that lacks its line end.
func (s *Store) repairEnd() error {
	intact := s.own.intact
	if err := s.file.Truncate(intact); err != nil || intact == 0 {
		return err
	}
	var last [1]byte
	if _, err := s.file.ReadAt(last[:], intact-1); err != nil || last[0] == '\n' {
		return err
	}
	return s.append([]byte("\n"))
}

// append writes a whole record or, as far as it can, nothing. Once written a
// record outlives the process; within a second of work it outlives the machine.
func (s *Store) append(record []byte) error {
	if _, err := s.file.WriteAt(record, s.own.intact); err != nil {
		_ = s.file.Truncate(s.own.intact) // if this fails too, the next Open does it
		return fmt.Errorf("cannot save a record: %w", err)
	}
	s.last = place{file: s.own, offset: s.own.intact, length: uint32(len(record))}
	s.own.intact += int64(len(record))
	if time.Since(s.synced) < time.Second {
		return nil
	}
	s.synced = time.Now()
	return s.file.Sync()
}

// save appends a record, and calls note to add it to what is known of the file.
func save[T body](s *Store, format int, kind string, record *T, note func()) error {
	text, err := encode(format, kind, record)
	if err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := s.append(text); err != nil {
		return err
	}
	note()
	return nil
}

// SaveNetwork keeps a network that no seed can rebuild, if it has up to MaxKeptNodes nodes.
func (s *Store) SaveNetwork(l network.Layout) error {
	if len(l.Nodes) > MaxKeptNodes {
		return nil
	}
	return s.SaveDrawnNetwork(l)
}

// SaveDrawnNetwork is SaveNetwork at any size, for a network that no file has either.
func (s *Store) SaveDrawnNetwork(l network.Layout) error {
	digest := l.Digest()
	s.mu.Lock()
	known := s.networks[digest]
	s.mu.Unlock()
	if known {
		return nil
	}
	var text bytes.Buffer
	if err := netfile.Write(&text, l); err != nil {
		return err
	}
	return save(s, networkFormat(l), networkKind, &savedNetwork{digest, text.Bytes()}, func() {
		s.networks[digest] = true
		s.own.Networks = append(s.own.Networks, digest)
	})
}

// SaveRerun stores the time at which some runs began to be made again. The text
// that says which is the caller's own, for RerunBegan.
func (s *Store) SaveRerun(what string, began time.Time) error {
	rerun := savedRerun{what, began.UTC()}
	return save(s, secondFormat, rerunKind, &rerun, func() { s.own.Reruns = append(s.own.Reruns, rerun) })
}

// SaveRun stores the run as the job's next attempt.
func (s *Store) SaveRun(j Job, run Run) error {
	run.Key = j.Key()
	run.Attempt = 1
	if old := s.Before.runs[run.Key]; old != nil {
		run.Attempt += old.Attempt
	}
	run.Instance = j.Instance.Name
	run.Problem = j.Algorithm.Problem
	run.Algorithm = j.Algorithm.ID
	run.Repetition = j.Repetition
	if j.Algorithm.Repetitions > 0 {
		run.Seed = j.Seed
	}
	key := fingerprintOf(run.Key)
	if err := s.announce(key); err != nil {
		return err
	}
	return save(s, firstFormat, runKind, &run, func() { s.own.keys = append(s.own.keys, key) })
}

// announce makes sure that no index leaves out a run that is about to be saved.
// Before the first of the promised runs it writes an index of them all, so that
// other shards can pass over this file while it grows.
func (s *Store) announce(key fingerprint) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case !s.promised[key] && s.indexed:
		s.promised = nil
		return s.dropIndex()
	case !s.promised[key] || s.indexed:
		return nil
	}
	s.indexed = true
	expected := *s.own
	expected.keys = slices.AppendSeq(slices.Clone(expected.keys), maps.Keys(s.promised))
	_ = expected.writeIndex(true) // without it the file is merely read
	return nil
}

// Close flushes the file and releases it.
func (s *Store) Close() error {
	defer s.unlock()
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := errors.Join(s.file.Sync(), s.file.Close()); err != nil {
		return err
	}
	_ = s.own.writeIndex(false) // without it the file is merely read
	return nil
}
