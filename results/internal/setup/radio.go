package setup

import "github.com/castbench/castbench/network"

// radio says who reaches whom, who interferes with whom, and when nodes are awake.
func (f *family) radio() (sentences []string) {
	switch {
	case f.origin == fromLibrary: // Each of its instances has settings of its own.
		return nil
	case f.byLinks:
		sentences = f.links()
	case f.channels&network.SummedInterference != 0:
		sentences = []string{f.ranges() + ".", "Interference is summed as in the physical (SINR) model, " +
			"with a path-loss exponent of " + f.values("sinr_exponent") + " and a threshold of " +
			f.values("sinr_threshold") + ", and a link of full length is " + f.values("sinr_margin") +
			" times as strong as it needs to be when no other node sends."}
	case f.has("range") && f.has("alpha"):
		sentences = []string{f.ranges() + ", and an interference range of α times that, " +
			"where α is " + f.values("alpha") + "."}
	}
	if f.channels&network.WakeSlots != 0 {
		sentences = append(sentences, f.wakeSlots())
	}
	return sentences
}

func (f *family) ranges() string {
	switch {
	case f.equalRanges():
		return "Each node has a transmission range of " + f.values("range")
	case f.origin == fromFiles || f.origin == fromProgram:
		return "Each node has a transmission range of its own"
	}
	return "Each node has a transmission range that is uniformly random between the shortest, " + f.values("range") +
		", and " + f.values("range_ratio") + " times that"
}

func (f *family) links() (sentences []string) {
	if f.has("reach_threshold") {
		sentences = append(sentences, "A link counts if its measured quality reaches the threshold of "+
			f.values("reach_threshold")+".")
	}
	if f.has("jam_threshold") {
		return append(sentences, "A link interferes if its measured quality reaches the threshold of "+
			f.values("jam_threshold")+".")
	}
	return append(sentences, "Unless the data say whom a node interferes with, it interferes with those "+
		"within α hops, where α is "+f.values("alpha")+".")
}

func (f *family) wakeSlots() string {
	period := " in each period of " + f.values("period") + " slots"
	if f.origin == fromFiles || f.origin == fromProgram {
		return "A node can receive only in its wake slots" + period +
			", which are drawn at random unless the data give them."
	}
	slots := f.values("wake_slots") + " randomly chosen slots"
	if f.settings["wake_slots"].only("1") {
		slots = "one randomly chosen slot"
	}
	return "A node can receive only in " + slots + period + "."
}
