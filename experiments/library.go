package experiments

import "github.com/castbench/castbench/experiments/internal/library"

// LibraryInstance is an instance of the benchmark library, with the best known
// bounds on its optimum. Its Network method draws it.
type LibraryInstance = library.Instance

// LibraryFilter picks instances by Problem, Names (where * stands for any text),
// Status ("solved" or "open"), MaxNodes and Channel ("protocol", "wake", "sinr" or "any").
// A zero field picks all. The exception is that without a Channel, instances with wake
// slots or summed interference are picked only by a name that matches no other.
type LibraryFilter = library.Filter

// Library lists the benchmark library's instances that pass the filter.
func Library(f LibraryFilter) ([]LibraryInstance, error) { return library.Select(f) }
