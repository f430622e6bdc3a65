package slurm

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
)

// Options are a user's options for sbatch.
type Options []string

// option is one of sbatch's.
type option struct {
	long     string
	shortest string // the shortest abbreviation that sbatch takes
	letter   string
	env      string // the variable that stands in for it
}

// These take a value.
var (
	array       = option{"--array", "--ar", "-a", "SBATCH_ARRAY_INX"}
	dependency  = option{"--dependency", "--dep", "-d", ""}
	wrap        = option{"--wrap", "--wr", "", ""}
	clusters    = option{"--clusters", "--cluster", "-M", "SBATCH_CLUSTERS"}
	cpusPerTask = option{"--cpus-per-task", "--cpus-per-t", "-c", ""}
	cpusPerGPU  = option{"--cpus-per-gpu", "--cpus-per-g", "", "SBATCH_CPUS_PER_GPU"}
	memPerNode  = option{"--mem", "--mem", "", "SBATCH_MEM_PER_NODE"}
	memPerCPU   = option{"--mem-per-cpu", "--mem-per-c", "", "SBATCH_MEM_PER_CPU"}
	memPerGPU   = option{"--mem-per-gpu", "--mem-per-g", "", "SBATCH_MEM_PER_GPU"}
)

// These take none.
var (
	quiet    = option{"--quiet", "--qu", "-Q", ""}
	wait     = option{"--wait", "--wait", "-W", "SBATCH_WAIT"}
	testOnly = option{"--test-only", "--te", "", ""}
	help     = option{"--help", "--he", "-h", ""}
	usage    = option{"--usage", "--usa", "", ""}
	version  = option{"--version", "--vers", "-V", ""}
)

// switchLetters are the short options that take no value, and so can be joined, as in -QW.
const switchLetters = "hHOQsvVW"

func (w option) isLong(name string) bool {
	return strings.HasPrefix(name, w.shortest) && strings.HasPrefix(w.long, name)
}

// cutSwitch reports whether an option without a value is given, and returns the other options.
func (o Options) cutSwitch(wanted option) (given bool, rest Options) {
	_, given = os.LookupEnv(wanted.env)
	for _, word := range o {
		letters, short := strings.CutPrefix(word, "-")
		others := strings.TrimLeft(letters, switchLetters) // Another option may follow, as in -Qc4.
		switches := letters[:len(letters)-len(others)]
		before, after, found := strings.Cut(switches, strings.TrimPrefix(wanted.letter, "-"))
		switch {
		case wanted.isLong(word):
			given = true
		case !short || !found || wanted.letter == "":
			rest = append(rest, word)
		case before+after+others == "":
			given = true
		default:
			given = true
			rest = append(rest, "-"+before+after+others)
		}
	}
	return given, rest
}

func (o Options) hasSwitch(wanted option) bool {
	given, _ := o.cutSwitch(wanted)
	return given
}

// cut returns the option's last value, or "" if it is not given, and the other options.
func (o Options) cut(wanted option) (value string, rest Options) {
	value = os.Getenv(wanted.env)
	for i := 0; i < len(o); i++ {
		name, attached, hasValue := strings.Cut(o[i], "=")
		long := wanted.isLong(name)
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

// Waits reports whether the user asks to wait until the jobs have ended.
func (o Options) Waits() bool { return o.hasSwitch(wait) }

// Check refuses the options with which sbatch would send no job, or another than it is given.
func (o Options) Check() error {
	for _, noJob := range []option{testOnly, help, usage, version} {
		if o.hasSwitch(noJob) {
			const text = "with %s sbatch sends no job: leave it out, and see the commands with --dry-run"
			return fmt.Errorf(text, noJob.long)
		}
	}
	if o.hasAny(wrap) {
		return errors.New("--wrap would replace the command that runs a shard: leave it out")
	}
	for i, word := range o {
		if word == "--" || !strings.HasPrefix(word, "-") && (i == 0 || !awaitsValue(o[i-1])) {
			return fmt.Errorf("sbatch would take %q for a script, or the end of its options: give only options", word)
		}
	}
	return nil
}

// awaitsValue reports whether the next word can be this one's value.
func awaitsValue(word string) bool {
	if name, long := strings.CutPrefix(word, "--"); long {
		return !strings.Contains(name, "=") && !quiet.isLong(word) && !wait.isLong(word)
	}
	letters, short := strings.CutPrefix(word, "-")
	return short && len(strings.TrimLeft(letters, switchLetters)) == 1
}

// Notices says which options a Client does not pass on to every job as they are.
func (o Options) Notices() (notices []string) {
	if o.hasAny(array) {
		notices = append(notices,
			"leaving out your --array, since each task is a shard: --throttle limits how many run at a time")
	}
	if o.hasSwitch(quiet) {
		notices = append(notices, "leaving out your --quiet, since the report job needs the id that sbatch prints")
	}
	if o.Waits() {
		notices = append(notices, "your --wait goes only to the report job, which ends last")
	}
	if strings.Contains(o.value(dependency), "?") {
		notices = append(notices, "Slurm cannot add to a --dependency with ?, so a job that waits for "+
			"an array of this experiment has your dependency only through that array")
	}
	return notices
}
