// Package testtool finds the outside programs that tests need.
package testtool

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// Missing skips a test for want of a tool, or fails it if the tool is listed in
// CASTBENCH_TEST_REQUIRE, or that is "all".
func Missing(tb testing.TB, tool string) {
	tb.Helper()
	required := strings.Fields(os.Getenv("CASTBENCH_TEST_REQUIRE"))
	if slices.Contains(required, tool) || slices.Contains(required, "all") {
		tb.Fatalf("%s is required, but not installed", tool)
	}
	tb.Skipf("%s is not installed", tool)
}

// Need returns the path of a program, unless it is Missing.
func Need(tb testing.TB, tool string) string {
	tb.Helper()
	path, err := exec.LookPath(tool)
	if err != nil {
		Missing(tb, tool)
	}
	return path
}
