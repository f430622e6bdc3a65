package anneal

import (
	"math"
	"math/bits"
	"slices"
)

const (
	// nobody is the choice to add no sender.
	nobody = -1
	// shiftReach is how many slots a sender may move at once. Farther, it seldom holds
	// the message yet, or its receivers would be too late.
	shiftReach = 3
	// One in oneStaysIn of the senders that a shifted one would displace stays, since a sender
	// that jams some of its neighbours may not jam those that matter.
	oneStaysIn = 4
	// refills is how many more senders may take the place of those that an ejection removes.
	refills = 2
	// forced outweighs all other nodes together.
	forced = 1e9
)

// noise is the loss that the next move may have. Comparing with it is Metropolis's rule. It is
// about exponentially distributed, by whole numbers alone, so that every machine draws the same:
// the leading zeros of a random number count the halvings, and its last bits fall between them.
func (a *Annealer) noise() float64 {
	const steps = 256
	random := a.rng.Uint64()
	halvings := float64(steps*bits.LeadingZeros64(random)+int(random%steps)) / steps
	return float64(temperature * math.Ln2 * halvings)
}

// weightOf sums the weights of the nodes in word i of a set.
func (a *Annealer) weightOf(i int, word uint64) (sum float64) {
	for ; word != 0; word &= word - 1 {
		sum += a.weight[64*i+bits.TrailingZeros64(word)]
	}
	return sum
}

// gainOf is the weight in word i that starts to be served, less that which stops, if
// these become the nodes that are served from slot t on.
func (a *Annealer) gainOf(t, i int, served uint64) float64 {
	changed := (served ^ a.served[t][i]) & a.undecided[t][i]
	return a.weightOf(i, changed&served) - a.weightOf(i, changed&^served)
}

// resample takes a random sender out of slot t, or none, and puts in the best one, or none.
func (a *Annealer) resample(t int) {
	senders := a.slots[t].senders
	a.trial.senders = append(a.trial.senders[:0], senders...)
	removed := int32(nobody)
	if k := a.rng.IntN(len(senders) + 1); k < len(senders) {
		removed = senders[k]
		a.trial.senders = slices.Delete(a.trial.senders, k, k+1)
	}
	a.build(a.trial)
	if a.extendTrial(t) != removed {
		a.commitTrial(t)
	}
}

// eject makes slot t inform a node, by removing the senders in its way and filling the slot again.
func (a *Annealer) eject(t int, v int32) {
	if !a.undecided[t].Has(v) || a.net.Hops(v) > t+1 {
		return
	}
	a.trial.senders = a.trial.senders[:0]
	for _, u := range a.slots[t].senders {
		if u != v && !a.jam[u].Has(v) {
			a.trial.senders = append(a.trial.senders, u)
		}
	}
	a.build(a.trial)
	weight := a.weight[v]
	a.weight[v] = forced
	added := a.extendTrial(t)
	a.weight[v] = weight
	for i := 0; i < refills && added != nobody; i++ {
		added = a.extendTrial(t)
	}
	a.countSenders(a.trial, 1)
	gain := 0.0
	for i, later := range a.served[t+1] {
		gain += a.gainOf(t, i, a.trial.servedFrom(i, later))
	}
	a.countSenders(a.trial, -1)
	if gain+a.noise() >= 0 {
		a.commitTrial(t)
	}
}

// extendTrial adds to the trial, as slot t, the sender that gains most after some noise is added
// to each. It returns that sender, or nobody if leaving the trial as it is does best.
func (a *Annealer) extendTrial(t int) int32 {
	a.findCandidates(t)
	best, bestGain := int32(nobody), a.noise()
	for _, u := range a.candidates {
		gain := a.wins[u] - senderCost
		a.wins[u] = 0
		if a.net.Hops(u) > t {
			continue
		}
		if a.undecided[t].Has(u) {
			gain -= relayWeight
		}
		gain += a.noise()
		jam, reach := a.jam[u], a.reach[u]
		for k := 0; k < len(a.exposed) && gain > bestGain; k++ {
			x := a.exposed[k]
			gain -= a.weightOf(x.word, jam[x.word]&x.toJamming|reach[x.word]&x.toReaching)
			a.work += 2
		}
		if gain > bestGain {
			best, bestGain = u, gain
		}
	}
	a.work += workPerCandidate * len(a.candidates)
	if best != nobody {
		a.trial.senders = append(a.trial.senders, best)
		a.build(a.trial)
	}
	return best
}

// exposure is the nodes of one word that are served with the trial, but would not be if a
// further sender jammed them, or if it reached them.
type exposure struct {
	word                  int
	toJamming, toReaching uint64
}

// findCandidates lists the senders that would serve some node if they joined the trial as
// slot t, with the weight that each wins, and the nodes that any of them could lose.
func (a *Annealer) findCandidates(t int) {
	r := a.trial
	a.candidates = a.candidates[:0]
	a.exposed = a.exposed[:0]
	for i, undecided := range a.undecided[t] {
		undecided &^= r.faults[i]
		later := a.served[t+1][i]
		x := exposure{word: i, toJamming: undecided & r.receives[i] &^ later}
		if a.interferenceFree {
			x.toJamming = undecided & r.receives[i]
			x.toReaching = undecided & r.jammed[i] & later
		}
		if x.toJamming|x.toReaching != 0 {
			a.exposed = append(a.exposed, x)
		}
		for waiting := undecided &^ later &^ r.jammed[i]; waiting != 0; waiting &= waiting - 1 {
			v := int32(64*i + bits.TrailingZeros64(waiting))
			for _, u := range a.net.ReachedBy(v) {
				if a.wins[u] == 0 {
					a.candidates = append(a.candidates, u)
				}
				a.wins[u] += a.weight[v]
			}
			a.work += len(a.net.ReachedBy(v))
		}
	}
	a.work += len(r.sends)
}

func (a *Annealer) commitTrial(t int) {
	a.countSenders(a.slots[t], -1)
	a.countSenders(a.trial, 1)
	a.slots[t], a.trial = a.trial, a.slots[t]
	a.update(t, t)
}

// swap exchanges slot t with the next.
func (a *Annealer) swap(t int) {
	if t+1 == len(a.slots) {
		return
	}
	first, second := a.slots[t], a.slots[t+1]
	gain := 0.0
	for i, later := range a.served[t+2] {
		gain += a.gainOf(t, i, second.servedFrom(i, first.servedFrom(i, later)))
	}
	a.work += 2 * len(first.sends)
	if gain+a.noise() >= 0 {
		a.slots[t], a.slots[t+1] = second, first
		a.update(t, t+1)
	}
}

// shift moves a random sender of slot t to a slot nearby, in exchange for most of those that would disturb it there.
func (a *Annealer) shift(t int) {
	other := t - shiftReach + a.rng.IntN(2*shiftReach+1)
	from := a.slots[t]
	if other < 1 || other >= len(a.slots) || other == t || len(from.senders) == 0 {
		return
	}
	to := a.slots[other]
	k := a.rng.IntN(len(from.senders))
	u := from.senders[k]
	if a.net.Hops(u) > other || a.undecided[other].Has(u) || to.sends.Has(u) {
		return
	}
	before := a.loss()
	newFrom, newTo := a.trial, a.secondTrial
	newFrom.senders = append(append(newFrom.senders[:0], from.senders[:k]...), from.senders[k+1:]...)
	newTo.senders = append(newTo.senders[:0], u)
	for _, w := range to.senders {
		if a.jam[w].Intersects(a.reach[u]) && a.rng.IntN(oneStaysIn) > 0 && !from.sends.Has(w) {
			newFrom.senders = append(newFrom.senders, w)
		} else {
			newTo.senders = append(newTo.senders, w)
		}
	}
	a.build(newFrom)
	a.build(newTo)
	a.slots[t], a.slots[other] = newFrom, newTo
	a.update(min(t, other), max(t, other))
	if before-a.loss()+a.noise() >= 0 {
		a.trial, a.secondTrial = from, to
		return
	}
	a.slots[t], a.slots[other] = from, to
	a.update(min(t, other), max(t, other))
}

// loss is the weight of the nodes that are not served.
func (a *Annealer) loss() (loss float64) {
	for i, undecided := range a.undecided[0] {
		loss += a.weightOf(i, undecided&^a.served[0][i])
	}
	return loss
}
