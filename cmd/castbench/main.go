// Castbench runs experiments on minimum-latency broadcast and beacon scheduling
// under interference. See "castbench help".
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the program at once
	proc.Sweep()
	os.Exit(castbench(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// The exit codes besides 0.
const (
	exitFailed      = 1
	exitUsage       = 2
	exitInterrupted = 130
)

// app is where a command prints: results to stdout, all else to stderr.
type app struct{ stdout, stderr io.Writer }

func castbench(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	out := &stickyWriter{w: stdout}
	a := &app{out, stderr}
	root := a.root()
	root.SetArgs(args)
	err := root.ExecuteContext(ctx)
	if out.err != nil {
		err = failure{out.err}
	}
	if err == nil {
		return 0
	}
	if ctx.Err() != nil {
		a.notice("interrupted; an experiment's finished runs are saved, and the same command carries on")
		return exitInterrupted
	}
	a.notice(err.Error())
	if _, failed := errors.AsType[failure](err); failed {
		return exitFailed
	}
	return exitUsage
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "castbench",
		Short: "Experiments on minimum-latency broadcast and beacon scheduling under interference",
		Example: `  castbench reproduce greedy
  castbench generate --nodes 81 --side 4 > net.json
  castbench solve net.json --algorithm exact`,
		Version:       build.Version(),
		SilenceErrors: true, SilenceUsage: true, SuggestionsMinimumDistance: 2,
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(flagError)
	root.CompletionOptions.HiddenDefaultCmd = true
	root.AddCommand(
		a.reproduce(), a.run(), a.report(), a.extract(), a.submit(), a.initialise(),
		a.solve(), a.verify(), a.certify(), a.check(), a.draw(), a.export(),
		a.generate(), a.info(), a.library(), a.list(), a.setup(), a.version(),
	)
	return root
}

func flagError(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var known []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { known = append(known, "--"+f.Name) })
		return suggest.Unknown("flag", "--"+unknown.GetSpecifiedName(), known)
	}
	return fmt.Errorf("%w (see %s --help)", err, cmd.CommandPath())
}

// arguments requires so many, and shows the usage otherwise.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("usage: %s (see %s --help)", cmd.UseLine(), cmd.CommandPath())
		}
		return nil
	}
}

func (a *app) notice(message string) { _, _ = fmt.Fprintln(a.stderr, message) }

// print writes a line of results. An error is kept by the stickyWriter.
func (a *app) print(line string) { _, _ = fmt.Fprintln(a.stdout, line) }

// stickyWriter keeps its first error, so that lost output fails the command.
type stickyWriter struct {
	w   io.Writer
	err error
}

func (s *stickyWriter) Write(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.w.Write(p)
	}
	return n, s.err
}

// failure is an error that is no mistake in the command line or its input.
type failure struct{ error }

type usageError interface {
	error
	Usage()
}

// failed marks an error from work under way as a failure, unless it names such a mistake.
func failed(err error) error {
	_, inFile := errors.AsType[*textfile.Error](err)
	if _, usage := errors.AsType[usageError](err); err == nil || inFile || usage {
		return err
	}
	return failure{err}
}
