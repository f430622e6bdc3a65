package network

import (
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
)

// Problem names the rules that a schedule must obey.
type Problem string

const (
	// IABS is interference-aware broadcast: only informed nodes send, and all
	// end up informed.
	IABS Problem = "iabs"
	// IFBS is interference-free broadcast: as IABS, and every uninformed node
	// that a sender reaches receives in that slot, if it is awake.
	IFBS Problem = "ifbs"
	// MLBS is beaconing: every node sends once, and all that it reaches receive.
	MLBS Problem = "mlbs"
)

// Rules say what a problem demands of a schedule.
type Rules struct {
	Problem Problem
	// Title is the problem's name in words, such as "beaconing".
	Title string
	// Broadcast says that one message spreads from the source, which must therefore reach every node.
	Broadcast bool
	// InterferenceFree says that a node which is awake and still needs what a
	// sender brings must receive it in that slot.
	InterferenceFree bool
	// Relaxation is another problem that each schedule for this one solves too,
	// so that its optimum is a lower bound. It is empty if there is none.
	Relaxation Problem
	// Channels are those under which the problem is defined.
	Channels Channels

	// sourceFinished says that the source is finished before the first slot.
	sourceFinished bool
	// sendsOnce says that a node is finished when it has sent, and may then not send again.
	// Otherwise a node is finished when it has received, and only then may it send.
	sendsOnce bool
	// sends is the verb for sending, in the messages of faults.
	sends string
	// needs reports whether v still needs what a sender brings.
	needs func(r *replay, v int32) bool
	// slotFault judges the receptions of the slot that was just played.
	slotFault  func(*replay) *Fault
	lowerBound func(*Network) int
}

// allRules is the table of problems. A schedule solves a problem if no slot has
// a fault, and every node is finished after the last slot.
func allRules() [3]Rules {
	return [...]Rules{
		{
			Problem: IABS, Title: "interference-aware broadcast",
			Broadcast: true, Channels: AllChannels,
			sourceFinished: true, sends: "sends", needs: whileUnfinished,
			slotFault: (*replay).requiredLoss, lowerBound: (*Network).broadcastBound,
		},
		{
			Problem: IFBS, Title: "interference-free broadcast",
			Broadcast: true, InterferenceFree: true, Relaxation: IABS, Channels: AllChannels,
			sourceFinished: true, sends: "sends", needs: whileUnfinished,
			slotFault: (*replay).requiredLoss, lowerBound: (*Network).broadcastBound,
		},
		{
			Problem: MLBS, Title: "beaconing",
			InterferenceFree: true,
			sendsOnce:        true, sends: "beacons", needs: always,
			slotFault: (*replay).requiredLoss, lowerBound: (*Network).beaconingBound,
		},
	}
}

func whileUnfinished(r *replay, v int32) bool { return !r.finished[v] }

func always(*replay, int32) bool { return true }

// Problems lists all problems. The first is the default.
func Problems() []Problem {
	var problems []Problem
	for _, r := range allRules() {
		problems = append(problems, r.Problem)
	}
	return problems
}

// Broadcasts lists the problems whose rules are those of a Broadcast.
func Broadcasts() []Problem {
	return slices.DeleteFunc(Problems(), func(p Problem) bool { return !p.IsBroadcast() })
}

// ParseProblem returns the problem of that name, in any letter case.
func ParseProblem(name string) (Problem, error) {
	r, err := Problem(name).Rules()
	return r.Problem, err
}

// Rules returns the problem's rules. The name may be in any letter case, and an
// unknown one is an error.
func (p Problem) Rules() (Rules, error) {
	name := strings.ToLower(strings.TrimSpace(string(p)))
	for _, r := range allRules() {
		if string(r.Problem) == name {
			return r, nil
		}
	}
	return Rules{Problem: Problem(name)}, suggest.OneOf("problem", name, problemNames(Problems())...)
}

// IsBroadcast reports whether the problem is known, and its rules are those of a Broadcast.
func (p Problem) IsBroadcast() bool {
	r, _ := p.Rules()
	return r.Broadcast
}

func problemNames(problems []Problem) []string {
	names := make([]string, len(problems))
	for i, p := range problems {
		names[i] = string(p)
	}
	return names
}

// Unsupported is the error of an algorithm that is given a network outside its
// domain or its size limit. Its text is the reason.
type Unsupported string

func (u Unsupported) Error() string { return string(u) }

// Support declares what an algorithm handles.
type Support struct {
	Name     string    // of the algorithm, for messages
	Problems []Problem // nil for all
	Channels Channels  // besides the protocol model with nodes that are always awake
}

// Solves returns the rules of the problem. The error is Unsupported if the
// problem is known, but the algorithm does not solve it.
func (s Support) Solves(p Problem) (Rules, error) {
	r, err := p.Rules()
	if err != nil || s.Problems == nil || slices.Contains(s.Problems, r.Problem) {
		return r, err
	}
	solved := strings.Join(problemNames(s.Problems), " ")
	return r, Unsupported(fmt.Sprintf("%s does not solve %s: it solves %s", s.Name, r.Problem, solved))
}

// Check is Solves, and also returns Unsupported if the network has a channel
// under which the problem is not defined, or which the algorithm does not handle.
// Callers go on with the Problem of the rules, which is spelt as the constants are.
func (s Support) Check(n *Network, p Problem) (Rules, error) {
	r, err := s.Solves(p)
	if err != nil {
		return r, err
	}
	if extra := n.Channels() &^ r.Channels; extra != 0 {
		return r, Unsupported(fmt.Sprintf("%s is not defined for a network with %s: its rules assume that %s",
			r.Title, extra, extra.absence()))
	}
	if extra := n.Channels() &^ s.Channels; extra != 0 {
		return r, Unsupported(fmt.Sprintf("%s does not support %s: it assumes that %s", s.Name, extra, extra.absence()))
	}
	return r, nil
}
