package slurm

import (
	"os"
	"slices"
	"strings"
)

// Options are a user's options for sbatch.
type Options []string

// option is one of sbatch's that takes a value.
type option struct {
	long     string
	shortest string // the shortest abbreviation that sbatch takes
	letter   string
	env      string // the variable that stands in for it
}

var (
	array       = option{"--array", "--ar", "-a", ""}
	clusters    = option{"--clusters", "--cluster", "-M", "SBATCH_CLUSTERS"}
	cpusPerTask = option{"--cpus-per-task", "--cpus-per-t", "-c", ""}
	cpusPerGPU  = option{"--cpus-per-gpu", "--cpus-per-g", "", "SBATCH_CPUS_PER_GPU"}
	memPerNode  = option{"--mem", "--mem", "", "SBATCH_MEM_PER_NODE"}
	memPerCPU   = option{"--mem-per-cpu", "--mem-per-c", "", "SBATCH_MEM_PER_CPU"}
	memPerGPU   = option{"--mem-per-gpu", "--mem-per-g", "", "SBATCH_MEM_PER_GPU"}
)

// cut returns the option's last value, or "" if it is not given, and the other options.
func (o Options) cut(wanted option) (value string, rest Options) {
	value = os.Getenv(wanted.env)
	for i := 0; i < len(o); i++ {
		name, attached, hasValue := strings.Cut(o[i], "=")
		long := strings.HasPrefix(name, wanted.shortest) && strings.HasPrefix(wanted.long, name)
		short := wanted.letter != "" && strings.HasPrefix(o[i], wanted.letter)
		switch {
		case long && hasValue:
			value = attached
		case short && o[i] != wanted.letter:
			value = strings.TrimPrefix(o[i], wanted.letter)
		case (long || short) && i+1 < len(o):
			i++
			value = o[i]
		default:
			rest = append(rest, o[i])
		}
	}
	return value, rest
}

func (o Options) value(wanted option) string {
	value, _ := o.cut(wanted)
	return value
}

func (o Options) hasAny(wanted ...option) bool {
	return slices.ContainsFunc(wanted, func(w option) bool { return o.value(w) != "" })
}

// CPUs is the value of --cpus-per-task, or "".
func (o Options) CPUs() string { return o.value(cpusPerTask) }

// HasArray reports whether there is an --array, which a Job's own replaces.
func (o Options) HasArray() bool { return o.hasAny(array) }
