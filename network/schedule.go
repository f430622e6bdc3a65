package network

// Schedule lists the senders of each slot. Its latency is its length. A slot may
// be empty only in a network with wake slots.
type Schedule [][]int32

// Transmissions counts the senders of all slots.
func (s Schedule) Transmissions() int {
	count := 0
	for _, senders := range s {
		count += len(senders)
	}
	return count
}
