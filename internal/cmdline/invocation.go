package cmdline

import (
	"encoding/json"
	"fmt"
	"maps"
	"strconv"
	"time"
)

// Invocation is what a user's command is told about one run, besides the network.
type Invocation struct {
	Problem    string
	TimeLimit  time.Duration
	Params     map[string]string
	Seed       uint64
	Repetition int
}

// Values gives the value of each placeholder.
func (in Invocation) Values() map[string]string {
	values := map[string]string{
		"seed":       strconv.FormatUint(in.Seed, 10),
		"repetition": strconv.Itoa(in.Repetition),
	}
	maps.Copy(values, in.Params)
	return values
}

// Env lists the variables that the command gets, each as NAME=value.
func (in Invocation) Env() []string {
	params := []byte("{}")
	if len(in.Params) > 0 {
		params, _ = json.Marshal(in.Params) // a map of strings cannot fail
	}
	return []string{
		"CASTBENCH_PROBLEM=" + in.Problem,
		fmt.Sprint("CASTBENCH_TIME_LIMIT=", in.TimeLimit.Seconds()),
		fmt.Sprint("CASTBENCH_SEED=", in.Seed),
		fmt.Sprint("CASTBENCH_REPETITION=", in.Repetition),
		"CASTBENCH_PARAMS=" + string(params),
	}
}
