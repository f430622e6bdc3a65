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
	return []string{
		"CASTBENCH_PROBLEM=" + in.Problem,
		fmt.Sprint("CASTBENCH_TIME_LIMIT=", in.TimeLimit.Seconds()),
		in.seedVariable(),
		fmt.Sprint("CASTBENCH_REPETITION=", in.Repetition),
		in.paramsVariable(),
	}
}

// GeneratorEnv is Env for a program that draws a network.
func (in Invocation) GeneratorEnv() []string { return []string{in.seedVariable(), in.paramsVariable()} }

func (in Invocation) seedVariable() string { return fmt.Sprint("CASTBENCH_SEED=", in.Seed) }

func (in Invocation) paramsVariable() string {
	params := []byte("{}")
	if len(in.Params) > 0 {
		params, _ = json.Marshal(in.Params) // a map of strings cannot fail
	}
	return "CASTBENCH_PARAMS=" + string(params)
}
