package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

func (a *app) list() *cobra.Command {
	return &cobra.Command{
		Use: "list", Short: "List the algorithms, generators and embedded experiments", Args: arguments(0, 0),
		Example: "  castbench list",
		RunE: func(*cobra.Command, []string) error {
			embedded := []string{"EXPERIMENT\tWHAT IT IS"}
			for _, name := range experiments.Builtins() {
				e, err := experiments.Builtin(name)
				if err != nil {
					return err
				}
				embedded = append(embedded, name+"\t"+e.Title())
			}
			a.printList(algorithmRows())
			kinds := append(generators.Kinds(), "files", "library", "command")
			a.print("\nGENERATORS\n" + strings.Join(kinds, ", ") + "\n")
			a.printList(embedded)
			return nil
		},
	}
}

func algorithmRows() []string {
	rows := []string{"ALGORITHM\tPROBLEMS\tNETWORKS\tCHANNELS\tWHAT IT IS"}
	for _, algorithm := range experiments.Catalogue() {
		problems := strings.Trim(fmt.Sprint(algorithm.Problems), "[]")
		cells := []string{algorithm.Name, problems, algorithm.Networks, channelsCell(algorithm), algorithm.Summary}
		rows = append(rows, strings.Join(cells, "\t"))
	}
	return rows
}

// channelsCell names the channels that an algorithm supports, by the keys of network JSON.
func channelsCell(algorithm experiments.Algorithm) string {
	var names []string
	if algorithm.Channels()&network.WakeSlots != 0 {
		names = append(names, "wake")
	}
	if algorithm.Channels()&network.SummedInterference != 0 {
		names = append(names, "sinr")
	}
	return cmp.Or(strings.Join(names, " "), "-")
}

// printList aligns rows of cells with tabs between them. If the terminal is too
// narrow for that, the last cell of each row goes on a line of its own.
func (a *app) printList(rows []string) {
	lines := aligned(rows)
	width := a.width()
	tooLong := func(line string) bool { return utf8.RuneCountInString(line) > width }
	if width == 0 || !slices.ContainsFunc(lines, tooLong) {
		a.print(strings.Join(lines, "\n"))
		return
	}
	heads := make([]string, len(rows))
	for i, row := range rows {
		heads[i] = row[:strings.LastIndex(row, "\t")]
	}
	for i, head := range aligned(heads) {
		a.print(head)
		if i > 0 {
			a.print("    " + rows[i][len(heads[i])+1:])
		}
	}
}

// width is the terminal's, or 0 if the output goes elsewhere.
func (a *app) width() int {
	if terminal, ok := a.stdout.(interface{ Width() int }); ok {
		return terminal.Width()
	}
	return 0
}

func aligned(rows []string) []string {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	_, _ = io.WriteString(w, strings.Join(rows, "\n")) // a Builder takes everything
	_ = w.Flush()
	return strings.Split(text.String(), "\n")
}

func (a *app) version() *cobra.Command {
	return &cobra.Command{
		Use: "version", Short: "Print the build, and the solvers that it finds", Args: arguments(0, 0),
		Example: "  castbench version",
		Run: func(cmd *cobra.Command, _ []string) {
			a.print("castbench " + build.ID() + "\n" + build.Go())
			a.print("SAT solver " + solvers.SATVersion(cmd.Context(), ""))
			path, version, err := solvers.FindHiGHS(cmd.Context())
			if err != nil {
				a.print(err.Error())
				return
			}
			a.print("HiGHS " + version + " at " + path)
		},
	}
}

func (a *app) setup() *cobra.Command {
	return &cobra.Command{
		Use: "setup", Short: "Install HiGHS, unless it is there", Args: arguments(0, 0), Example: "  castbench setup",
		Long: "Install HiGHS into your cache folder, with pip. " +
			"One that CASTBENCH_HIGHS names, or that is on PATH, is used instead.",
		RunE: func(cmd *cobra.Command, _ []string) error {
			path, version, err := solvers.FindHiGHS(cmd.Context())
			if err != nil && os.Getenv("CASTBENCH_HIGHS") != "" {
				return err
			}
			if err != nil {
				a.notice("installing HiGHS with pip")
				if err := solvers.InstallHiGHS(cmd.Context(), a.stderr); err != nil {
					return failed(err)
				}
				path, version, err = solvers.FindHiGHS(cmd.Context())
			}
			if err != nil {
				return failed(err)
			}
			a.print("HiGHS " + version + " is ready at " + path)
			return nil
		},
	}
}
