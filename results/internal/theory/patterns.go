package theory

import (
	"fmt"
	"math"

	"github.com/castbench/castbench/internal/geometry"
	"github.com/castbench/castbench/results/internal/figures"
	"github.com/castbench/castbench/results/internal/scene"
)

// pattern draws cells, each with the number of its colour.
type pattern struct {
	scene.Scene
	data [][]string
}

func newPattern(width, height float64) *pattern {
	return &pattern{scene.Scene{Width: width, Height: height}, [][]string{{"i", "j", "k", "colour"}}}
}

func (p *pattern) cell(c geometry.Cell, colour int64, strong bool, centre scene.Point, corners []scene.Point) {
	palette := figures.Palette()
	hue := scene.RGB(palette[int(colour)%len(palette)])
	paint := scene.Paint{Fill: scene.Tint(hue, 0.18), Stroke: scene.RGB(0x555555), Width: 0.4}
	if strong {
		paint.Fill = scene.Tint(hue, 0.6)
	}
	p.Polygon(paint, corners...)
	p.Write(count(colour+1), centre, 0.5, scene.TextSize)
	p.data = append(p.data, []string{count(c.I), count(c.J), count(c.K), count(colour + 1)})
}

func (p *pattern) figure(name, caption string) *figures.Figure {
	return &figures.Figure{Name: name, Caption: caption, Scene: &p.Scene, TeX: p.TikZ(), Data: p.data}
}

func hexagonPattern(h geometry.Hexagons) *figures.Figure {
	const side, reach = 9.5, 15
	p := newPattern(figures.SingleWidth, 180)
	for j := int64(-reach); j <= reach; j++ {
		for i := int64(-reach); i <= reach; i++ {
			c := geometry.Cell{I: i, J: j}
			x, y := 2*side*h.Centre(c)[0], 2*side*h.Centre(c)[1]
			if math.Abs(x)+side < p.Width/2 && math.Abs(y)+side < p.Height/2 {
				at := scene.Point{X: p.Width/2 + x, Y: p.Height/2 + y}
				p.cell(c, h.Colour(c), h.Colour(c) == 0, at, scene.Regular(at, side, 6, 30))
			}
		}
	}
	const caption = "The %d-colour pattern of Figure 3 (i = 2, j = 3). The hexagons of colour 1 are darker."
	return p.figure("hexagon-pattern", fmt.Sprintf(caption, h.Colours()))
}

func octahedronPattern(o geometry.Octahedra) *figures.Figure {
	m, n := o.Period()
	pitch := (figures.DoubleWidth/float64(n) - 24) / float64(2*m)
	p := newPattern(figures.DoubleWidth, pitch*float64(2*m)+18)
	for k := range n {
		left := p.Width/float64(n)*float64(k) + 12
		p.Write("layer k = "+count(k), scene.Point{X: left + pitch*float64(m), Y: p.Height - 7}, 0.5, 9)
		for j := range 2 * m {
			for i := range 2 * m {
				c := geometry.Cell{I: i, J: j, K: k}
				at := scene.Point{X: left + pitch*(float64(i)+0.5), Y: 2 + pitch*(float64(j)+0.5)}
				p.cell(c, o.Colour(c), i < m && j < m, at, scene.Regular(at, pitch/2/math.Cos(math.Pi/8), 8, 22.5))
			}
		}
	}
	const caption = "The %d-colour pattern of Figure 7 (d = 1), layer by layer in lattice coordinates " +
		"(i across, j up). The darker block repeats along all three axes."
	return p.figure("octahedron-pattern", fmt.Sprintf(caption, o.Colours()))
}
