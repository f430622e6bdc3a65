package runner

import (
	"sync"

	"github.com/castbench/castbench/experiments/internal/outside"
)

// pools holds the running workers of an execution. A pool is closed after the last task that
// needs it, so that the workers of one part do not hold memory during the next.
type pools struct {
	mu     sync.Mutex
	all    map[*outside.Worker]*outside.Pool
	needed map[*outside.Worker]int // by so many tasks still
}

// workers lists those that a task may need.
func (c *campaign) workers(t task) (workers []*outside.Worker) {
	if worker := c.entries[t.Algorithm].Worker; worker != nil && t.kept == nil {
		workers = append(workers, worker)
	}
	for _, s := range t.scores {
		if s.Worker != nil {
			workers = append(workers, s.Worker)
		}
	}
	return workers
}

// newPools starts no process yet.
func (c *campaign) newPools(tasks []task) *pools {
	p := &pools{all: map[*outside.Worker]*outside.Pool{}, needed: map[*outside.Worker]int{}}
	for _, t := range tasks {
		for _, worker := range c.workers(t) {
			if p.needed[worker]++; p.all[worker] == nil {
				p.all[worker] = &outside.Pool{Worker: worker, Notice: c.options.notice}
			}
		}
	}
	return p
}

// of returns nil for a nil worker.
func (p *pools) of(worker *outside.Worker) *outside.Pool { return p.all[worker] }

// release says that a task which needed the workers is done.
func (p *pools) release(workers []*outside.Worker) {
	for _, worker := range workers {
		p.mu.Lock()
		p.needed[worker]--
		last := p.needed[worker] == 0
		p.mu.Unlock()
		if last {
			p.all[worker].Close()
		}
	}
}

func (p *pools) close() {
	var closing sync.WaitGroup
	for _, pool := range p.all {
		closing.Go(pool.Close)
	}
	closing.Wait()
}
