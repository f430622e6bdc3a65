package greedy

import "github.com/castbench/castbench/internal/queue"

// calendar keeps each uninformed neighbour of M under the next slot in which it is
// awake. So a slot costs only as much as the nodes that can receive in it, and an
// empty slot costs nothing. Those nodes are the state's touched ones.
type calendar struct {
	*state
	due     *queue.Queue // the earliest slot first
	entered []bool       // by node: it has an informed neighbour, or is the source
}

func newCalendar(s *state) *calendar {
	for v := range s.status {
		s.status[v] = absent
	}
	c := &calendar{state: s, due: queue.New(s.net.Len()), entered: make([]bool, s.net.Len())}
	c.entered[s.net.Source()] = true
	return c
}

// enter puts v under its first wake slot after this slot.
func (c *calendar) enter(v int32, slot int) {
	c.entered[v] = true
	c.status[v] = absent
	c.due.Set(v, -int32(c.net.NextAwake(v, slot+1)))
}

func (c *calendar) nextSlot(slot int) int {
	for _, w := range c.touched {
		if c.status[w] != receiving {
			c.enter(w, slot)
			continue
		}
		c.status[w] = informed
		c.since[w] = int32(slot)
		for _, v := range c.net.Reaches(w) {
			if !c.entered[v] {
				c.enter(v, slot)
			}
		}
	}
	for _, u := range c.frontier {
		c.waiting[u] = 0
	}
	c.frontier = c.frontier[:0]
	c.touched = c.touched[:0]
	if c.due.Len() == 0 {
		return 0
	}
	_, earliest := c.due.Peek()
	for c.due.Len() > 0 {
		if _, next := c.due.Peek(); next != earliest {
			break
		}
		v, _ := c.due.Pop()
		c.wake(v)
	}
	return -int(earliest)
}

// wake opens v for this slot, and adds its informed neighbours to the frontier.
func (c *calendar) wake(v int32) {
	c.status[v] = open
	c.touched = append(c.touched, v)
	for _, u := range c.net.ReachedBy(v) {
		if c.status[u] != informed {
			continue
		}
		if c.waiting[u] == 0 {
			c.frontier = append(c.frontier, u)
		}
		c.waiting[u]++
	}
}
