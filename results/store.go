package results

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/castbench/castbench/internal/safefile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

// Store appends records to one file of a folder, which it has locked. Its
// methods are safe for concurrent use.
type Store struct {
	// Before is what the whole folder held when the store was opened.
	Before *Results

	mu     sync.Mutex
	file   *os.File
	size   int64
	synced time.Time
	unlock func()
}

// Open opens the folder's file for a shard, such as "2-of-8", or for "" its main
// file. If another process has that file, it calls waiting, and waits.
func Open(ctx context.Context, dir, shard string, waiting func()) (_ *Store, err error) {
	name := "records.jsonl"
	if shard != "" {
		name = "records-shard-" + shard + ".jsonl"
	}
	unlock, err := safefile.Lock(ctx, filepath.Join(dir, "."+name+".lock"), waiting)
	if err != nil {
		return nil, err
	}
	s, path := &Store{unlock: unlock}, filepath.Join(dir, name)
	if s.Before, err = Load(dir); err == nil {
		s.file, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	}
	if err != nil {
		unlock()
		return nil, err
	}
	if err := s.mend(s.Before.intact[path]); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// mend cuts off a torn record, and ends a whole one that lacks its line end.
func (s *Store) mend(intact int64) error {
	s.size = intact
	if err := s.file.Truncate(intact); err != nil || intact == 0 {
		return err
	}
	var last [1]byte
	if _, err := s.file.ReadAt(last[:], intact-1); err != nil || last[0] == '\n' {
		return err
	}
	return s.append([]byte("\n"), nil)
}

// append writes a whole record or, as far as it can, nothing. Once written a
// record outlives the process; within a second of work it outlives the machine.
func (s *Store) append(record []byte, err error) error {
	if err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if _, err := s.file.WriteAt(record, s.size); err != nil {
		_ = s.file.Truncate(s.size) // if this fails too, the next Open does it
		return fmt.Errorf("cannot save a record: %w", err)
	}
	if s.size += int64(len(record)); time.Since(s.synced) < time.Second {
		return nil
	}
	s.synced = time.Now()
	return s.file.Sync()
}

// SavePlan makes this the folder's plan.
func (s *Store) SavePlan(p *Plan) error {
	current, _ := json.Marshal(s.Before.Plan()) // it was read from JSON
	next, err := json.Marshal(p)
	revision := s.Before.plan.Revision
	if err != nil || bytes.Equal(current, next) && s.size > 0 {
		return err
	} else if !bytes.Equal(current, next) {
		revision++
	}
	return s.append(encode("plan", &savedPlan{revision, time.Now().UTC(), p}))
}

// SaveNetwork keeps a network that no seed can rebuild.
func (s *Store) SaveNetwork(l network.Layout) error {
	digest := l.Digest()
	if len(l.Nodes) > MaxKeptNodes || s.Before.networks[digest] != nil {
		return nil
	}
	var text bytes.Buffer
	if err := netfile.Write(&text, l); err != nil {
		return err
	}
	return s.append(encode("network", &savedNetwork{digest, text.Bytes()}))
}

// SaveRun stores the run as the job's next attempt.
func (s *Store) SaveRun(j Job, run Run) error {
	run.Key, run.Attempt = j.Key(), 1
	run.Instance, run.Problem, run.Algorithm = j.Instance.Name, j.Algorithm.Problem, j.Algorithm.ID
	run.Repetition = j.Repetition
	if j.Algorithm.Repetitions > 0 {
		run.Seed = j.Seed
	}
	if old := s.Before.runs[run.Key]; old != nil {
		run.Attempt += old.Attempt
	}
	return s.append(encode("run", &run))
}

// Close flushes the file and releases it.
func (s *Store) Close() error {
	defer s.unlock()
	return errors.Join(s.file.Sync(), s.file.Close())
}
