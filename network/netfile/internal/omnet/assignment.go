package omnet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network/netfile/internal/number"
)

// The parameters that matter besides the coordinates.
const (
	communicationRange = "communicationrange"
	interferenceRange  = "interferencerange"
	mobilityModel      = "mobilitytype"
)

// maxKey bounds the length of a key that matters, and so the time for matching it.
const maxKey = 500

// assignment gives a parameter to some nodes.
//
// The tree of modules is in NED files, which are not read. So a key is taken to be the
// network, then the path of a node, and then perhaps modules within that node.
type assignment struct {
	entry
	parameter string   // a coordinate such as "x" or "latitude", or one of the constants
	network   string   // its name, if the key spells it out
	path      []string // from the network down, without wildcards at either end
	anyDepth  bool     // other modules may stand between the network and the path
	patterns  []pattern
}

var (
	coordinate = regexp.MustCompile(`^(?:initial(x|y|z|latitude|longitude|altitude)|([xyz])coor|([xyz]))$`)
	mobility   = regexp.MustCompile(`(?i)^mobility\w*\*?$`)
	// radioPart matches the modules within a node, or beside all nodes, that hold a range or a mobility model.
	radioPart = regexp.MustCompile(
		`(?i)^(wlan|radio|transmitter|nic|phy|interface|mobility|communication|channel|connection|\w*medium)`)
	// anyPath parts ** from the text beside it, which it need not be by dots.
	anyPath = strings.NewReplacer(".**.", ".**.", "]**", "].**.", ".**", ".**.", "**.", "*.**.", "**", "*.**.")
)

// assignments returns what an entry sets, which is usually nothing or one parameter.
func assignments(e entry) (all []assignment) {
	if len(e.key) > maxKey || strings.ContainsAny(e.key, " \t") {
		return nil
	}
	parts := slices.DeleteFunc(splitPath(anyPath.Replace("."+e.key)), func(part string) bool { return part == "" })
	if len(parts) < 2 {
		return nil
	}
	path, name := parts[:len(parts)-1], strings.ToLower(parts[len(parts)-1])
	inMobility := len(path) > 1 && mobility.MatchString(path[len(path)-1])
	if inMobility {
		path = path[:len(path)-1]
	}
	if name == "typename" && inMobility {
		name = mobilityModel
	}
	names := []string{name}
	if strings.HasPrefix(name, "initial") && isPattern(name) {
		names = slices.DeleteFunc([]string{"initialx", "initialy", "initialz"}, func(known string) bool {
			return !compile(name).matches(known)
		})
	}
	for _, name := range names {
		if m := coordinate.FindStringSubmatch(name); m != nil && !slices.Contains(path, "antenna") {
			all = append(all, newAssignment(e, m[1]+m[2]+m[3], path))
		} else if name == communicationRange || name == interferenceRange || name == mobilityModel {
			all = append(all, newAssignment(e, name, path))
		}
	}
	return all
}

func newAssignment(e entry, parameter string, path []string) assignment {
	a := assignment{entry: e, parameter: parameter}
	wildcard := func(part string) bool { return part == "*" || part == "**" }
	if len(path) > 1 && !strings.Contains(path[0], "[") {
		if !isPattern(path[0]) {
			a.network = path[0]
		}
		a.anyDepth = path[0] == "**"
		path = path[1:]
	}
	for len(path) > 0 && wildcard(path[0]) {
		a.anyDepth = true
		path = path[1:]
	}
	for len(path) > 0 && wildcard(path[len(path)-1]) {
		path = path[:len(path)-1]
	}
	a.path = path
	return a
}

func (a assignment) placesNode() bool {
	return a.parameter != communicationRange && a.parameter != interferenceRange && a.parameter != mobilityModel
}

// module is the one module that the assignment names, or "" if it has wildcards.
func (a assignment) module() string {
	if slices.ContainsFunc(a.path, isPattern) {
		return ""
	}
	return strings.Join(a.path, ".")
}

// covers reports whether the assignment applies to the node with that path.
func (a *assignment) covers(node []string) bool {
	if a.patterns == nil {
		for _, part := range a.path {
			a.patterns = append(a.patterns, compile(part))
		}
	}
	skipping := a.anyDepth
	for i, part := range a.path {
		if part == "**" {
			skipping = true
			continue
		}
		if len(node) == 0 { // The rest is within the node, whose own position that is not.
			return !a.placesNode()
		}
		at := slices.IndexFunc(node, a.patterns[i].matches)
		if at < 0 || at > 0 && !skipping {
			return false
		}
		node, skipping = node[at+1:], false
	}
	return true
}

// isGeneral reports whether an assignment that names no node is meant for all of them.
func (a assignment) isGeneral() bool {
	lone := len(a.path) == 1 && a.network == "" && !strings.HasPrefix(a.key, "*") // the network itself
	return !a.placesNode() && (lone || len(a.path) > 0 && radioPart.MatchString(a.path[0]))
}

// iteration matches an iteration variable, and captures its name if it is given values, and the rest.
var iteration = regexp.MustCompile(`\$\{\s*(?:(\w+)\s*=)?\s*([^}]*?)\s*\}`)

// variables are the values of the iteration variables, by their names.
type variables map[string]string

func findVariables(entries []entry) variables {
	v := variables{}
	for _, e := range slices.Backward(entries) {
		if strings.Contains(e.value, "${") {
			for _, m := range iteration.FindAllStringSubmatch(e.value, -1) {
				v[m[1]] = m[2]
			}
		}
	}
	return v
}

// constant returns an entry's number, in metres if it is a length, or "" if it leaves the value to the model.
func (v variables) constant(e entry) (string, error) {
	text := e.value
	if m := iteration.FindStringSubmatch(text); m != nil {
		values := m[2]
		if defined, known := v[values]; known {
			values = defined
		}
		if strings.Contains(values, ",") || strings.Contains(values, "..") {
			return "", e.mistake(fmt.Errorf("%s is an iteration variable with several values, so the file "+
				"describes several networks: write one value", suggest.Clip(e.key)))
		}
		text = strings.Replace(text, m[0], values, 1)
	}
	value, unit := number.CutUnit(text)
	if !number.Present(value) || value == "default" || value == "ask" {
		return "", nil
	}
	n, ok := number.Simple(value)
	switch metres := number.MetresIn(unit); {
	case ok && metres != 0:
		return number.Format(n * metres), nil
	case number.Is(value):
		return value, nil
	}
	return "", e.mistake(fmt.Errorf("%s is the expression %q, which castbench does not evaluate: "+
		"write a number, or save the positions from a run as a table", suggest.Clip(e.key), suggest.Clip(text)))
}
