package results

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/castbench/castbench/internal/safefile"
)

// A shard draws only its own instances, so it cannot save a whole plan. It saves an
// outline, which is the plan without instances and the same for all shards, and its
// share of the instances. Reading the folder joins them.

// Outline says which instances a point has, without drawing them.
type Outline struct {
	// If Count is 0, the point has one topology, with this Name and Seed. Otherwise
	// it has Count of them, numbered after Name and seeded by its Generator.
	Name    string `json:"name"`
	Seed    uint64 `json:"seed,omitempty"`
	Count   int    `json:"count,omitempty"`
	Sources int    `json:"sources"` // of each topology, at most
	// SeedName takes the place of the Generator for a point with a Command. Points with
	// the same SeedName have the same seeds.
	SeedName string `json:"seed_name,omitempty"`
}

// Outlined returns what is known before it is drawn of the instance with that
// rank, in the topology with that number, of a point that has an Outline.
func (p *Plan) Outlined(pt *Point, number, rank int) Instance {
	in := Instance{Topology: pt.Outline.Name, Seed: pt.Outline.Seed, Rank: rank}
	if pt.Outline.Count > 0 {
		in.Topology = fmt.Sprintf("%s-i%02d", pt.Outline.Name, number)
		if pt.Generator != nil {
			in.Seed = pt.Generator.Seed(p.Seed, number)
		} else {
			in.Seed = p.seed(pt.Outline.SeedName, number)
		}
	}
	in.Name = in.Topology
	if rank > 0 {
		in.Name += fmt.Sprintf("-s%d", rank)
	}
	return in
}

func (p *Plan) partial() bool {
	return len(p.Parts) > 0 && len(p.Parts[0].Points) > 0 && p.Parts[0].Points[0].Outline != nil
}

type savedOutline struct {
	ID   string `json:"id"`
	Plan Plan   `json:"plan"`
}

// savedShare has a shard's instances, by the name of their part. With any instance
// of a topology it has the first and the last, which tells how many there are.
type savedShare struct {
	Stamp     stamp                 `json:"stamp"`
	Instances map[string][]Instance `json:"instances"`
}

// instances lists the instances of each part, by its name.
func (p *Plan) instances() map[string][]Instance {
	all := map[string][]Instance{}
	for _, part := range p.Parts {
		for _, pt := range part.Points {
			all[part.Name] = append(all[part.Name], pt.Instances...)
		}
	}
	return all
}

func (p *Plan) withoutInstances() Plan {
	outline := *p
	outline.Parts = slices.Clone(p.Parts)
	for i := range outline.Parts {
		part := &outline.Parts[i]
		part.Points = slices.Clone(part.Points)
		for k := range part.Points {
			part.Points[k].Instances = nil
		}
	}
	return outline
}

func (s *Store) saveShare(p *Plan) error {
	id, err := s.saveOutline(p.withoutInstances())
	if err != nil {
		return err
	}
	instances := p.instances()
	content, err := json.Marshal(instances)
	if err != nil {
		return err
	}
	next, needed := s.nextStamp(p, id, hash(content))
	if !needed {
		return nil
	}
	format := max(secondFormat, p.format())
	return save(s, format, shareKind, &savedShare{next, instances}, func() { s.own.notePlan(next) })
}

// smallOutline is the size of the largest outline that each shard's file repeats, to
// be complete by itself. A larger one is stored once, in a file of its own.
const smallOutline = 8 << 10

func (s *Store) saveOutline(p Plan) (id string, err error) {
	text, err := json.Marshal(p)
	if err != nil {
		return "", err
	}
	outline := &savedOutline{hash(text), p}
	format := max(secondFormat, p.format())
	if len(text) <= smallOutline {
		if slices.Contains(s.own.outlines, outline.ID) {
			return outline.ID, nil
		}
		noted := func() { s.own.outlines = append(s.own.outlines, outline.ID) }
		return outline.ID, save(s, format, outlineKind, outline, noted)
	}
	record, err := encode(format, outlineKind, outline)
	if err != nil {
		return "", err
	}
	path := filepath.Join(filepath.Dir(s.own.path), outlinePrefix+outline.ID+recordsSuffix)
	if info, err := os.Stat(path); err == nil && info.Size() == int64(len(record)) {
		return outline.ID, nil
	}
	return outline.ID, safefile.Replace(path, record)
}
