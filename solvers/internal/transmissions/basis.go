package transmissions

import (
	"math"
	"slices"
)

// negligible is the size below which an entry of the inverse is taken to be rounding error.
const negligible = 1e-11

// basis is a set of tight rows, as many basic columns, and the inverse of the square matrix
// in which they meet. Every other column is 0. The inverse is dense, which is quickest for the
// few hundred tight rows of the networks that can be proven.
//
// Products are rounded before they are added, so that every processor takes the same pivots.
type basis struct {
	tight   []*row
	columns []int32
	inverse [][]float64 // by place among the columns, then by place among the tight rows
	place   []int32     // by column: its place among the basic ones, or -1

	// The constraint that is to become tight, as a combination of the tight rows and
	// of the bounds of the columns that are not basic.
	inRows, inColumns []float64
	// edge is how each column changes as that constraint's activity rises by 1.
	edge []float64

	spare [][]float64 // rows of the inverse that are not in use
	work  int64
}

// constraint is a row, or if that is nil, the bound of a column.
type constraint struct {
	row    *row
	column int32
}

func newBasis(columns int) basis {
	return basis{
		place: slices.Repeat([]int32{-1}, columns), inColumns: make([]float64, columns), edge: make([]float64, columns),
	}
}

// express fills inRows and inColumns.
func (b *basis) express(c constraint) {
	b.inRows = zeroed(b.inRows, len(b.tight))
	clear(b.inColumns)
	columns := []int32{c.column}
	if c.row != nil {
		columns = c.row.columns
	}
	for _, j := range columns {
		b.inColumns[j] = 1
		if b.place[j] >= 0 {
			b.addMultiple(b.inRows, 1, b.inverse[b.place[j]])
		}
	}
	inColumns := b.inColumns
	for i, factor := range b.inRows {
		if math.Abs(factor) > negligible {
			for _, j := range b.tight[i].columns {
				inColumns[j] -= factor
			}
			b.work += int64(len(b.tight[i].columns)) / 3
		}
	}
	for _, j := range b.columns {
		inColumns[j] = 0
	}
}

func zeroed(values []float64, length int) []float64 {
	return append(values[:0], make([]float64, length)...)
}

func (b *basis) addMultiple(to []float64, factor float64, from []float64) {
	b.work += int64(len(from)) / 6
	i := 0
	for ; i+4 <= len(from); i += 4 {
		t, f := to[i:i+4:i+4], from[i:i+4:i+4]
		t[0] += float64(factor * f[0])
		t[1] += float64(factor * f[1])
		t[2] += float64(factor * f[2])
		t[3] += float64(factor * f[3])
	}
	for ; i < len(from); i++ {
		to[i] += float64(factor * from[i])
	}
}

// factorOf is the share of a tight constraint in the expressed one.
func (b *basis) factorOf(c constraint) float64 {
	if c.row != nil {
		return b.inRows[c.row.place]
	}
	return b.inColumns[c.column]
}

// exchange makes the expressed constraint tight, lets another go, and fills edge.
func (b *basis) exchange(entering, leaving constraint) {
	b.findEdge(leaving)
	if leaving.row == nil {
		b.addColumn(leaving.column)
	}
	for i, j := range b.columns {
		inverse := b.inverse[i]
		if b.edge[j] != 0 {
			b.addMultiple(inverse, -b.edge[j], b.inRows)
		}
		if entering.row != nil {
			inverse = append(inverse, b.edge[j])
		}
		if leaving.row != nil {
			inverse = withoutPlace(inverse, leaving.row.place)
		}
		b.inverse[i] = inverse
	}
	if entering.row != nil {
		entering.row.place = int32(len(b.tight))
		b.tight = append(b.tight, entering.row)
	} else {
		b.removeColumn(entering.column)
	}
	if leaving.row != nil {
		b.tight[len(b.tight)-1].place = leaving.row.place
		b.tight = withoutPlace(b.tight, slices.Index(b.tight, leaving.row))
		leaving.row.place = -1
	}
}

// findEdge works out the direction in which every tight constraint but the leaving one stays tight.
func (b *basis) findEdge(leaving constraint) {
	clear(b.edge)
	scale := 1 / b.factorOf(leaving)
	var places []int32
	if leaving.row != nil {
		places = []int32{leaving.row.place}
	} else {
		b.edge[leaving.column] = scale
		scale = -scale
		for i, r := range b.tight {
			if _, found := slices.BinarySearch(r.columns, leaving.column); found {
				places = append(places, int32(i))
			}
		}
	}
	for i, j := range b.columns {
		if sum := sumOf(b.inverse[i], places); math.Abs(sum) > negligible {
			b.edge[j] = sum * scale
		}
	}
	b.work += int64(len(b.columns) * (20 + len(places)/2))
}

func (b *basis) addColumn(j int32) {
	var room []float64
	if last := len(b.spare) - 1; last >= 0 {
		room, b.spare = b.spare[last], b.spare[:last]
	}
	b.place[j] = int32(len(b.columns))
	b.columns = append(b.columns, j)
	b.inverse = append(b.inverse, zeroed(room, len(b.tight)))
}

func (b *basis) removeColumn(j int32) {
	place := b.place[j]
	b.spare = append(b.spare, b.inverse[place])
	b.place[b.columns[len(b.columns)-1]] = place
	b.place[j] = -1
	b.columns = withoutPlace(b.columns, place)
	b.inverse = withoutPlace(b.inverse, place)
}

// withoutPlace moves the last element into the place.
func withoutPlace[T *row | int32 | float64 | []float64, I int | int32](list []T, place I) []T {
	last := len(list) - 1
	list[place] = list[last]
	return list[:last]
}

// invert builds the basis of these rows and columns afresh. It leaves out any row that
// depends on the others.
func (b *basis) invert(rows []*row, columns []int32, spend spender) error {
	for _, r := range b.tight {
		r.place = -1
	}
	b.tight = b.tight[:0]
	for len(b.columns) > 0 {
		b.removeColumn(b.columns[0])
	}
	for _, r := range rows {
		b.express(constraint{row: r})
		best, largest := int32(-1), leastPivot
		for _, j := range columns {
			if size := math.Abs(b.inColumns[j]); size > largest {
				best, largest = j, size
			}
		}
		if best >= 0 {
			b.exchange(constraint{row: r}, constraint{column: best})
		}
		if err := b.report(spend); err != nil {
			return err
		}
	}
	return nil
}

func (b *basis) report(spend spender) error {
	work := b.work
	b.work = 0
	return spend(work)
}

func sumOf(values []float64, indices []int32) (sum float64) {
	for _, i := range indices {
		sum += values[i]
	}
	return sum
}
