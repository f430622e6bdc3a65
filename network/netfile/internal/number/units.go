package number

import (
	"regexp"
	"strings"
)

// UnitPattern matches the units of length and angle, in lower case.
const UnitPattern = `km|kilomet(?:er|re)s?|m|met(?:er|re)s?|cm|mm|ft|feet|deg|degrees?|dd`

var anyUnit = regexp.MustCompile(`^(?:` + UnitPattern + `|dbm?|%)$`)

// IsUnit reports whether the word is a unit of length, angle or link quality.
func IsUnit(word string) bool {
	return word == "m" || len(word) <= len("kilometres") && anyUnit.MatchString(strings.ToLower(word))
}

// OfQuality reports whether a unit is one of link quality.
func OfQuality(unit string) bool { return unit == "%" || strings.HasPrefix(unit, "db") }

// CutUnit splits a cell such as "12.5 m" into its value and its unit, in lower
// case. A cell that ends in no unit comes back whole.
func CutUnit(cell string) (value, unit string) {
	end := len(cell)
	for end > 0 && (cell[end-1] == '%' || cell[end-1]|0x20 >= 'a' && cell[end-1]|0x20 <= 'z') {
		end--
	}
	if end == 0 || end == len(cell) || !IsUnit(cell[end:]) {
		return cell, ""
	}
	return strings.TrimSpace(cell[:end]), strings.ToLower(cell[end:])
}

// IsMeasure reports whether the cell is a number, with or without a unit.
func IsMeasure(cell string) bool {
	value, _ := CutUnit(cell)
	return Is(value)
}

// MetresIn is the length of a unit, or 0 if it is no length.
func MetresIn(unit string) float64 {
	switch {
	case strings.HasPrefix(unit, "k"):
		return 1000
	case unit == "cm":
		return 0.01
	case unit == "mm":
		return 0.001
	case strings.HasPrefix(unit, "m"):
		return 1
	case strings.HasPrefix(unit, "f"):
		return 0.3048
	}
	return 0
}
