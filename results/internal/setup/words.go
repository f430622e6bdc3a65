package setup

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"
)

// maxListed is the most values or names that a sentence lists one by one.
const maxListed = 8

// set collects texts, each once, in the order in which they come.
type set struct {
	items []string
	known map[string]bool
}

func (s *set) add(text string) {
	if text == "" || s.known[text] {
		return
	}
	if s.known == nil {
		s.known = map[string]bool{}
	}
	s.known[text] = true
	s.items = append(s.items, text)
}

// all joins the items with "and". A long list ends with the number of the others.
func (s *set) all() string {
	if len(s.items) > 2*maxListed {
		return strings.Join(s.items[:maxListed], ", ") + " and " + whole(len(s.items)-maxListed) + " others"
	}
	return english.WordSeries(s.items, "and")
}

// alternatives is "20, 40 or 60", or the ends of a long list of numbers.
func (s *set) alternatives() string {
	numbers := map[float64]bool{}
	for _, item := range s.items {
		value, err := strconv.ParseFloat(item, 64)
		if err != nil {
			return strings.Replace(s.all(), " and ", " or ", 1)
		}
		numbers[value] = true
	}
	var texts []string
	for _, value := range slices.Sorted(maps.Keys(numbers)) {
		texts = append(texts, decimal(value))
	}
	if len(texts) > maxListed {
		return texts[0] + " to " + texts[len(texts)-1]
	}
	return english.WordSeries(slices.Compact(texts), "or")
}

// only reports whether the set has this item and no other.
func (s *set) only(item string) bool { return len(s.items) == 1 && s.items[0] == item }

// decimal has six significant digits at most, unless the number is whole.
func decimal(value float64) string {
	if value == float64(int(value)) {
		return whole(int(value))
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 6, 64), 64) // It was just formatted.
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

func whole(n int) string { return humanize.Comma(int64(n)) }

// counted is "1 run" or "1,200 runs".
func counted(n int, noun string) string { return whole(n) + " " + english.PluralWord(n, noun, "") }

// span is the least and the greatest of some measurements.
type span struct {
	low, high float64
	count     int
}

func (s *span) add(value float64) {
	if s.count == 0 {
		s.low, s.high = value, value
	}
	s.low, s.high = min(s.low, value), max(s.high, value)
	s.count++
}

// words is "4.5 to 7.8", or one number if the two are printed alike.
func (s span) words(format func(float64) string) string {
	if low, high := format(s.low), format(s.high); low != high {
		return low + " to " + high
	}
	return format(s.low)
}

func tenths(value float64) string { return fmt.Sprintf("%.1f", value) }

// ordinal is "first" to "tenth", and then "11th" and so on. It counts from 0.
func ordinal(i int) string {
	words := strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth")
	if i < len(words) {
		return words[i]
	}
	return humanize.Ordinal(i + 1)
}

// either is one of two forms, by whether a count is 1.
func either(count int, singular, plural string) string {
	if count == 1 {
		return singular
	}
	return plural
}
