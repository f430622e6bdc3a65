package assemble

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// mergeRepeats leaves one quality for each directed link. The links come in the file's order.
func mergeRepeats(s *sheet.Sheet, graded []gradedLink) []gradedLink {
	slices.SortStableFunc(graded, func(a, b gradedLink) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
	})
	merged := graded[:0]
	differ := false
	for start, end := 0, 0; start < len(graded); start = end {
		link := graded[start]
		for end < len(graded) && graded[end].Link == link.Link {
			differ = differ || graded[end].quality != link.quality
			end++
		}
		link.quality = combine(graded[start:end], s.Given.Repeats)
		merged = append(merged, link)
	}
	if differ && s.Given.Repeats == "" {
		s.Notice("some links are listed with several qualities, of which the best counts: " +
			"choose another with --repeats mean, or --repeats last")
	}
	return merged
}

// meanDigits are the significant digits of a mean. Rounding to them removes the error
// of the sum, so that the mean of 0.8 and 1 is not below a threshold of 0.9.
const meanDigits = 12

func combine(measurements []gradedLink, how sheet.Repeats) float64 {
	if len(measurements) == 1 || how == sheet.Last {
		return measurements[len(measurements)-1].quality
	}
	best, mean := measurements[0].quality, 0.0
	for _, m := range measurements {
		best = max(best, m.quality)
		mean += m.quality / float64(len(measurements))
	}
	if how != sheet.Mean {
		return best
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(mean, 'g', meanDigits, 64), 64) // it is a number
	return rounded
}
