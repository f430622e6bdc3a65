package catalogue

import (
	"cmp"
	"strconv"
)

// The objectives, each named as the metric that it minimises. An algorithm that
// does not declare the option minimises latency.
const (
	Latency       = "latency"
	Transmissions = "transmissions"
)

// maxSlack is far more than a schedule with one sender a slot needs on any network that can be proven.
const maxSlack = 100_000

func objective() Option {
	return Option{
		Name: "objective", Kind: Word, Default: Latency, Values: []string{Latency, Transmissions},
		Help: "what to minimise",
	}
}

func slack() Option {
	return Option{
		Name: "slack", Kind: Limit, Default: noLimit, Max: maxSlack,
		Help: "with the objective transmissions, how many slots longer than the optimal latency a schedule may be",
	}
}

// Objective is what the call asks to minimise.
func (c Call) Objective() string { return cmp.Or(c.Options["objective"], Latency) }

// Slack is how many slots longer than the optimal latency the schedule may be, if the call limits that.
func (c Call) Slack() (slots int, limited bool) {
	slots, err := strconv.Atoi(c.Options["slack"])
	return slots, err == nil
}
