package castbench_test

import (
	"flag"
	"fmt"
	"os"
	"testing"
)

// TestMain tells benchstat which units are exact counts, so that it reports any change in them
// without a test of significance. make bench-compare fails when one of them grows.
func TestMain(m *testing.M) {
	flag.Parse()
	if flag.Lookup("test.bench").Value.String() != "" {
		for _, unit := range []string{"slots", "transmissions"} {
			fmt.Println("Unit", unit, "assume=exact better=lower")
		}
	}
	os.Exit(m.Run())
}
