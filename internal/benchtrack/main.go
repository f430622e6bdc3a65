// Benchtrack judges and plots the results of go test -bench. The Makefile runs it:
//
//	benchtrack compare [-threshold PERCENT] BASE NEW
//	benchtrack plot [-bench PATTERN] -out FILE RESULTS...
//	benchtrack grid -out FILE.svg RESULTS
//
// It exits with 1 if it finds a regression, or cannot do its work.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
)

// defaultThreshold, in percent, is above the drift that a shared virtual machine shows between alternating rounds.
const defaultThreshold = 25

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		_, _ = fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) error {
	flags := flag.NewFlagSet("benchtrack", flag.ContinueOnError)
	threshold := flags.Float64("threshold", defaultThreshold, "the slowdown that is allowed, in `percent`")
	pattern := flags.String("bench", ".", "plot only the benchmarks whose names match this `pattern`")
	picture := flags.String("out", "", "the picture's `file`, which ends in .svg, .png or .pdf")
	if len(args) > 0 {
		if err := flags.Parse(args[1:]); err != nil {
			return err
		}
	}
	switch {
	case flags.NArg() == 2 && args[0] == "compare":
		return compareFiles(out, flags.Arg(0), flags.Arg(1), *threshold)
	case flags.NArg() > 0 && args[0] == "plot":
		return plotFiles(out, *picture, *pattern, flags.Args())
	case flags.NArg() == 1 && args[0] == "grid":
		return drawGrid(out, *picture, flags.Arg(0))
	}
	return errors.New("usage: benchtrack compare BASE NEW, or benchtrack plot|grid -out FILE RESULTS")
}
