package number

import "strings"

// UnitPattern matches the units of length and angle, in lower case.
const UnitPattern = `km|kilomet(?:er|re)s?|m|met(?:er|re)s?|cm|mm|ft|feet|deg|degrees?|dd`

// MetresIn is the length of a unit that UnitPattern matches, or 0 for an angle.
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
