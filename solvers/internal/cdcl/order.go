package cdcl

// order is a heap of variables by activity: how often they took part in recent conflicts.
type order struct {
	activity  []float64
	increment float64
	heap      []int32
	place     []int32 // by variable: 1 + its index in the heap, or 0
}

// fading is what a conflict counts for beside the next.
const fading = 0.95

func (o *order) decay() {
	const limit = 1e100
	o.increment /= fading
	if o.increment > limit {
		for v := range o.activity {
			o.activity[v] /= limit
		}
		o.increment /= limit
	}
}

func (o *order) bump(v int32) {
	o.activity[v] += o.increment
	if o.place[v] != 0 {
		o.rise(v, o.place[v]-1)
	}
}

func (o *order) push(v int32) {
	o.heap = append(o.heap, v)
	o.rise(v, int32(len(o.heap)-1))
}

func (o *order) put(v, i int32) {
	o.heap[i] = v
	o.place[v] = i + 1
}

func (o *order) rise(v, i int32) {
	for i > 0 && o.activity[o.heap[(i-1)/2]] < o.activity[v] {
		o.put(o.heap[(i-1)/2], i)
		i = (i - 1) / 2
	}
	o.put(v, i)
}

// pop removes the most active variable.
func (o *order) pop() {
	size := int32(len(o.heap) - 1)
	o.place[o.heap[0]] = 0
	v := o.heap[size]
	o.heap = o.heap[:size]
	if size == 0 {
		return
	}
	i := int32(0)
	for child := int32(1); child < size; child = 2*i + 1 {
		if child+1 < size && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[v] {
			break
		}
		o.put(o.heap[child], i)
		i = child
	}
	o.put(v, i)
}

// next returns the most active variable that has no value, or 0.
func (s *Solver) next() int32 {
	for len(s.order.heap) > 0 {
		if v := s.order.heap[0]; s.values[2*v] == 0 {
			return v
		}
		s.order.pop()
		s.work += 8
	}
	return 0
}
