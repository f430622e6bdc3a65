package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/internal/safefile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

func (a *app) extract() *cobra.Command {
	cmd := &cobra.Command{
		Use: "extract DIR INSTANCE", Short: "Take one run back out of an experiment, as files", Args: arguments(2, 2),
		Long: "Write a run's network.json and schedule.json, even an invalid one, and print the commands\n" +
			"that check it and run it again. A worker's run also gets its request.json.\n" +
			"Instances and algorithms are named as in runs.csv.",
		Example: "  castbench extract out/testbed testbed.csv-r9 --algorithm mine --out bug",
	}
	var pick experiments.Pick
	f := cmd.Flags()
	f.StringVarP(&pick.Algorithm, "algorithm", "a", "", "its `name` in runs.csv, with any swept values")
	f.IntVar(&pick.Repetition, "repetition", 0, "`number` of the repetition, from 0")
	f.StringVar(&pick.Part, "part", "", "`name` of the part, if several have such a run")
	f.VarP(problem(&pick.Problem), "problem", "p", "iabs, ifbs or mlbs, if the algorithm ran on several")
	out := f.StringP("out", "o", "extracted", "`folder` for the files")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		dirs, err := results.Folders(args[0])
		if err != nil {
			return err
		}
		if len(dirs) > 1 {
			return fmt.Errorf("%s holds several experiments: give one of %s", args[0], strings.Join(dirs, ", "))
		}
		pick.Instance = args[1]
		x, err := experiments.Extract(cmd.Context(), dirs[0], pick)
		if err != nil {
			return err
		}
		files := extraction{
			Extracted:    x,
			networkPath:  filepath.Join(*out, "network.json"),
			schedulePath: filepath.Join(*out, "schedule.json"),
			requestPath:  filepath.Join(*out, "request.json"),
		}
		if err := files.write(); err != nil {
			return failure{err}
		}
		a.print(files.describe())
		return nil
	}
	return cmd
}

// extraction is a run with the paths of its files.
type extraction struct {
	experiments.Extracted
	networkPath, schedulePath, requestPath string
}

func (x extraction) write() error {
	if err := os.MkdirAll(filepath.Dir(x.networkPath), 0o777); err != nil {
		return err
	}
	err := safefile.Stream(x.networkPath, func(w io.Writer) error { return netfile.Write(w, x.Network.Layout()) })
	if err != nil {
		return err
	}
	writeRequest := func(w io.Writer) error {
		_, err := w.Write(x.Request)
		return err
	}
	return errors.Join(
		writeOrRemove(x.schedulePath, x.Slots != nil, x.writeSchedule),
		writeOrRemove(x.requestPath, x.Request != nil, writeRequest),
	)
}

// writeOrRemove removes a file that this run does not have, lest another run's be taken for it.
func writeOrRemove(path string, present bool, write func(io.Writer) error) error {
	if present {
		return safefile.Stream(path, write)
	}
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func (x extraction) writeSchedule(w io.Writer) error {
	return json.NewEncoder(w).Encode(answerOf(x.Run, x.Slots))
}

// describe says how the run went, what was written, and what can be done with it.
func (x extraction) describe() string {
	lines := []string{fmt.Sprintf("%s on %s: %s", x.Job.Algorithm.ID, x.Job.Instance.Name, x.outcome())}
	switch {
	case x.Slots != nil:
		files := cmdline.Quote(notAFlag(x.networkPath), notAFlag(x.schedulePath))
		lines = append(lines, "wrote "+x.networkPath+" and "+x.schedulePath, "check it:", "  castbench verify "+files)
	case x.Run != nil && (x.Run.Scheduled || x.Run.Status == results.Invalid):
		lines = append(lines, "wrote "+x.networkPath+"; the record does not have the schedule")
	default:
		lines = append(lines, "wrote "+x.networkPath+"; there is no schedule")
	}
	if again := x.again(); again != "" {
		lines = append(lines, "run it again:", "  "+again)
	}
	return strings.Join(lines, "\n")
}

func (x extraction) outcome() string {
	if x.Run == nil {
		return "not run yet"
	}
	text := string(x.Run.Status)
	if x.Run.Scheduled {
		text += fmt.Sprint(", latency ", x.Run.Latency)
	}
	if x.Run.Message != "" {
		text += ": " + x.Run.Message
	}
	return text
}

// again is a command line that repeats the run, or "" for an algorithm in the user's own Go program.
func (x extraction) again() string {
	listed := x.Job.Algorithm
	switch listed.Kind {
	case results.Command:
		return x.commandAgain(listed.Program())
	case results.Worker:
		return x.atHome(cmdline.Quote(listed.Program()...), x.requestPath)
	case results.GoFunction:
		return ""
	}
	name, _, _ := strings.Cut(listed.Call, " ")
	args := []string{"castbench", "solve", notAFlag(x.networkPath), "--algorithm", name}
	if listed.Problem != network.Problems()[0] {
		args = append(args, "--problem", string(listed.Problem))
	}
	for _, o := range allOptions() {
		if value := x.option(o.Name); value != "" && value != o.Default {
			args = append(args, "--"+o.Name+"="+value)
		}
	}
	return cmdline.Quote(append(args, "--time-limit", x.Job.Part.TimeLimit.String())...)
}

// option is the value of a built-in algorithm's option. A plan of format 1 has it only in the call.
func (x extraction) option(name string) string {
	value := x.Job.Algorithm.Params.Get(name)
	if value == "" {
		_, value, _ = strings.Cut(x.Job.Algorithm.Call, " "+name+"=")
	}
	if name == "solver" && strings.Contains(value, "/") && !filepath.IsAbs(value) {
		return notAFlag(filepath.Join(x.Home, value))
	}
	return value
}

func (x extraction) commandAgain(args []string) string {
	in := cmdline.Invocation{
		Problem: string(x.Job.Algorithm.Problem), TimeLimit: x.Job.Part.TimeLimit,
		Params: maps.Collect(x.Job.Algorithm.Params.All()), Seed: x.Job.Seed, Repetition: x.Job.Repetition,
	}
	if x.Job.Algorithm.Repetitions > 0 {
		args = cmdline.Fill(args, in.Values())
	}
	return x.atHome(cmdline.QuoteEnv(in.Env())+" "+cmdline.Quote(args...), x.networkPath)
}

// atHome makes a command line run in the experiment file's folder, with a file as its input.
func (x extraction) atHome(line, input string) string {
	if x.Home != "" && x.Home != "." {
		line = "(cd " + cmdline.Quote(notAFlag(x.Home)) + " && " + line + ")"
	}
	return line + " < " + cmdline.Quote(input)
}

// notAFlag spells a path so that no command takes it for a flag.
func notAFlag(path string) string {
	if strings.HasPrefix(path, "-") {
		return "./" + path
	}
	return path
}
