package generators_test

import (
	"fmt"

	"github.com/castbench/castbench/generators"
)

func ExampleSettings_Values() {
	fmt.Println(generators.Settings{Kind: "clustered", Nodes: 50, Side: 4}.Values())
	fmt.Println(generators.Settings{Kind: "grid", Nodes: 9, Range: 0.5}.Values()["spacing"])
	// Output:
	// map[alpha:2 clusters:4 connect:redraw dimensions:2 kind:clustered nodes:50 range:1 range_ratio:1 side:4 spread:0.5]
	// 0.5
}
