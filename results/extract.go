package results

import (
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/cmdline"
)

// ExtractCommand is the command line that takes the job's run back out of the experiment's folder.
func (j Job) ExtractCommand(dir string) string {
	flags := []string{"--algorithm", j.Algorithm.ID}
	if j.Part.Name != "" {
		flags = append(flags, "--part", j.Part.Name)
	}
	if j.Algorithm.Problem != j.Part.Problem {
		flags = append(flags, "--problem", string(j.Algorithm.Problem))
	}
	if j.Repetition > 0 {
		flags = append(flags, "--repetition", strconv.Itoa(j.Repetition))
	}
	flags = append(flags, "--out", "extracted")
	names := []string{dir, j.Instance.Name}
	if strings.HasPrefix(dir, "-") || strings.HasPrefix(j.Instance.Name, "-") {
		return "castbench extract " + cmdline.Quote(slices.Concat(flags, []string{"--"}, names)...)
	}
	return "castbench extract " + cmdline.Quote(slices.Concat(names, flags)...)
}
