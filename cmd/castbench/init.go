package main

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/internal/suggest"
)

//go:embed starter.yaml starters/mine.py starters/mine.m
var starters embed.FS

// newFile is a file that init is to write.
type newFile struct{ path, text string }

func (a *app) initialise() *cobra.Command {
	cmd := &cobra.Command{
		Use: "init [FILE.yaml]", Short: "Write a commented starter experiment", Args: arguments(0, 1),
		Long: "Write a starter experiment to FILE.yaml (default experiment.yaml; - for stdout). With --worker,\n" +
			"also write an algorithm for you to change, mine.py or mine.m, beside it. It never overwrites a file.",
		Example: `  castbench init density.yaml
  castbench init study.yaml --worker python
  castbench init mine.yaml --from greedy`,
	}
	from := cmd.Flags().String("from", "", "copy this embedded `experiment` instead")
	language := cmd.Flags().String("worker", "", "also write a worker in this `language`: python, matlab or octave")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		path := append(args, "experiment.yaml")[0]
		files, err := starterFiles(path, *from, strings.ToLower(*language))
		if err != nil {
			return err
		}
		if path == "-" {
			a.print(strings.TrimSpace(files[0].text))
			return nil
		}
		var paths []string
		for _, file := range files {
			if _, err := os.Lstat(file.path); err == nil && file.path != path {
				return fmt.Errorf("%s exists: move it, or put the experiment in another folder", file.path)
			}
			paths = append(paths, file.path)
		}
		for _, file := range files {
			if err := file.create(); err != nil {
				return err
			}
		}
		a.notice("wrote " + strings.Join(paths, " and ") + "; run it with: castbench run " + cmdline.Quote(path))
		return nil
	}
	return cmd
}

// starterFiles returns the experiment, and after it the worker if a language is given.
func starterFiles(path, from, language string) ([]newFile, error) {
	text, _ := starters.ReadFile("starter.yaml") // It is embedded.
	switch {
	case from != "" && language != "":
		return nil, errors.New("--worker adds to the starter experiment, so it cannot be combined with --from")
	case path == "-" && language != "":
		return nil, errors.New("--worker writes two files, so give the experiment a name in place of -")
	case from != "":
		e, err := experiments.Builtin(from)
		if err != nil {
			return nil, err
		}
		return []newFile{{path, e.Definition()}}, nil
	case language == "":
		return []newFile{{path, string(text)}}, nil
	}
	if err := suggest.OneOf("language", language, "python", "matlab", "octave"); err != nil {
		return nil, err
	}
	name, keys := starterWorker(language)
	worker, _ := starters.ReadFile("starters/" + name)
	entry := "  - name: mine\n    " + strings.Join(keys, "\n    ") +
		"\n    params: {noise: [0, 2]}   # swept, which makes mine-0 and mine-2\n" +
		"    repetitions: 3            # seeds on each network\n"
	// The entry takes the place of the comments that end the list of algorithms.
	before, rest, _ := strings.Cut(string(text), "  # Your own")
	_, after, _ := strings.Cut(rest, "\n\n")
	return []newFile{
		{path, before + entry + "\n" + after},
		{filepath.Join(filepath.Dir(path), name), string(worker)},
	}, nil
}

// starterWorker returns the name of a language's starter, and the lines of an entry that runs it.
// The MATLAB one is given to Octave where only that is installed.
func starterWorker(language string) (file string, keys []string) {
	_, noMATLAB := exec.LookPath("matlab")
	_, noOctave := exec.LookPath("octave")
	const (
		matlab = "worker: [matlab, -batch, mine]"
		octave = "worker: [octave, --quiet, --no-history, --no-line-editing, --eval, mine]"
	)
	rest := []string{"depends: [mine.m]", "start_limit: 2m"}
	switch {
	case language == "python" && runtime.GOOS == "windows":
		return "mine.py", []string{"worker: [python, mine.py]"}
	case language == "python":
		return "mine.py", []string{"worker: [python3, mine.py]"}
	case language == "octave" || noMATLAB != nil && noOctave == nil:
		return "mine.m", append([]string{octave, "# " + matlab}, rest...)
	}
	return "mine.m", append([]string{matlab, "# " + octave}, rest...)
}

func (file newFile) create() error {
	f, err := os.OpenFile(file.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists: give another name", file.path)
	} else if err != nil {
		return err
	}
	_, err = f.WriteString(file.text)
	return failed(cmp.Or(err, f.Close()))
}
