package network

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
)

// Radio holds the settings that add wake slots or summed interference to a layout.
// They never move a node. The zero value changes nothing.
type Radio struct {
	// Period is the length of the duty cycle, in slots.
	Period int `json:"period,omitempty"`
	// WakeSlots is how many slots of a period each node is awake in. The default is 1.
	WakeSlots int `json:"wake_slots,omitempty"`
	// SINRExponent turns summed interference on. The threshold and the margin are 2 by default.
	SINRExponent  float64 `json:"sinr_exponent,omitempty"`
	SINRThreshold float64 `json:"sinr_threshold,omitempty"`
	SINRMargin    float64 `json:"sinr_margin,omitempty"`
}

const (
	defaultSINRThreshold = 2
	defaultSINRMargin    = 2
	// maxWakeSlots bounds the memory for the wake slots of all nodes together.
	maxWakeSlots = 100_000_000
	// wakeStream keeps the draw of wake slots apart from other uses of the same seed.
	wakeStream = 0x77616b65
)

// Check returns the first mistake in the settings, and the name of the setting as in an experiment file.
func (r Radio) Check() (setting string, err error) {
	if r.Period != 0 {
		if err := checkPeriod(r.Period); err != nil {
			return "period", err
		}
	}
	switch {
	case r.WakeSlots != 0 && r.Period == 0:
		return "wake_slots", errors.New("wake_slots needs a period: give the number of slots in the duty cycle")
	case r.WakeSlots < 0 || r.WakeSlots > r.Period:
		return "wake_slots", fmt.Errorf("wake_slots is %d: it must be from 1 to the period, %d", r.WakeSlots, r.Period)
	case r.SINRExponent != 0:
		return r.sinr(nil).check()
	case r.SINRThreshold != 0:
		return "sinr_threshold", errors.New("sinr_threshold needs sinr_exponent, which turns summed interference on")
	case r.SINRMargin != 0:
		return "sinr_margin", errors.New("sinr_margin needs sinr_exponent, which turns summed interference on")
	}
	return "", nil
}

// sinr returns the model of the settings. What they leave out comes from base, or else is the default.
func (r Radio) sinr(base *SINR) *SINR {
	base = cmp.Or(base, &SINR{Threshold: defaultSINRThreshold, Margin: defaultSINRMargin})
	return &SINR{
		Exponent:  cmp.Or(r.SINRExponent, base.Exponent),
		Threshold: cmp.Or(r.SINRThreshold, base.Threshold),
		Margin:    cmp.Or(r.SINRMargin, base.Margin),
	}
}

// Values lists the settings that apply, by their names in an experiment file, with defaults filled in.
func (r Radio) Values() map[string]string {
	values := map[string]string{}
	if r.Period != 0 {
		values["period"] = strconv.Itoa(r.Period)
		values["wake_slots"] = strconv.Itoa(max(1, r.WakeSlots))
	}
	if r.SINRExponent != 0 {
		s := r.sinr(nil)
		values["sinr_exponent"] = strconv.FormatFloat(s.Exponent, 'f', -1, 64)
		values["sinr_threshold"] = strconv.FormatFloat(s.Threshold, 'f', -1, 64)
		values["sinr_margin"] = strconv.FormatFloat(s.Margin, 'f', -1, 64)
	}
	return values
}

// Apply returns the layout with these settings in place of its own. It keeps the wake
// slots that the layout gives. If it gives none, each node's are drawn from the seed.
func (r Radio) Apply(l Layout, seed uint64) (Layout, error) {
	if l.SINR != nil {
		r.SINRExponent = cmp.Or(r.SINRExponent, l.SINR.Exponent)
	}
	if l.DutyCycle != nil && r.WakeSlots != 0 {
		r.Period = cmp.Or(r.Period, l.DutyCycle.Period)
	}
	if _, err := r.Check(); err != nil {
		return l, err
	}
	if r.SINRExponent != 0 {
		l.SINR = r.sinr(l.SINR)
	}
	each := max(1, r.WakeSlots)
	switch {
	case r.Period == 0:
	case l.DutyCycle != nil && slices.ContainsFunc(l.DutyCycle.Wake, func(w []int32) bool { return w != nil }):
		l.DutyCycle = &DutyCycle{Period: r.Period, Wake: l.DutyCycle.Wake}
	case len(l.Nodes)*each > maxWakeSlots:
		return l, fmt.Errorf("%d wake slots for each of %d nodes exceed the limit of %d in all: lower wake_slots",
			each, len(l.Nodes), maxWakeSlots)
	default:
		l.DutyCycle = &DutyCycle{Period: r.Period, Wake: drawWakeSlots(len(l.Nodes), r.Period, each, seed)}
	}
	return l, l.checkChannels()
}

// drawWakeSlots gives each node so many distinct phases, by a partial Fisher–Yates shuffle.
// It uses only the generator's raw output, which Go promises never to change.
func drawWakeSlots(nodes, period, each int, seed uint64) [][]int32 {
	random := rand.NewPCG(seed, wakeStream)
	phases := make([]int32, period)
	for i := range phases {
		phases[i] = int32(i)
	}
	all := make([]int32, 0, nodes*each)
	wake := make([][]int32, nodes)
	for u := range wake {
		for i := range each {
			offset, _ := bits.Mul64(random.Uint64(), uint64(period-i))
			j := i + int(offset)
			phases[i], phases[j] = phases[j], phases[i]
		}
		all = append(all, phases[:each]...)
		wake[u] = slices.Clip(all[u*each:])
		slices.Sort(wake[u])
	}
	return wake
}
