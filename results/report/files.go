package report

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/castbench/castbench/internal/safefile"
	"github.com/castbench/castbench/results/internal/setup"
	"github.com/castbench/castbench/results/internal/tables"
)

// save writes the report's files in the folder.
func (r *report) save(ctx context.Context, dir string) error {
	files, err := r.files(ctx)
	if err != nil {
		return err
	}
	if err := replaceAll(dir, files); err != nil {
		return err
	}
	return safefile.Stream(filepath.Join(dir, runsFile), r.writeRuns)
}

// runsFile is written as it is made, since it grows with the runs.
const runsFile = "runs.csv"

// files returns the content of each other file, by its path in the folder.
func (r *report) files(ctx context.Context) (map[string][]byte, error) {
	all := r.allTables()
	files := map[string][]byte{"numbers.tex": tables.Macros(r.Plan.Name, all)}
	paragraph := setup.Describe(r.Study)
	files["setup.tex"], files["setup.md"] = paragraph.LaTeX(), paragraph.Markdown()
	for _, t := range all {
		path := "tables/" + t.Name
		files[path+".md"] = t.Markdown()
		files[path+".csv"] = t.CSV()
		files[path+".tex"] = t.LaTeX(r.Plan.Name)
		files[path+".tabular.tex"] = t.Tabular()
	}
	var group errgroup.Group
	var mu sync.Mutex
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, f := range r.figures {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			formats, err := f.Files(r.Plan.Name)
			mu.Lock()
			defer mu.Unlock()
			for extension, content := range formats {
				files["figures/"+f.Name+"."+extension] = content
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	page, err := r.html(ctx, files)
	files["report.html"] = page
	return files, err
}

// manifest lists the files that the last report wrote. The next removes those it
// no longer writes, and leaves any that a user has put beside them.
const manifest = ".report.files"

func replaceAll(dir string, files map[string][]byte) error {
	for _, folder := range []string{".", "tables", "figures"} {
		safefile.Sweep(filepath.Join(dir, folder))
	}
	for name := range files {
		if !filepath.IsLocal(name) || strings.Count(name, "/") > 1 {
			return &os.PathError{Op: "write", Path: name, Err: os.ErrInvalid}
		}
	}
	before, _ := os.ReadFile(filepath.Join(dir, manifest)) // there is none at first
	for _, name := range strings.Fields(string(before)) {
		if _, kept := files[name]; !kept && name != runsFile && filepath.IsLocal(name) {
			_ = os.Remove(filepath.Join(dir, name)) // it may have gone already
		}
	}
	names := slices.Sorted(maps.Keys(files))
	if err := safefile.Replace(filepath.Join(dir, manifest), []byte(strings.Join(names, "\n")+"\n")); err != nil {
		return err
	}
	for _, name := range names {
		if err := safefile.Replace(filepath.Join(dir, name), files[name]); err != nil {
			return err
		}
	}
	return nil
}
