package dp

import "github.com/castbench/castbench/internal/bitset"

// table is a list of sets of nodes in one array.
type table struct {
	words int // of each set
	bits  []uint64
}

func newTable(words, sets int) table { return table{words, make([]uint64, words*sets)} }

func (t *table) len() int              { return len(t.bits) / t.words }
func (t *table) at(i int32) bitset.Set { return t.bits[int(i)*t.words:][:t.words:t.words] }
func (t *table) push(s bitset.Set)     { t.bits = append(t.bits, s...) }
