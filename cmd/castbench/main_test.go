package main

import (
	"cmp"
	"errors"
	goflag "flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/solvers"
)

var update = goflag.Bool("update", false, "rewrite the golden output in the scripts")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"castbench": main}) }

// TestScripts runs testdata/*.txtar. In them "exits N castbench …" requires an
// exit code, and $HIGHS is the HiGHS executable, which is otherwise hidden.
func TestScripts(t *testing.T) {
	root, _ := filepath.Abs("../..")
	highs, _, _ := solvers.FindHiGHS(t.Context())
	testscript.Run(t, testscript.Params{
		Dir: "testdata", UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			env.Setenv("HIGHS", highs)
			env.Setenv("CASTBENCH_HIGHS", "none")
			return nil
		},
		Condition: func(tool string) (bool, error) {
			_, err := exec.LookPath(strings.TrimPrefix(tool, "have:"))
			found := err == nil || tool == "have:highs" && highs != ""
			if !found {
				t.Run(tool, func(t *testing.T) { testtool.Missing(t, strings.TrimPrefix(tool, "have:")) })
			}
			return found, nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			code := 0
			if exit, ok := errors.AsType[*exec.ExitError](ts.Exec(args[1], args[2:]...)); ok {
				code = exit.ExitCode()
			}
			if strconv.Itoa(code) != args[0] {
				ts.Fatalf("exit code %d, want %s", code, args[0])
			}
		}},
	})
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, cmd := range (&app{os.Stdout, os.Stderr}).root().Commands() {
		for line := range strings.Lines(cmd.Example) {
			_, example, _ := strings.Cut(line, "castbench "+cmd.Name())
			args, err := cmdline.Split(example)
			if err := cmp.Or(err, cmd.ParseFlags(args)); err != nil {
				t.Errorf("%s: %v", line, err)
			}
		}
		if !strings.Contains(cmd.Example, "castbench "+cmd.Name()) {
			t.Errorf("%s has no example", cmd.Name())
		}
	}
}
