package queue_test

import (
	"math/rand/v2"
	"testing"

	"github.com/castbench/castbench/internal/queue"
)

// The expected item is found by a scan of a plain map.
func TestHighestPriorityFirstAndTiesToTheLowestItem(t *testing.T) {
	const items = 20
	rng := rand.New(rand.NewPCG(1, 2))
	q := queue.New(items)
	queued := map[int32]int32{}
	for range 5000 {
		if len(queued) == 0 || rng.IntN(3) > 0 {
			item, priority := rng.Int32N(items), rng.Int32N(7)-3
			q.Set(item, priority)
			queued[item] = priority
			continue
		}
		want := int32(-1)
		for item := range int32(items) {
			if priority, in := queued[item]; in && (want < 0 || priority > queued[want]) {
				want = item
			}
		}
		size := q.Len()
		peeked, peekedPriority := q.Peek()
		item, priority := q.Pop()
		if item != want || priority != queued[want] || peeked != item || peekedPriority != priority || size != len(queued) {
			t.Fatalf("got item %d at %d, after a peek at item %d, from %v", item, priority, peeked, queued)
		}
		delete(queued, want)
	}
}
