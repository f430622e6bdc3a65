package setup

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"
)

// placement says where the nodes come from. Its first sentence begins with "We".
func (f *family) placement() []string {
	nodes := "We place " + f.values("nodes") + " nodes "
	var sentence string
	random := true
	switch f.origin {
	case fromLibrary:
		return []string{"We use instances of castbench's library, " +
			"which come with the best known bounds on their optima."}
	case fromFiles:
		sentence, random = f.files(), false
	case fromProgram:
		sentence = "We draw networks with a generator of our own" + f.parameters()
	case "uniform":
		sentence = nodes + "uniformly at random in " + f.area()
	case "clustered":
		sentence = nodes + "in " + f.area() + ", in " + f.values("clusters") + " clusters with uniformly random " +
			"centres and normal scatter of standard deviation " + f.values("spread")
	case "corridor":
		sentence = nodes + "uniformly at random in a " + f.dimensions + "D corridor of length " + f.values("side") +
			" and width " + f.values("width")
	case "grid":
		sentence, random = nodes+"on a "+f.inPlaneOrSpace("square", "cubic")+" grid "+f.gridSize(), !f.equalRanges()
	case "disk-grid":
		sentence, random = "We place nodes on a square grid within α/2 ranges of the source, "+
			"as in Lemma 10 of Calinescu and Tongngam", false
	default:
		sentence = "We draw networks with castbench's " + f.origin + " generator"
	}
	return []string{sentence + f.connection(random) + "."}
}

func (f *family) inPlaneOrSpace(plane, space string) string {
	if f.dimensions == "3" {
		return space
	}
	return plane
}

func (f *family) area() string {
	area := f.inPlaneOrSpace("a square", "a cube")
	if !f.has("degree") {
		return area + " of side " + f.values("side")
	}
	area += " whose size gives a nominal degree of " + f.values("degree")
	if f.sharesAcrossRanges() {
		area += " at the smallest range"
	}
	return area
}

func (f *family) gridSize() string {
	if f.has("side") {
		return "of side " + f.values("side")
	}
	return "of spacing " + f.values("spacing")
}

// sharesAcrossRanges reports whether some networks have the layouts that were drawn for a smaller range.
func (f *family) sharesAcrossRanges() bool {
	shared := f.cases[0].Part.SharedLayouts
	return shared && (f.sweeps("range") || f.sweeps("range_ratio"))
}

// connection says what becomes of a network that is not connected.
func (f *family) connection(random bool) string {
	clause := ", and draw again until the network is connected"
	switch {
	case f.connect == "largest" && f.equalRanges() && !f.byLinks:
		clause = ", and keep the largest connected component"
	case f.connect == "largest":
		clause = ", and keep the largest part that a message from one node can cover"
	case !random:
		return ""
	case !f.equalRanges() || f.byLinks:
		clause = ", and draw again until a message from the source can cover the network"
	}
	if random && f.sharesAcrossRanges() {
		clause += " at the smallest range"
	}
	return clause
}

func (f *family) files() string {
	what := "node positions"
	if f.byLinks {
		what = "the links between nodes"
	}
	files := cmp.Or(f.settings["file"], &set{}).items
	if len(files) == 1 {
		return "We read " + what + " from the file " + path.Base(files[0])
	}
	return "We read " + what + " from " + counted(len(files), "file")
}

// parameters words those that the user's generator is given.
func (f *family) parameters() string {
	var words []string
	for _, name := range slices.Sorted(maps.Keys(f.settings)) {
		given := func(argument string) bool { return strings.Contains(argument, "{"+name+"}") }
		if slices.ContainsFunc(f.points[0].Command, given) {
			words = append(words, f.study.Setting(name)+" = "+f.settings[name].alternatives())
		}
	}
	if words == nil {
		return ""
	}
	return " (" + strings.Join(words, "; ") + ")"
}
