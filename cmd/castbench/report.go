package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/report"
)

func (a *app) report() *cobra.Command {
	cmd := &cobra.Command{
		Use: "report DIR", Args: arguments(1, 1),
		Short: "Rebuild runs.csv, tables, figures and report.html from saved records",
		Long: "Rebuild the report from the records of all shards, and say which runs are missing.\n" +
			"DIR is one experiment's folder, or their parent. With --out it is only read.",
		Example: `  castbench report out/greedy
  castbench report out
  castbench report /archive/greedy --out greedy`,
	}
	out := cmd.Flags().StringP("out", "o", "", "`folder` to write in, in place of DIR")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		dirs, err := results.Folders(args[0])
		if err != nil {
			return err
		}
		var faults []error
		for _, dir := range dirs {
			target, err := reportFolder(args[0], dir, *out)
			if err != nil {
				return err
			}
			summary, err := a.writeReport(cmd.Context(), dir, target)
			if *out == "" && cannotWrite(err) {
				err = fmt.Errorf("%w: to write the report elsewhere, add --out FOLDER", err)
			}
			faults = append(faults, err, failed(conflicts(summary)))
		}
		return errors.Join(faults...)
	}
	return cmd
}

// reportFolder is to out as dir is to the folder that the user gave: the same, or one within it.
func reportFolder(given, dir, out string) (string, error) {
	if out == "" {
		return dir, nil
	}
	within, err := filepath.Rel(given, dir)
	return filepath.Join(out, within), err
}

// cannotWrite reports whether the error is a refusal to write, and not one to read the records.
func cannotWrite(err error) bool {
	path, ok := errors.AsType[*fs.PathError](err)
	unreadable := ok && strings.HasSuffix(path.Path, ".jsonl")
	return !unreadable && (errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS))
}

func (a *app) writeReport(ctx context.Context, dir, out string) (report.Summary, error) {
	if os.Getenv("GOGC") == "" && recordsSize(dir) > largeFolder {
		// The runs stay in memory to the end, and by default as much garbage again would pile up.
		usual := debug.SetGCPercent(25)
		defer debug.SetGCPercent(usual)
	}
	summary, err := report.WriteTo(ctx, dir, out, a.stdout)
	if err != nil {
		return summary, failed(err)
	}
	for _, warning := range summary.Warnings {
		a.notice(warning)
	}
	a.notice("wrote " + filepath.Join(out, "report.html") + ", with runs.csv, tables and figures beside it")
	return summary, nil
}

// largeFolder is the size, in bytes, of about 100,000 records.
const largeFolder = 50 << 20

func recordsSize(dir string) (size int64) {
	entries, _ := os.ReadDir(dir) // the report says what is wrong with the folder
	for _, e := range entries {
		if info, err := e.Info(); err == nil && filepath.Ext(e.Name()) == ".jsonl" {
			size += info.Size()
		}
	}
	return size
}

func conflicts(s report.Summary) error {
	if len(s.Conflicts) == 0 {
		return nil
	}
	const text = "WRONG RESULT: runs contradict each other, so these optima are withheld:\n  %s"
	return fmt.Errorf(text, strings.Join(s.Conflicts, "\n  "))
}
