package scene

import (
	"image/color"
	"slices"
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/castbench/castbench/results/internal/texmath"
)

// Text is a line of words, centred on its point's height. It may hold the
// formulas of texmath.Mark.
type Text struct {
	Words string
	Size  float64
	Align float64 // the share of it that comes before the point: 0, 0.5 or 1
	Angle float64 // degrees anticlockwise
	White bool    // for a dark ground; the rest is black
}

func (t Text) colour() color.NRGBA {
	if t.White {
		return RGB(0xffffff)
	}
	return RGB(0)
}

// As shares of the text's size.
const (
	halfHeight = 0.35
	scriptSize = 0.75
	superRise  = 0.38
	subDrop    = 0.18
)

// Put adds text.
func (s *Scene) Put(t Text, at Point) {
	if t.Words != "" {
		s.Items = append(s.Items, Item{Text: t, Points: []Point{at}})
	}
}

// Write adds level text.
func (s *Scene) Write(words string, at Point, align, size float64) {
	s.Put(Text{Words: words, Size: size, Align: align}, at)
}

// typeface is a font that is compiled in.
type typeface struct {
	name   string
	ttf    []byte
	parsed func() *opentype.Font
}

var (
	upright = newTypeface("LiberationSans", liberationsansregular.TTF)
	italic  = newTypeface("LiberationSans-Italic", liberationsansitalic.TTF)
)

func newTypeface(name string, ttf []byte) *typeface {
	return &typeface{name, ttf, sync.OnceValue(func() *opentype.Font {
		f, err := opentype.Parse(ttf)
		if err != nil {
			panic(err)
		}
		return f
	})}
}

func (t *typeface) face(size float64) font.Face {
	return font.Face{Font: font.Font{Typeface: font.Typeface(t.name), Size: vg.Length(size)}, Face: t.parsed()}
}

// printable puts "?" for each character that the font lacks.
func (t *typeface) printable(text string) string {
	return strings.Map(func(r rune) rune {
		if glyph, err := t.parsed().GlyphIndex(nil, r); err != nil || glyph == 0 || r > 0xffff {
			return '?'
		}
		return r
	}, text)
}

// run is a stretch of text in one font.
type run struct {
	text     string
	typeface *typeface
	size     float64
	start    Point // of its baseline, from the text's point, before turning
}

// set lays words out from the origin, and returns their width too.
func set(words string, size float64) (runs []run, width float64) {
	var previous texmath.Span
	var x, scriptStart float64
	for _, span := range texmath.Spans(words) {
		r := run{typeface: upright, size: size}
		if span.Italic {
			r.typeface = italic
		}
		switch {
		case span.Script != 0 && span.Script == -previous.Script: // one above the other
			x = scriptStart
		case span.Script != previous.Script:
			if previous.Italic && span.Script > 0 {
				width += size / 12 // clear of the slant
			}
			x = width
			scriptStart = x
		}
		switch span.Script {
		case 1:
			r.start.Y = superRise * size
			r.size *= scriptSize
		case -1:
			r.start.Y = -subDrop * size
			r.size *= scriptSize
		}
		r.text = r.typeface.printable(span.Text)
		r.start.X = x
		face := r.typeface.face(r.size)
		x += float64(face.Width(r.text))
		width = max(width, x)
		runs = append(runs, r)
		previous = span
	}
	return runs, width
}

func (t Text) runs() []run {
	runs, width := set(t.Words, t.Size)
	for i := range runs {
		runs[i].start = runs[i].start.Plus(-t.Align*width, -halfHeight*t.Size)
	}
	return runs
}

// typefaces lists those that the scene needs.
func (s *Scene) typefaces() []*typeface {
	for _, it := range s.Items {
		if slices.ContainsFunc(texmath.Spans(it.Words), func(span texmath.Span) bool { return span.Italic }) {
			return []*typeface{upright, italic}
		}
	}
	return []*typeface{upright}
}

// Width is how long text is.
func Width(words string, size float64) float64 {
	_, width := set(words, size)
	return width
}
