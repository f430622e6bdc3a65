package results

import (
	"errors"
	"slices"
)

// topologyName tells the topologies of a plan apart.
type topologyName struct {
	part, name string
	seed       uint64
}

// gathered is the instances of one topology that have been found so far.
type gathered struct {
	most      int        // as the outline has it
	seeded    bool       // its name and seed fix the network
	instances []Instance // by rank; nil until their number is known
}

// joiner fills an outline with instances.
type joiner struct {
	topologies map[topologyName]*gathered
	lacking    int // the topologies with nothing found, and the instances missing from the others
}

// joinShares fills the latest outline from the latest shares and plans that have
// its instances. It returns nil if the outline is lost.
func (r *Results) joinShares() (*Plan, error) {
	at, found := r.outlines[r.plans[0].ID]
	if !found {
		return nil, nil
	}
	saved, err := fetch[savedOutline](at)
	if err != nil {
		return nil, err
	}
	plan := &saved.Plan
	j := &joiner{topologies: map[topologyName]*gathered{}}
	sound := plan.eachTopology(func(name topologyName, pt *Point, _ int) {
		j.topologies[name] = &gathered{most: pt.Outline.Sources, seeded: name.seed != 0 && pt.Command == nil}
	})
	if !sound {
		return nil, at.mistake(damaged(errors.New("a point has no outline")))
	}
	j.lacking = len(j.topologies)
	for _, source := range r.plans {
		if j.lacking == 0 {
			break
		}
		parts, err := source.instances()
		if err != nil {
			return nil, err
		}
		for part, instances := range parts {
			j.add(part, instances, source.Definition == r.plans[0].Definition)
		}
	}
	plan.eachTopology(func(name topologyName, pt *Point, number int) {
		pt.Instances = append(pt.Instances, j.topologies[name].complete(plan, pt, number)...)
	})
	for _, part := range plan.Parts {
		for i := range part.Points {
			part.Points[i].Outline = nil
		}
	}
	return plan, nil
}

// eachTopology visits the topologies of an outline, and reports whether every point has one.
func (p *Plan) eachTopology(visit func(name topologyName, pt *Point, number int)) bool {
	for _, part := range p.Parts {
		for i := range part.Points {
			pt := &part.Points[i]
			if pt.Outline == nil {
				return false
			}
			for number := range max(1, pt.Outline.Count) {
				first := p.Outlined(pt, number, 0)
				visit(topologyName{part.Name, first.Topology, first.Seed}, pt, number)
			}
		}
	}
	return true
}

func (p placedPlan) instances() (map[string][]Instance, error) {
	if p.share {
		share, err := fetch[savedShare](p.at)
		if err != nil {
			return nil, err
		}
		return share.Instances, nil
	}
	plan, err := fetchPlan(p.at)
	if err != nil {
		return nil, err
	}
	return plan.instances(), nil
}

// add takes the instances that are still lacking. From another version of the
// experiment file it takes only those that a seed fixes, since a file may be read
// differently there, and only if that version asked for as many sources.
func (j *joiner) add(part string, instances []Instance, sameDefinition bool) {
	for _, in := range slices.Backward(instances) { // so that a topology's last rank comes first
		g := j.topologies[topologyName{part, in.Topology, in.Seed}]
		if g == nil || in.Rank < 0 || !sameDefinition && !g.seeded {
			continue
		}
		if g.instances == nil && (sameDefinition || in.Rank+1 >= g.most) {
			g.instances = make([]Instance, max(0, min(in.Rank+1, g.most)))
			j.lacking += len(g.instances) - 1
		}
		if in.Rank < len(g.instances) && g.instances[in.Rank].Digest == "" {
			g.instances[in.Rank] = in
			j.lacking--
		}
	}
}

// complete returns the topology's instances, with those that were not found marked Undrawn.
func (g *gathered) complete(p *Plan, pt *Point, number int) []Instance {
	if g.instances == nil {
		g.instances = make([]Instance, max(0, g.most))
	}
	for rank := range g.instances {
		in := &g.instances[rank]
		if in.Digest != "" {
			continue
		}
		*in = p.Outlined(pt, number, rank)
		in.Undrawn = true
		in.Digest = "undrawn " + in.Name // so that its jobs have keys of their own
		in.Layout = g.instances[0].Layout
		if pt.Generator != nil {
			in.Nodes = pt.Generator.Nodes
		}
	}
	return g.instances
}
