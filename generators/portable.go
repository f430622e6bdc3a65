package generators

import (
	"math"
	"math/rand/v2"
)

// The standard library's logarithm, cube root and normal distribution differ in
// their last bits between processors: some have assembly versions, and the
// compiler may fuse a multiplication with an addition. The functions here give
// the bits that the standard library gives on amd64, on every processor. Each
// conversion such as float64(a*b) rounds a product, which forbids the fusing.

// horner evaluates a polynomial whose coefficients are listed from the highest power down.
func horner(x float64, coefficients ...float64) (value float64) {
	for _, c := range coefficients {
		value = float64(value*x) + c
	}
	return value
}

// logarithm is the natural logarithm of x ≥ 0, by the method and with the coefficients of Sun's fdlibm.
func logarithm(x float64) float64 {
	const ln2High, ln2Low = 6.93147180369123816490e-01, 1.90821492927058770002e-10
	if x == 0 {
		return math.Inf(-1)
	}
	mantissa, exponent := math.Frexp(x)
	if mantissa <= math.Sqrt2/2 {
		mantissa += mantissa
		exponent--
	}
	k := float64(exponent)
	f := mantissa - 1
	s := f / (2 + f)
	s2 := s * s
	s4 := s2 * s2
	odd := horner(s4, 1.479819860511658591e-01, 1.818357216161805012e-01, 2.857142874366239149e-01,
		6.666666666666735130e-01)
	even := horner(s4, 1.531383769920937332e-01, 2.222219843214978396e-01, 3.999999999940941908e-01)
	remainder := float64(s2*odd) + float64(s4*even)
	halfSquare := float64(0.5 * f * f)
	correction := float64(s*(halfSquare+remainder)) + float64(k*ln2Low)
	return float64(k*ln2High) - (halfSquare - correction - f)
}

// cubeRoot is the cube root of x > 0, by the method of Sun's fdlibm: a guess from the
// exponent, a rational approximation to 23 bits, and one step of Halley's iteration.
func cubeRoot(x float64) float64 {
	const (
		exponentBias = 715094163 << 32
		upperBits    = 0xFFFFFFFFC << 28
		roundUp      = 1 << 30
	)
	if math.IsInf(x, 1) {
		return x
	}
	root := math.Float64frombits(math.Float64bits(x)/3 + exponentBias)
	s := 19.0/35 + float64(root*root/x*root)
	root *= 5.0/14 + 45.0/28/(s+99.0/70-864.0/1225/s)
	root = math.Float64frombits(math.Float64bits(root)&upperBits + roundUp)
	quotient := x / (root * root)
	return root + float64(root*((quotient-root)/(root+root+quotient)))
}

// The constants of Marsaglia and Tsang, "The Ziggurat Method for Generating Random Variables".
const (
	zigguratStrips = 128
	zigguratTail   = 3.442619855899      // where the lowest strip ends and the tail starts
	zigguratArea   = 9.91256303526217e-3 // of each strip
	zigguratScale  = 1 << 31             // the magnitude of a random int32
)

// ziggurat draws from the standard normal distribution, as rand.NormFloat64 does.
//
// It may use math.Exp, whose results it rounds to 32 bits.
type ziggurat struct {
	inside  [zigguratStrips]uint32  // a smaller magnitude lies under the curve for certain
	width   [zigguratStrips]float32 // of a strip, over zigguratScale
	density [zigguratStrips]float32 // at a strip's outer edge
}

func bell(x float64) float64 { return math.Exp(-0.5 * x * x) }

func newZiggurat() *ziggurat {
	z := &ziggurat{}
	base := zigguratArea / bell(zigguratTail)
	z.inside[0] = uint32(zigguratTail / base * zigguratScale)
	z.width[0] = float32(base / zigguratScale)
	z.density[0] = 1
	edge := zigguratTail
	for i := zigguratStrips - 1; i > 0; i-- {
		z.width[i] = float32(edge / zigguratScale)
		z.density[i] = float32(bell(edge))
		if i > 1 {
			inner := math.Sqrt(-2 * logarithm(zigguratArea/edge+bell(edge)))
			z.inside[i] = uint32(inner / edge * zigguratScale)
			edge = inner
		}
	}
	return z
}

func (z *ziggurat) draw(rng *rand.Rand) float64 {
	for {
		bits := rng.Uint64()
		signed := int64(int32(bits))
		strip := bits >> 32 % zigguratStrips
		x := float64(float64(signed) * float64(z.width[strip]))
		if max(signed, -signed) < int64(z.inside[strip]) {
			return x
		}
		if strip == 0 {
			return math.Copysign(normalTail(rng), x)
		}
		rise := float32(float32(rng.Float64()) * (z.density[strip-1] - z.density[strip]))
		if z.density[strip]+rise < float32(bell(x)) {
			return x
		}
	}
}

// normalTail draws from the normal distribution beyond zigguratTail.
func normalTail(rng *rand.Rand) float64 {
	for {
		x := float64(-logarithm(rng.Float64()) * (1 / zigguratTail))
		y := -logarithm(rng.Float64())
		if y+y >= x*x {
			return zigguratTail + x
		}
	}
}
