// Package abbreviate shortens names without making two of them equal.
package abbreviate

import (
	"slices"
	"sort"
	"strconv"
)

const ellipsis = "…"

// Distinct shortens each name that does not fit, and keeps different names different. It cuts their
// ends, their beginnings or their middles, whichever tells them apart. If none does, it keeps the
// stretch in which they differ, and as a last resort it numbers them.
func Distinct(names []string, fits func(string) bool) []string {
	long := slices.DeleteFunc(slices.Clone(names), fits)
	if len(long) == 0 {
		return names
	}
	distinct := len(slices.Compact(slices.Sorted(slices.Values(names))))
	shared := sharedStart(long)
	cuts := []func(name []rune, keep int) string{
		keepStart,
		func(name []rune, keep int) string { return ellipsis + string(name[len(name)-keep:]) },
		func(name []rune, keep int) string {
			return keepStart(name, keep/2) + string(name[len(name)-(keep+1)/2:])
		},
		func(name []rune, keep int) string { return ellipsis + keepStart(name[shared:], keep) },
	}
	for _, cut := range cuts {
		short := make([]string, len(names))
		for i, name := range names {
			short[i] = shorten(name, fits, cut)
		}
		if len(slices.Compact(slices.Sorted(slices.Values(short)))) == distinct {
			return short
		}
	}
	return numbered(names, fits)
}

func keepStart(name []rune, keep int) string {
	if keep >= len(name) {
		return string(name)
	}
	return string(name[:keep]) + ellipsis
}

// shorten keeps as many letters of the name as fit.
func shorten(name string, fits func(string) bool, cut func(name []rune, keep int) string) string {
	if fits(name) {
		return name
	}
	letters := []rune(name)
	tooMany := sort.Search(len(letters), func(keep int) bool { return !fits(cut(letters, keep)) })
	return cut(letters, max(0, tooMany-1))
}

// sharedStart counts the letters with which all the names begin.
func sharedStart(names []string) (count int) {
	first, last := []rune(slices.Min(names)), []rune(slices.Max(names))
	for count < min(len(first), len(last)) && first[count] == last[count] {
		count++
	}
	return count
}

func numbered(names []string, fits func(string) bool) []string {
	numbers := map[string]int{}
	short := make([]string, len(names))
	for i, name := range names {
		if numbers[name] == 0 && !fits(name) {
			numbers[name] = len(numbers) + 1
		}
		short[i] = shorten(name, fits, func(letters []rune, keep int) string {
			return keepStart(letters, keep) + " (" + strconv.Itoa(numbers[name]) + ")"
		})
	}
	return short
}
