package report

import (
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/results"
)

// Reserved reports whether a name, in any letter case and with - for _, is that of a built-in metric, or
// of a setting or a column that runs.csv has in a fixed place. A parameter, a score or an own metric
// cannot have it. The settings of wake slots and summed interference, and the last columns of
// runs.csv, are not reserved, since experiment files had free use of their names before.
func Reserved(name string) bool {
	return slices.Contains(reservedNames(), strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), "-", "_"))
}

var reservedNames = sync.OnceValue(func() []string {
	// These settings are of networks that no generator draws.
	names := append(results.Metrics(), "library", "file", "reach_threshold", "jam_threshold")
	for field := range reflect.TypeFor[generators.Settings]().Fields() {
		if field.Type.Kind() != reflect.Struct {
			name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			names = append(names, name)
		}
	}
	for _, c := range new(report).fixedColumns() {
		names = append(names, c.name)
	}
	return names
})
