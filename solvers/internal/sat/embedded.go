package sat

import (
	"io"
	"os"
	"strconv"

	"github.com/crillab/gophersat/solver"

	"github.com/castbench/castbench/internal/proc"
)

const satRole = "--castbench-sat"

// The embedded solver cannot be cancelled and has package-level state, so it
// runs in a child process: this program, started again in the role of a DIMACS solver.
func init() {
	if len(os.Args) == 3 && os.Args[1] == satRole {
		f, err := os.Open(os.Args[2])
		if err == nil {
			err = embeddedSolver(f, os.Stdout)
		}
		proc.Exit(err)
	}
}

func embeddedSolver(dimacs io.Reader, stdout io.Writer) error {
	problem, err := solver.ParseCNF(dimacs)
	if err != nil {
		return err
	}
	s := solver.New(problem)
	out := []byte("s UNSATISFIABLE\n")
	if s.Solve() == solver.Sat {
		out = []byte("s SATISFIABLE\nv ")
		for i, value := range s.Model() {
			if value {
				out = append(strconv.AppendInt(out, int64(i+1), 10), ' ')
			}
		}
		out = append(out, "0\n"...)
	}
	_, err = stdout.Write(out)
	return err
}
