// Package length reads lengths on paper, as TeX spells them.
package length

import (
	"regexp"
	"strconv"
)

var spelling = regexp.MustCompile(`^([0-9]*\.?[0-9]+)(pt|mm|cm|in)$`)

// Points converts a length such as "8cm" to TeX's points. It refuses one that no page holds.
func Points(text string) (points float64, ok bool) {
	const inch = 72.27
	parts := spelling.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	number, err := strconv.ParseFloat(parts[1], 64)
	units := map[string]float64{"pt": 1, "mm": inch / 25.4, "cm": inch / 2.54, "in": inch}
	points = number * units[parts[2]]
	return points, err == nil && points >= 1 && points <= 100*inch
}
