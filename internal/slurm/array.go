package slurm

import (
	"strconv"
	"strings"
)

// Array is a job array. Each task stands for the number Offset plus its index.
type Array struct {
	Offset  int
	Indexes []int
}

// Arrays covers increasing numbers with as few arrays as can be, given that each index must be under size.
func Arrays(numbers []int, size int) []Array {
	var arrays []Array
	for _, n := range numbers {
		switch {
		case arrays == nil && numbers[len(numbers)-1] < size:
			arrays = []Array{{}}
		case arrays == nil || n-arrays[len(arrays)-1].Offset >= size:
			arrays = append(arrays, Array{Offset: n})
		}
		last := &arrays[len(arrays)-1]
		last.Indexes = append(last.Indexes, n-last.Offset)
	}
	return arrays
}

// Number is a shell expression for the number that a task stands for.
func (a Array) Number() string {
	if a.Offset == 0 {
		return "$SLURM_ARRAY_TASK_ID"
	}
	return "$((SLURM_ARRAY_TASK_ID+" + strconv.Itoa(a.Offset) + "))"
}

// Spec writes the indexes as in "0-3,7", or with at most two at a time as in "0-3,7%2".
func (a Array) Spec(atATime int) string {
	var spans []string
	for i, n := range a.Indexes {
		if i == 0 || n != a.Indexes[i-1]+1 {
			spans = append(spans, strconv.Itoa(n))
		} else if i == len(a.Indexes)-1 || a.Indexes[i+1] != n+1 {
			spans[len(spans)-1] += "-" + strconv.Itoa(n)
		}
	}
	spec := strings.Join(spans, ",")
	if atATime > 0 {
		spec += "%" + strconv.Itoa(atATime)
	}
	return spec
}
