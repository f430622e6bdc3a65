package study

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/castbench/castbench/results"
)

// versions counts those of each program behind some runs and scores.
type versions struct {
	programs   []*program
	byName     map[string]*program
	algorithms map[*results.Algorithm]*variant
	scores     map[string]*variant
	builds     []results.Origin // one of each build of castbench
}

// program is the code behind an algorithm and its variants, or behind a score.
type program struct {
	name   string
	shared map[version]bool // of what all the variants run
	// byCall has the versions of each variant, which may run a solver or read a file of its own.
	byCall map[string]map[version]bool
}

type version struct {
	build int // in versions.builds
	tool  string
}

// variant is one call of a program.
type variant struct {
	*program
	outside bool // so that castbench's own build is no part of its version
	solver  bool // it has a choice of one
	mayIdle bool // its broadcasts may end with slots in which nobody receives
	own     map[version]bool
	latest  *results.Origin
}

func newVersions() versions {
	return versions{
		byName:     map[string]*program{},
		algorithms: map[*results.Algorithm]*variant{},
		scores:     map[string]*variant{},
	}
}

func (vs *versions) variant(name, key, call string) *variant {
	p := vs.byName[key]
	if p == nil {
		p = &program{name, map[version]bool{}, map[string]map[version]bool{}}
		vs.byName[key] = p
		vs.programs = append(vs.programs, p)
	}
	if p.byCall[call] == nil {
		p.byCall[call] = map[version]bool{}
	}
	return &variant{program: p, own: p.byCall[call]}
}

func (vs *versions) ofAlgorithm(a *results.Algorithm) *variant {
	if v := vs.algorithms[a]; v != nil {
		return v
	}
	name, command := family(a).name, a.Program()
	v := vs.variant(name, name+"\x00"+strings.Join(command, "\x00"), a.Call) // two parts may give two commands one name
	v.outside = command != nil
	v.mayIdle = a.Problem.IsBroadcast() && !a.Exact
	for option := range a.Params.All() {
		v.solver = v.solver || option == "solver" && !v.outside
	}
	vs.algorithms[a] = v
	return v
}

func (vs *versions) ofScore(score results.Score) *variant {
	if vs.scores[score.Name] == nil {
		name := "the score " + score.Name
		vs.scores[score.Name] = vs.variant(name, name, score.Call)
		vs.scores[score.Name].outside = !score.Coverage()
	}
	return vs.scores[score.Name]
}

// ownFiles ends a command's version with the hash of the files that its parameters name.
var ownFiles = regexp.MustCompile(` \+[0-9a-f]+$`)

func (vs *versions) add(v *variant, origin results.Origin) {
	if v.latest != nil && *v.latest == origin {
		return
	}
	v.latest = new(origin)
	whole := version{tool: origin.Solver}
	if !v.outside {
		whole.build = slices.IndexFunc(vs.builds, origin.SameBuild)
	}
	if whole.build < 0 {
		whole.build = len(vs.builds)
		vs.builds = append(vs.builds, origin)
	}
	v.own[whole] = true
	if v.solver {
		whole.tool = ""
	}
	v.shared[version{whole.build, ownFiles.ReplaceAllString(whole.tool, "")}] = true
}

// mixed has words such as "2 versions of mine" for each program with more than one.
func (vs *versions) mixed() (words []string) {
	for _, p := range vs.programs {
		most := len(p.shared)
		for _, own := range p.byCall {
			most = max(most, len(own))
		}
		if most > 1 {
			words = append(words, fmt.Sprintf("%d versions of %s", most, p.name))
		}
	}
	return words
}
