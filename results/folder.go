package results

import (
	"errors"
	"fmt"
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
func Load(dir string) (*Results, error) { return (&reader{keepSlots: true}).load(dir) }

// Skim is Load for folders of any size. It leaves schedules on disk, so a Run
// has no Slots of its own: the method Slots reads them.
func Skim(dir string) (*Results, error) { return (&reader{}).load(dir) }

func (r *reader) load(dir string) (*Results, error) {
	r.Results = &Results{
		runs:     map[string]*Run{},
		networks: map[string]place{},
		outlines: map[string]place{},
		files:    map[string]*recordFile{},
	}
	r.texts = map[string]string{}
	paths, err := recordFiles(dir)
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, err
	}
	for _, path := range paths {
		file := &recordFile{path: path}
		r.files[filepath.Base(path)] = file
		if r.passesOver(file) {
			continue
		}
		if err := file.scan(r.add); err != nil {
			return nil, err
		}
	}
	if r.wanted == nil {
		if err := r.assemble(); err != nil {
			return nil, err
		}
	}
	return r.Results, nil
}

// passesOver reports whether a file can be left unread, since its index shows that
// it has none of the wanted runs. The index then stands in for it.
func (r *reader) passesOver(file *recordFile) bool {
	name := filepath.Base(file.path)
	if r.wanted == nil || name == r.own {
		return false
	}
	return strings.HasPrefix(name, outlinePrefix) || file.readIndex(r.wanted)
}
