// Package reserved knows the names that castbench itself uses for settings, metrics
// and the columns of runs.csv. A user's parameter or metric cannot have one of them.
package reserved

import (
	"slices"
	"strings"
)

const (
	settings = `kind dimensions nodes side degree range range_ratio alpha spacing width clusters spread connect
		library file source reach_threshold jam_threshold`
	metrics = `latency gap ratio optimal transmissions seconds cpu_seconds memory`
	columns = `instance problem algorithm status lower_bound guarantee depth seed message
		part label layout repetition run_seed optimum equals_optimum best_known method certificate
		transmission_guarantee jobs version`
)

// Name reports whether the name is taken, in any letter case and with - for _.
func Name(name string) bool {
	name = strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), "-", "_")
	return slices.Contains(strings.Fields(settings+" "+metrics+" "+columns), name)
}
