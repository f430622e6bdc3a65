package proc

import (
	"bytes"
	"sync"
)

// lineBuffer holds a coprocess's output until it is read. It is safe for one reader and one writer.
type lineBuffer struct {
	mu       sync.Mutex
	data     []byte
	searched int // so many bytes are known to end no line
	limit    int
	overflow bool
	changed  chan struct{}
}

func (b *lineBuffer) setLimit(limit int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.limit = limit
}

func (b *lineBuffer) add(data []byte) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.overflow = b.overflow || len(b.data)+len(data) > b.limit
	if !b.overflow {
		b.data = append(b.data, data...)
	}
	select {
	case b.changed <- struct{}{}:
	default:
	}
}

// next returns the next line that is not blank, or nil if there is none yet. If the
// output has ended, its last line needs no line end.
func (b *lineBuffer) next(ended bool) ([]byte, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for !b.overflow {
		length := bytes.IndexByte(b.data[b.searched:], '\n') + 1
		switch {
		case length > 0:
			length += b.searched
		case !ended:
			b.searched = len(b.data)
			return nil, nil
		case len(b.data) == 0:
			return nil, errEnded
		default:
			length = len(b.data)
		}
		line := bytes.TrimSpace(b.data[:length])
		b.data, b.searched = b.data[length:], 0
		if len(line) > 0 {
			return line, nil
		}
	}
	return nil, errOverflow
}

func (b *lineBuffer) unread() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return string(bytes.TrimSpace(b.data))
}
