// Package queue is a priority queue of node indices whose ties go to the
// lowest index, the rule that every algorithm here follows.
package queue

// Queue holds each of the items 0..n-1 at most once.
type Queue struct {
	heap  []int64 // priority in the high half, the complemented item in the low
	place []int32 // 1 + the item's position in heap; 0 if absent
}

// New returns an empty queue for the items 0..n-1.
func New(n int) *Queue { return &Queue{place: make([]int32, n)} }

// Len is the number of items queued.
func (q *Queue) Len() int { return len(q.heap) }

// Set queues the item, or changes its priority.
func (q *Queue) Set(item, priority int32) {
	entry := int64(priority)<<32 | int64(^uint32(item))
	i := int(q.place[item]) - 1
	if i < 0 {
		i = len(q.heap)
		q.heap = append(q.heap, entry)
	}
	for ; i > 0 && q.heap[(i-1)/2] < entry; i = (i - 1) / 2 {
		q.put(i, q.heap[(i-1)/2])
	}
	q.sink(i, entry)
}

// Peek returns the item of highest priority.
func (q *Queue) Peek() (item, priority int32) { return ^int32(q.heap[0]), int32(q.heap[0] >> 32) }

// Pop removes the item of highest priority.
func (q *Queue) Pop() (item, priority int32) {
	top, last := q.heap[0], q.heap[len(q.heap)-1]
	q.heap = q.heap[:len(q.heap)-1]
	if len(q.heap) > 0 {
		q.sink(0, last)
	}
	q.place[^int32(top)] = 0
	return ^int32(top), int32(top >> 32)
}

func (q *Queue) sink(i int, entry int64) {
	for child := 2*i + 1; child < len(q.heap); child = 2*i + 1 {
		if child+1 < len(q.heap) && q.heap[child+1] > q.heap[child] {
			child++
		}
		if q.heap[child] < entry {
			break
		}
		q.put(i, q.heap[child])
		i = child
	}
	q.put(i, entry)
}

func (q *Queue) put(i int, entry int64) {
	q.heap[i] = entry
	q.place[^int32(entry)] = int32(i + 1)
}
