package sat

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/castbench/castbench/solvers/internal/model"
)

// Encode turns a model into clauses. An exclusion's senders are split along one
// k-d tree of the nodes, and each part gets a variable for "one or more of
// these send" and, if need be, for "two or more". Receivers near each other
// have most parts in common, and share those variables and their clauses.
func Encode(ctx context.Context, m *model.Model) (*Formula, error) {
	e := &encoder{
		Formula:   Formula{Variables: len(m.Variables)},
		model:     m,
		code:      treeCodes(m.Net),
		slotCodes: make([][]uint32, m.Horizon+1),
		parts:     map[[2]model.Literal]*part{},
	}
	for _, v := range m.Variables {
		if v.Kind == 'x' {
			e.slotCodes[v.Slot] = append(e.slotCodes[v.Slot], e.code[v.Node])
		}
	}
	for _, codes := range e.slotCodes {
		slices.Sort(codes)
	}
	for _, clause := range m.Clauses {
		e.Add(clause...)
	}
	for _, x := range m.Exclusions {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if len(x.AtMostOne) > 1 {
			_, two := e.count(e.sorted(x.AtMostOne), true)
			e.Add(-x.When, -two)
		}
		if len(x.None) > 0 {
			e.forbid(x.When, e.sorted(x.None))
		}
	}
	return &e.Formula, nil
}

type encoder struct {
	Formula
	model     *model.Model
	code      []uint32   // each node's path down the tree
	slotCodes [][]uint32 // of each slot's possible senders, sorted
	parts     map[[2]model.Literal]*part
}

// part is the union of two sets of senders, known by their "one or more" literals.
type part struct{ one, two model.Literal }

func (e *encoder) codeOf(x model.Literal) uint32 { return e.code[e.model.Variables[x-1].Node] }

func (e *encoder) sorted(senders []model.Literal) []model.Literal {
	slices.SortFunc(senders, func(a, b model.Literal) int { return cmp.Compare(e.codeOf(a), e.codeOf(b)) })
	return senders
}

// fork divides two or more sorted senders where their paths part, and returns
// the bit of the codes at which they do.
func (e *encoder) fork(senders []model.Literal) (left, right []model.Literal, bit uint32) {
	bit = 1 << (bits.Len32(e.codeOf(senders[0])^e.codeOf(senders[len(senders)-1])) - 1)
	half := slices.IndexFunc(senders, func(x model.Literal) bool { return e.codeOf(x)&bit != 0 })
	return senders[:half], senders[half:], bit
}

// forbid rules out the senders, a whole subtree at a time. Variables for any
// other sets would be shared too rarely to pay.
func (e *encoder) forbid(when model.Literal, senders []model.Literal) {
	if len(senders) == 1 {
		e.Add(-when, -senders[0])
		return
	}
	left, right, bit := e.fork(senders)
	codes := e.slotCodes[e.model.Variables[senders[0]-1].Slot]
	below := bit | (bit - 1)
	from, _ := slices.BinarySearch(codes, e.codeOf(senders[0])&^below)
	if end := from + len(senders); end < len(codes) && codes[end]&^below == codes[from]&^below {
		e.forbid(when, left)
		e.forbid(when, right)
		return
	}
	one, _ := e.count(senders, false)
	e.Add(-when, -one)
}

// count returns literals forced true by one or more of the senders, and (if
// pairs is set) by two or more.
func (e *encoder) count(senders []model.Literal, pairs bool) (one, two model.Literal) {
	if len(senders) == 1 {
		return senders[0], model.No
	}
	left, right, _ := e.fork(senders)
	leftOne, leftTwo := e.count(left, pairs)
	rightOne, rightTwo := e.count(right, pairs)
	p := e.parts[[2]model.Literal{leftOne, rightOne}]
	if p == nil {
		p = &part{one: e.fresh()}
		e.parts[[2]model.Literal{leftOne, rightOne}] = p
		e.Add(-leftOne, p.one)
		e.Add(-rightOne, p.one)
	}
	if pairs && p.two == 0 {
		p.two = e.fresh()
		e.Add(-leftOne, -rightOne, p.two)
		e.Add(-leftTwo, p.two)
		e.Add(-rightTwo, p.two)
	}
	return p.one, p.two
}
