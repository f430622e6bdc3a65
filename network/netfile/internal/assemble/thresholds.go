package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// applyThresholds adds the links that are good enough to reach or jam.
func applyThresholds(s *sheet.Sheet, l network.Layout, graded []gradedLink) error {
	reach, jam := s.Given.ReachThreshold, s.Given.JamThreshold
	if s.Given.Alpha != 0 && (jam != nil || l.Links.JamsKnown) {
		s.Notice("alpha plays no part, as it is known who jams whom")
	}
	if len(graded) == 0 {
		return nil
	}
	graded = mergeRepeats(s, graded)
	slices.SortStableFunc(graded, func(a, b gradedLink) int { return cmp.Compare(b.quality, a.quality) })
	highest, covered := coveringThreshold(l, graded)
	advice := fmt.Sprintf("the source %q covers the network at no threshold", suggest.Clip(l.Nodes[l.Source].ID))
	if covered {
		advice = fmt.Sprintf("the source %q covers the network at thresholds up to %v",
			suggest.Clip(l.Nodes[l.Source].ID), highest)
	}
	advice = fmt.Sprintf("the qualities run from %v to %v, and %s",
		graded[len(graded)-1].quality, graded[0].quality, advice)
	switch {
	case reach == nil:
		return errors.New("say how good a link must be, with --reach-threshold Q " +
			"(reach_threshold: in an experiment): " + advice)
	case jam != nil && *jam > *reach:
		return fmt.Errorf("the jam threshold, %v, is above the reach threshold, %v: a link that reaches also jams",
			*jam, *reach)
	case *reach > highest && covered:
		s.Notice(advice)
	}
	l.Links.JamsKnown = l.Links.JamsKnown || jam != nil
	for _, link := range graded {
		if link.quality >= *reach {
			l.Links.Reaches = append(l.Links.Reaches, link.Link)
		} else if jam != nil && link.quality >= *jam {
			l.Links.Jams = append(l.Links.Jams, link.Link)
		}
	}
	return nil
}

// coveringThreshold is the highest at which the source has a path to every node.
// The links come best first.
func coveringThreshold(l network.Layout, graded []gradedLink) (threshold float64, found bool) {
	reached := make([]bool, len(l.Nodes))
	waiting := make([][]int32, len(l.Nodes)) // the ends of the links from a node that is not reached yet
	left := len(l.Nodes)
	var stack []int32
	add := func(link network.Link) {
		if !reached[link.From] {
			waiting[link.From] = append(waiting[link.From], link.To)
			return
		}
		for stack = append(stack, link.To); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if !reached[v] {
				reached[v] = true
				left--
				stack = append(stack, waiting[v]...)
			}
		}
	}
	reached[l.Source] = true
	left--
	for _, link := range l.Links.Reaches {
		add(link)
	}
	if left == 0 {
		return math.Inf(1), true
	}
	for _, link := range graded {
		add(link.Link)
		if left == 0 {
			return link.quality, true
		}
	}
	return 0, false
}
