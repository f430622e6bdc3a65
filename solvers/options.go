package solvers

import "github.com/castbench/castbench/network"

// Options adjust an exact engine.
type Options struct {
	// Solver is a DIMACS solver, such as cadical or kissat, for SAT to run in
	// place of the embedded one.
	Solver string
	// Memory limits a solver's process, or the embedded solver's formula, in bytes; 0 for no limit.
	// For Exact, DP and certificates it limits their tables and formulas, and 0 means 2 GiB.
	Memory int64
	// Cores is how many of Exact's methods may run at once; 0 means 1. The answer,
	// schedule included, is the same for every number, unless a limit cuts the search.
	Cores int
	// Progress, if it is not nil, is told the bounds as they move.
	Progress Progress
}

// Progress follows a search.
type Progress interface {
	// Improved is given the first answer, and then each better one. It is called on
	// the goroutine that called the engine, and must not modify the schedule.
	Improved(Answer)
}

// Answer is a schedule and a proven bound. It is optimal if they are equal. An
// engine that is cut short returns its best Answer so far with the error.
type Answer struct {
	Schedule   network.Schedule
	LowerBound int
	// Method names what proved the lower bound, for an engine that has several ways.
	Method string
	// TransmissionBound is a proven lower bound on the number of transmissions. It is
	// 0 unless the engine was asked for the fewest transmissions.
	TransmissionBound int
}
