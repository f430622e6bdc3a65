package results

import (
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"strings"
)

// The names of the files of records.
const (
	recordsPrefix = "records"
	outlinePrefix = recordsPrefix + "-plan-"
	recordsSuffix = ".jsonl"
)

// recordsName is the name of a shard's file, or for "" of the main one.
func recordsName(shard string) string {
	if shard == "" {
		return recordsPrefix + recordsSuffix
	}
	return recordsPrefix + "-shard-" + shard + recordsSuffix
}

func recordFiles(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	var files []string
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), recordsPrefix) && strings.HasSuffix(e.Name(), recordsSuffix) {
			files = append(files, filepath.Join(dir, e.Name()))
		}
	}
	return files, err
}

// Folders returns dir if it holds records, and otherwise its subfolders that do.
func Folders(dir string) ([]string, error) {
	if files, err := recordFiles(dir); err != nil || len(files) > 0 {
		return []string{dir}, err
	}
	entries, err := os.ReadDir(dir)
	var folders []string
	for _, e := range entries {
		if files, _ := recordFiles(filepath.Join(dir, e.Name())); len(files) > 0 {
			folders = append(folders, filepath.Join(dir, e.Name()))
		}
	}
	if err == nil && len(folders) == 0 {
		err = fmt.Errorf("%s holds no records: give the --out folder of a run, or an experiment's folder in it", dir)
	}
	return folders, err
}

// Load reads a folder's records. It passes over a torn last record, and reports
// any other damage with its file and line. A folder without any has no Plan.
func Load(dir string) (*Results, error) {
	r := &reader{keepSlots: true}
	if err := r.read(dir); err != nil {
		return nil, err
	}
	if err := r.assemble(); err != nil {
		return nil, err
	}
	r.addScoresToMetrics()
	return r.Results, nil
}

// Skim is Load in memory that is bounded by the size of the plan, whatever else the
// folder has gathered. It has only the runs of the plan's jobs, and leaves schedules
// on disk: a Run has no Slots of its own, and the method Slots reads them.
func Skim(dir string) (*Results, error) {
	plans := &reader{wanted: map[fingerprint]bool{}}
	if err := plans.read(dir); err != nil {
		return nil, err
	}
	if err := plans.assemble(); err != nil || plans.plan == nil {
		return plans.Results, err
	}
	runs, err := SkimFor(dir, plans.plan.Jobs())
	if err != nil {
		return nil, err
	}
	plans.runs, plans.scores = runs.runs, runs.scores
	plans.addScoresToMetrics()
	return plans.Results, nil
}

// SkimFor is Skim for those jobs in place of the plan's. It gives no Plan.
func SkimFor(dir string, jobs iter.Seq[Job]) (*Results, error) {
	r := &reader{wanted: fingerprints(jobs)}
	if err := r.read(dir); err != nil {
		return nil, err
	}
	return r.Results, nil
}

func (r *reader) read(dir string) error {
	r.Results = &Results{
		runs:     map[string]*Run{},
		scores:   map[scoreKey]*Scored{},
		draws:    map[string]*Draw{},
		networks: map[string]place{},
		outlines: map[string]place{},
		files:    map[string]*recordFile{},
	}
	r.texts = map[string]string{}
	paths, err := recordFiles(dir)
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	for _, path := range paths {
		file := &recordFile{path: path}
		r.files[filepath.Base(path)] = file
		if r.passesOver(file) {
			continue
		}
		if err := file.scan(r.add); err != nil {
			return err
		}
	}
	return nil
}

// passesOver reports whether a writer can leave a file unread, since its index shows
// that it has none of the wanted runs. The index then stands in for it.
func (r *reader) passesOver(file *recordFile) bool {
	name := filepath.Base(file.path)
	if r.own == "" || r.own == name || r.wanted == nil {
		return false
	}
	return strings.HasPrefix(name, outlinePrefix) || file.readIndex(r.wanted)
}
