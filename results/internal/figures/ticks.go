package figures

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results/internal/texmath"
)

// tickDigits drops the error of arithmetic from a tick's value, which makes 0.3 of 3 × 0.1.
const tickDigits = 12

// significant rounds to so many digits.
func significant(v float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64) // It was just formatted.
	return rounded + 0                                                            // Adding 0 turns −0 into 0.
}

// linearTicks steps by 1, 2 or 5 times a power of ten.
func linearTicks(low, high, most float64) (ticks []float64) {
	step := math.Pow(10, math.Floor(math.Log10((high-low)/most)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > most {
			step *= factor
		}
	}
	first := math.Ceil(low/step - 1e-9)
	for i := range int(most) + 2 {
		ticks = append(ticks, significant((first+float64(i))*step, tickDigits))
	}
	return ticks
}

// logTicks marks powers of ten, and 2 and 5 times them if there is room.
func logTicks(low, high, most float64) (ticks []float64) {
	decades := math.Log10(high) - math.Log10(low)
	factors := []float64{1}
	switch {
	case decades < 0.8:
		return linearTicks(low, high, most)
	case 3*decades <= most:
		factors = []float64{1, 2, 5}
	case decades < 2:
		factors = []float64{1, 3}
	}
	for power := math.Floor(math.Log10(low)); power <= math.Log10(high)+1; power += math.Ceil(decades / most) {
		for _, factor := range factors {
			ticks = append(ticks, significant(factor*math.Pow(10, power), tickDigits))
		}
	}
	return ticks
}

// minorTicks is the whole multiples of each power of ten, unless they would crowd.
func minorTicks(low, high float64) (ticks []float64) {
	if decades := math.Log10(high) - math.Log10(low); decades < 0.8 || decades > 7 {
		return nil
	}
	for power := math.Floor(math.Log10(low)); power <= math.Log10(high); power++ {
		for factor := 1.0; factor < 10; factor++ {
			if v := significant(factor*math.Pow(10, power), tickDigits); v >= low && v <= high {
				ticks = append(ticks, v)
			}
		}
	}
	return ticks
}

// tickLabels writes all the values plainly or, if one would be mostly zeros, all with powers of ten.
func tickLabels(values []float64, log bool) []string {
	least, most := 1e-3, 1e6
	if log {
		least, most = 1e-2, 1e5
	}
	powers := slices.ContainsFunc(values, func(v float64) bool {
		return v != 0 && (math.Abs(v) < least*0.999 || math.Abs(v) >= most)
	})
	labels := make([]string, len(values))
	for i, v := range values {
		digits, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', 11, 64), "e")
		rounded, _ := strconv.ParseFloat(digits+"e"+exponent, 64)
		power, _ := strconv.Atoi(exponent)
		digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
		switch {
		case v == 0:
			labels[i] = "0"
		case !powers:
			labels[i] = strings.Replace(strconv.FormatFloat(rounded, 'f', -1, 64), "-", "−", 1)
		case digits == "1":
			labels[i] = texmath.Mark("$10^{" + strconv.Itoa(power) + "}$")
		default:
			labels[i] = texmath.Mark("$" + digits + `{\times}10^{` + strconv.Itoa(power) + "}$")
		}
	}
	return labels
}
