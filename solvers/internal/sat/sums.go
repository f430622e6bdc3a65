package sat

import (
	"context"
	"fmt"
	"math/big"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/model"
)

// fractionBits is how many binary places of a signal, in units of the noise, the sums
// keep. The last is worth 6e-8, which is finer than an integer solver's tolerance.
const fractionBits = 24

// maxSumLiterals keeps a formula with sums within about a gigabyte of memory, and half that as a file.
const maxSumLiterals = 60_000_000

// BoundSums adds the rule of summed interference, so that the formula stands alone. Each
// reception gets a circuit that adds up the senders' signals in binary, as in Eén and
// Sörensson, "Translating Pseudo-Boolean Constraints into SAT", and each of its links
// bounds that sum. Signals are rounded down, so no valid schedule is ruled out.
func (f *Formula) BoundSums(ctx context.Context, m *model.Model) error {
	for _, r := range m.Receptions {
		var columns [][]model.Literal // by binary place
		for _, x := range r.Senders {
			w := m.Variables[x-1].Node
			if w == r.Node {
				continue
			}
			signal := fixedPoint(m.Net.Signal(w, r.Node))
			for place := range signal.BitLen() {
				if place == len(columns) {
					columns = append(columns, nil)
				}
				if signal.Bit(place) == 1 {
					columns[place] = append(columns[place], x)
				}
			}
		}
		sum := f.addUp(columns)
		for _, link := range r.Links {
			u := m.Variables[link-1].From
			most := fixedPoint(m.Net.Signal(u, r.Node))
			f.atMost(link, sum, most.Add(most, fixedPoint(m.Net.Tolerance(u, r.Node))))
		}
		if len(f.literals) > maxSumLiterals {
			const reason = "the sums of signals would take over %d literals as CNF: export the model as LP or MPS"
			return network.Unsupported(fmt.Sprintf(reason, maxSumLiterals))
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// fixedPoint rounds down to fractionBits places, and leaves out the binary point.
func fixedPoint(value float64) *big.Int {
	scaled, _ := big.NewFloat(value * (1 << fractionBits)).Int(nil)
	return scaled
}

// addUp returns the bits, lowest first, of a number that is at least the sum of the
// columns, and can equal it. A true literal in column i is worth 2 to the power i.
func (f *Formula) addUp(columns [][]model.Literal) (sum []model.Literal) {
	var carries []model.Literal
	for place := 0; place < len(columns) || len(carries) > 0; place++ {
		column := carries
		carries = nil
		if place < len(columns) {
			column = append(columns[place], column...)
		}
		if len(column)%2 == 0 { // a full adder makes one bit of three
			column = append(column, model.No)
		}
		for len(column) > 1 {
			low, carry := f.fullAdder(column[0], column[1], column[2])
			column = append(column[3:], low)
			carries = append(carries, carry)
		}
		sum = append(sum, column[0])
	}
	return sum
}

// fullAdder returns two bits that are worth at least a + b + c.
func (f *Formula) fullAdder(a, b, c model.Literal) (low, carry model.Literal) {
	low, carry = f.fresh(), f.fresh()
	f.Add(-a, low, carry)
	f.Add(-b, low, carry)
	f.Add(-c, low, carry)
	f.Add(-a, -b, carry)
	f.Add(-a, -c, carry)
	f.Add(-b, -c, carry)
	f.Add(-a, -b, -c, low)
	return low, carry
}

// atMost says that if the literal holds, the number with these bits is no greater than
// the bound. It would be if it had a 1 where the bound has a 0, and all the bound's higher 1s.
func (f *Formula) atMost(when model.Literal, bits []model.Literal, bound *big.Int) {
	if bound.BitLen() > len(bits) {
		return
	}
	clause := []model.Literal{-when}
	for place := len(bits) - 1; place >= 0; place-- {
		clause = append(clause, -bits[place])
		if bound.Bit(place) == 0 {
			f.Add(clause...)
			clause = clause[:len(clause)-1]
		}
	}
}
