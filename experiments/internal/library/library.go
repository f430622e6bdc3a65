// Package library is the benchmark library: named instances, each stored as
// generator settings with a digest, and the best known bounds on their optima.
package library

import (
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
)

//go:embed instances.json
var stored []byte

// Instance is a network and a problem, with what is known of the optimum.
type Instance struct {
	Name      string              `json:"name"`
	Problem   network.Problem     `json:"problem"`
	Generator generators.Settings `json:"generator"`
	Seed      uint64              `json:"seed"`
	Digest    string              `json:"digest"`
	Nodes     int                 `json:"nodes"`

	Lower   int    `json:"lower"`    // no schedule is shorter
	LowerBy string `json:"lower_by"` // what proved that
	Upper   int    `json:"upper"`    // the latency of a verified schedule
	UpperBy string `json:"upper_by"` // what found it
	// Certified says that a certificate of the optimum has been written and checked.
	Certified bool `json:"certified"`
}

// The statuses of an instance.
const (
	Solved = "solved" // the bounds meet
	Open   = "open"
)

// Status is Solved or Open.
func (in Instance) Status() string {
	if in.Lower == in.Upper {
		return Solved
	}
	return Open
}

// The channels that a Filter can ask for.
const (
	Protocol   = "protocol" // the papers' channel: nodes are always awake, and interference ends at a fixed range
	Wake       = "wake"     // wake slots, with or without summed interference
	SINR       = "sinr"     // summed interference, with or without wake slots
	AnyChannel = "any"
)

// Channels lists the values of a Filter's Channel.
func Channels() []string { return []string{Protocol, Wake, SINR, AnyChannel} }

func (in Instance) has(channel string) bool {
	switch channel {
	case Protocol:
		return in.Generator.Radio == network.Radio{}
	case Wake:
		return in.Generator.Period != 0
	case SINR:
		return in.Generator.SINRExponent != 0
	}
	return true
}

// Network draws the instance, and checks that it is the one that the bounds are for.
func (in Instance) Network(ctx context.Context) (*network.Network, error) {
	net, err := generators.Generate(ctx, in.Generator, in.Seed)
	if err != nil {
		return nil, err
	}
	if digest := net.Layout().Digest(); digest != in.Digest {
		return nil, fmt.Errorf("%s has the digest %s here, but the library's bounds are for %s",
			in.Name, digest, in.Digest)
	}
	return net, nil
}

// Filter picks instances. A zero field picks all, except for Channel.
type Filter struct {
	Problem  network.Problem
	Names    []string // of which one must match; * stands for any text
	Status   string
	MaxNodes int
	// Channel is one of Channels. If it is empty, instances with wake slots or summed interference
	// are picked only by a name that matches no other, since most algorithms cannot solve them.
	Channel string
}

// Select lists the instances that pass the filter, in the library's order. A
// filter that leaves none is an error, and so is a name that matches none.
func Select(f Filter) ([]Instance, error) {
	var all []Instance
	if err := json.Unmarshal(stored, &all); err != nil {
		return nil, err
	}
	return f.Apply(all)
}

// Apply is Select on a list of instances.
func (f Filter) Apply(all []Instance) ([]Instance, error) {
	if f.Status != "" {
		if err := suggest.OneOf("status", f.Status, Solved, Open); err != nil {
			return nil, err
		}
	}
	if f.Channel != "" {
		if err := suggest.OneOf("channel", f.Channel, Channels()...); err != nil {
			return nil, err
		}
	}
	for _, pattern := range f.Names {
		if err := f.checkName(pattern, all); err != nil {
			return nil, err
		}
	}
	var picked []Instance
	for _, in := range all {
		if f.takes(in, all) {
			picked = append(picked, in)
		}
	}
	if picked == nil {
		return nil, errors.New(`no instance of the library passes the filter: "castbench library" lists them`)
	}
	return picked, nil
}

func (f Filter) takes(in Instance, all []Instance) bool {
	switch {
	case f.Problem != "" && in.Problem != f.Problem:
		return false
	case f.Status != "" && in.Status() != f.Status:
		return false
	case f.MaxNodes > 0 && in.Nodes > f.MaxNodes:
		return false
	case !in.has(f.Channel):
		return false
	case f.Channel == "" && !in.has(Protocol):
		return slices.ContainsFunc(f.Names, func(pattern string) bool {
			matchesProtocol := func(other Instance) bool { return other.has(Protocol) && other.matches(pattern) }
			return in.matches(pattern) && !slices.ContainsFunc(all, matchesProtocol)
		})
	}
	return len(f.Names) == 0 || slices.ContainsFunc(f.Names, in.matches)
}

func (in Instance) matches(pattern string) bool {
	matched, _ := path.Match(strings.ToLower(strings.TrimSpace(pattern)), in.Name) // a bad pattern matches nothing
	return matched
}

func (f Filter) checkName(pattern string, all []Instance) error {
	var names []string
	var other network.Problem
	for _, in := range all {
		names = append(names, in.Name)
		if !in.matches(pattern) {
			continue
		}
		if f.Problem == "" || in.Problem == f.Problem {
			return nil
		}
		other = in.Problem
	}
	if other != "" {
		return fmt.Errorf("the library has %q for the problem %s, not %s", suggest.Clip(pattern), other, f.Problem)
	}
	return suggest.Unknown("library instance", pattern, names)
}
