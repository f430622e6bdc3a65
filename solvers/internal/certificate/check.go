// Package certificate checks that a latency is optimal, without trusting
// whatever found it. It is all that has to be read to believe a certificate,
// together with the verifier, network.Verify:
//
//	check.go      what a certificate is, and the steps that check it
//	encode.go     the claim as a formula, by one or two of the next three
//	broadcast.go  the rules of a broadcast, with or without wake slots
//	summed.go     the sets of senders that spoil a link under summed interference
//	beaconing.go  the rules of beaconing
//	drat.go       the proof that the formula has no solution
//	propagate.go  unit propagation, by which each step of the proof follows
//
// It imports nothing from the engines or the heuristics.
package certificate

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

// The files of a certificate. FormulaFile is for other checkers: Check never reads it.
const (
	NetworkFile  = "network.json"
	ScheduleFile = "schedule.json"
	ClaimFile    = "claim.json"
	FormulaFile  = "refutation.cnf"
	ProofFile    = "refutation.drat"
)

// Claim says that no schedule of LowerBound − 1 slots serves all the targets:
// informs them, or for MLBS gives each a slot. Nodes are named by id.
type Claim struct {
	Problem    network.Problem `json:"problem"`
	LowerBound int             `json:"lower_bound"`
	Targets    []string        `json:"targets"`
	// Clique lists nodes of which no two may beacon together. It is for MLBS.
	Clique []string `json:"clique,omitempty"`
	// Spoilers lists sets of senders that keep links from working. It is for summed interference.
	Spoilers []Spoilers `json:"spoilers,omitempty"`
	// Network is the digest of the network that the claim is about, if given.
	Network string `json:"network,omitempty"`
}

// Spoilers says that node To does not hear node From while all the nodes of any one of the sets send.
type Spoilers struct {
	From string     `json:"from"`
	To   string     `json:"to"`
	Sets [][]string `json:"sets"`
}

// Checked is a certificate that stands.
type Checked struct {
	Claim
	Net     *network.Network
	Formula *Formula
	Lemmas  int // in the proof
}

// Check returns an error unless the certificate in the folder shows that its
// claim's LowerBound is the optimum.
func Check(ctx context.Context, dir string) (*Checked, error) {
	net, err := netfile.Read(filepath.Join(dir, NetworkFile), netfile.Options{})
	if err != nil {
		return nil, err
	}
	claim, err := readClaim(filepath.Join(dir, ClaimFile))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", ClaimFile, err)
	}
	digest := net.Layout().Digest()
	if claim.Network != "" && claim.Network != digest {
		return nil, fmt.Errorf("%s has the digest %s, but the claim is about %.40q", NetworkFile, digest, claim.Network)
	}

	// So many slots suffice.
	if err := checkSchedule(filepath.Join(dir, ScheduleFile), net, claim); err != nil {
		return nil, fmt.Errorf("%s: %w", ScheduleFile, err)
	}

	// One less does not.
	formula, err := Encode(net, claim)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", ClaimFile, err)
	}
	proof, err := os.Open(filepath.Join(dir, ProofFile))
	if err != nil {
		return nil, err
	}
	defer func() { _ = proof.Close() }() // it is only read
	lemmas, err := Refutes(ctx, proof, formula)
	if err != nil {
		return nil, fmt.Errorf("%s does not refute %d slots: %w", ProofFile, claim.LowerBound-1, err)
	}
	return &Checked{Claim: claim, Net: net, Formula: formula, Lemmas: lemmas}, nil
}

func readClaim(path string) (Claim, error) {
	var claim Claim
	text, err := os.ReadFile(path)
	if err != nil {
		return claim, err
	}
	if err := json.Unmarshal(text, &claim); err != nil {
		return claim, err
	}
	claim.Problem, err = network.ParseProblem(string(claim.Problem))
	return claim, err
}

func checkSchedule(path string, net *network.Network, claim Claim) error {
	named, err := netfile.ReadSchedule(path)
	if err != nil {
		return err
	}
	schedule, err := named.Resolve(net)
	if err != nil {
		return err
	}
	if len(schedule) != claim.LowerBound {
		return fmt.Errorf("it has %d slots, but the claim's lower bound is %d", len(schedule), claim.LowerBound)
	}
	if err := network.Verify(net, claim.Problem, schedule); err != nil {
		return fmt.Errorf("invalid for %s: %w", claim.Problem, err)
	}
	return nil
}
