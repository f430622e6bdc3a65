package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/network/netfile"
)

func (a *app) library() *cobra.Command {
	cmd := &cobra.Command{
		Use: "library [NAME...]", Short: "List the benchmark instances, or print one", Args: cobra.ArbitraryArgs,
		Long: "List the benchmark library's instances with the best known bounds on their optima. In a NAME, *\n" +
			"stands for any text. In an experiment, \"generator: {kind: library}\" runs on those of the\n" +
			"protocol model, and its key \"channel\" chooses others.",
		Example: `  castbench library
  castbench library '*-cube-*' --status open --json
  castbench library --channel wake
  castbench library iabs-square-81 --network > net.json`,
	}
	var filter experiments.LibraryFilter
	f := cmd.Flags()
	f.VarP(problem(&filter.Problem), "problem", "p", "only iabs, ifbs or mlbs")
	f.StringVar(&filter.Status, "status", "", "only those in this `state`: solved or open")
	f.StringVar(&filter.Channel, "channel", "any", "only those with this `channel`: protocol, wake or sinr")
	f.Var(count(&filter.MaxNodes), "max-nodes", "only those with at most so many nodes")
	asJSON := f.Bool("json", false, "print JSON, with each instance's settings, seed and digest")
	asNetwork := f.Bool("network", false, "print the named instance's network")
	cmd.MarkFlagsMutuallyExclusive("json", "network")
	cmd.RunE = func(cmd *cobra.Command, names []string) error {
		filter.Names = names
		instances, err := experiments.Library(filter)
		switch {
		case err != nil:
			return err
		case *asNetwork:
			return a.printLibraryNetwork(cmd.Context(), instances)
		case *asJSON:
			return json.NewEncoder(a.stdout).Encode(instances)
		}
		return a.printLibrary(instances)
	}
	return cmd
}

func (a *app) printLibraryNetwork(ctx context.Context, instances []experiments.LibraryInstance) error {
	if len(instances) > 1 {
		const reason = "--network prints one instance, but %d match: name one, such as %s"
		return fmt.Errorf(reason, len(instances), instances[0].Name)
	}
	net, err := instances[0].Network(ctx)
	if err != nil {
		return failed(err)
	}
	return netfile.Write(a.stdout, net.Layout())
}

func (a *app) printLibrary(instances []experiments.LibraryInstance) error {
	w := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintln(w, "INSTANCE\tNODES\tALPHA\tOPTIMUM\tSTATUS\tLOWER BOUND BY") // Flush reports any error
	for _, in := range instances {
		optimum := fmt.Sprint(in.Upper)
		if in.Lower < in.Upper {
			optimum = fmt.Sprintf("%d to %d", in.Lower, in.Upper)
		}
		status := in.Status()
		if in.Certified {
			status = "certified"
		}
		alpha := fmt.Sprint(cmp.Or(in.Generator.Alpha, 2))
		if in.Generator.SINRExponent != 0 {
			alpha = "-" // summed interference has no use for it
		}
		_, _ = fmt.Fprintf(w, "%s\t%d\t%v\t%s\t%s\t%s\n", in.Name, in.Nodes, alpha, optimum, status, in.LowerBy)
	}
	return w.Flush()
}
