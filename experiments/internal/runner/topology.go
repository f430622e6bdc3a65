package runner

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"slices"

	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

// topology is a network, which several instances share if they differ in source.
type topology struct {
	point     *spec.Point
	planned   *results.Point
	number    int  // among the point's topologies
	broadcast bool // so that its source must cover it

	partition *shardPartition
	runs      indexRange // its own, in the partition's order
	wanted    indexRange // the runs whose instances are to be described

	drawn  *results.Draw // by a user's generator
	ratios string        // a hash of its delivery ratios, if a score needs them and it has some

	sources   []int32 // by rank
	instances []results.Instance
	net       *network.Network // if there is room to keep it
}

// keptSize is how many nodes and jamming pairs are kept between planning and
// running. Further networks are drawn or read again when their turn comes.
const keptSize = 30_000_000

func size(net *network.Network) int64 {
	total := int64(20 * net.Len())
	for u := range int32(net.Len()) {
		total += int64(len(net.Jams(u)))
	}
	return total
}

// outline says which topologies a point has.
func outline(p *spec.Part, pt *spec.Point, instances int) *results.Outline {
	switch {
	case pt.Library != nil:
		return &results.Outline{Name: pt.Library.Name, Seed: pt.Library.Seed, Sources: 1}
	case pt.Own != nil:
		return &results.Outline{
			Name: pt.Own.Name, SeedName: pt.Own.SeedName(), Count: p.Count(*pt, instances), Sources: p.Sources,
		}
	case pt.Generator != nil:
		sources := p.Sources
		if pt.Generator.Nodes > 0 {
			sources = min(sources, pt.Generator.Nodes)
		}
		return &results.Outline{Name: pt.Generator.Name(), Count: p.Count(*pt, instances), Sources: sources}
	}
	return &results.Outline{Name: pt.FileInstance(), Sources: p.Sources}
}

// load draws or reads the network.
func (t *topology) load(ctx context.Context, seed uint64, notice func(string)) (*network.Network, error) {
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case t.point.Library != nil:
		return t.point.Library.Network(ctx)
	case t.point.Generator != nil:
		return generators.Generate(ctx, *t.point.Generator, seed)
	case t.point.Own != nil:
		return t.readDraw(seed, notice)
	}
	o := t.point.Read
	o.Notice = notice
	net, err := netfile.Read(t.point.Path, o)
	if err == nil && t.broadcast {
		err = textfile.In(t.point.Path, net.Covered())
	}
	return net, err
}

// network returns the network as it was drawn, which a file may no longer give.
func (t *topology) network(ctx context.Context) (*network.Network, error) {
	if t.net != nil {
		return t.net, nil
	}
	first := &t.instances[0]
	net, err := t.load(ctx, first.Seed, nil)
	if err == nil && net.Layout().Digest() != first.Digest {
		err = fmt.Errorf("%s has changed since the experiment started: run it again", first.Topology)
	}
	return net, err
}

// draw describes the wanted instances, and with them the first and the last.
func (t *topology) draw(ctx context.Context, plan *results.Plan, notice func(string)) (*network.Network, error) {
	seed := plan.Outlined(t.planned, t.number, 0).Seed
	net, err := t.load(ctx, seed, notice)
	if err != nil {
		return nil, err
	}
	layout, err := t.layout(net)
	if err != nil {
		return nil, err
	}
	links, degree := net.Links(), meanDegree(net)
	t.sources = generators.Sources(net, t.planned.Outline.Sources, seed)
	for rank, source := range t.sources {
		if rank > 0 && rank < len(t.sources)-1 && !t.partition.instance(t.runs, rank).overlaps(t.wanted) {
			continue
		}
		rooted := withSource(net, source)
		in := plan.Outlined(t.planned, t.number, rank)
		in.Source = net.Node(source).ID
		in.Digest = rooted.Layout().Digest()
		in.Nodes = net.Len()
		in.Depth = rooted.Depth()
		in.Links, in.Degree = links, degree
		in.Channels = net.Channels()
		if in.Channels&network.WakeSlots != 0 {
			in.Arrival = rooted.EarliestArrival()
		}
		if known := t.point.Library; known != nil {
			in.Best = results.Best{
				Problem: known.Problem, Latency: known.Upper, LowerBound: known.Lower, Method: known.LowerBy,
			}
		}
		if t.point.Generator == nil {
			in.Layout = layout
			in.Radio = radio(net)
		}
		t.instances = append(t.instances, in)
	}
	return net, nil
}

func withSource(net *network.Network, source int32) *network.Network {
	if source == net.Source() {
		return net
	}
	return net.WithSource(source)
}

// meanDegree is the mean number of nodes that a node reaches.
func meanDegree(net *network.Network) float64 {
	reached := 0
	for u := range int32(net.Len()) {
		reached += len(net.Reaches(u))
	}
	return float64(reached) / float64(net.Len())
}

func radio(net *network.Network) results.Radio {
	r := results.Radio{Alpha: net.Layout().Alpha, Dimensions: net.Dimensions()}
	if geometry, err := net.Geometry(); err == nil {
		r.Range = geometry.Shortest
		r.RangeRatio = geometry.Longest / geometry.Shortest
	}
	if cycle := net.Layout().DutyCycle; cycle != nil {
		r.Period = cycle.Period
	}
	if model := net.Layout().SINR; model != nil {
		r.SINR = *model
	}
	return r
}

// layout is the Layout of the topology's instances. A generator's output identifies what it drew.
func (t *topology) layout(net *network.Network) (string, error) {
	switch {
	case t.point.Generator != nil:
		return "", nil
	case t.point.Own == nil:
		return t.fileLayout(net), nil
	}
	printed, err := t.drawn.Output()
	sum := sha256.Sum256(printed)
	return hex.EncodeToString(sum[:12]), err
}

// fileLayout identifies what was measured, whatever is then made of it: a file's
// links by its bytes, and positions by their values, even in another file or order.
func (t *topology) fileLayout(net *network.Network) string {
	if net.ByLinks() {
		return build.Hash(t.point.Path)
	}
	positions := make([][3]float64, net.Len())
	for i, node := range net.Layout().Nodes {
		positions[i] = [3]float64{node.X, node.Y, node.Z}
	}
	slices.SortFunc(positions, func(a, b [3]float64) int { return slices.Compare(a[:], b[:]) })
	text := make([]byte, 0, 24*len(positions))
	for _, position := range positions {
		for _, coordinate := range position {
			text = binary.LittleEndian.AppendUint64(text, math.Float64bits(coordinate))
		}
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:12])
}
