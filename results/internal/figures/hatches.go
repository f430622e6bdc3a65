package figures

import (
	"fmt"
	"math"
	"strings"

	"github.com/castbench/castbench/results/internal/scene"
)

// hatch is how a bar is filled, so that bars can be told apart in grey.
type hatch struct {
	shade   float64   // the share of the series' colour in the ground
	angles  []float64 // of the lines on it, in degrees
	spacing float64   // between the lines, in points
}

// The spacings stay apart in print at 300 dots an inch, and the ground under lines is pale so that they show.
const (
	openSpacing  = 3.4
	denseSpacing = 1.7
	paleGround   = 0.12
	hatchWidth   = 0.55
)

var hatches = map[string]hatch{
	"solid":         {shade: 0.65},
	"white":         {},
	"plain":         {shade: 0.5},
	"rising":        {paleGround, []float64{45}, openSpacing},
	"crossed":       {paleGround, []float64{45, 135}, openSpacing},
	"level":         {paleGround, []float64{0}, openSpacing},
	"falling":       {paleGround, []float64{135}, openSpacing},
	"dense-rising":  {paleGround, []float64{45}, denseSpacing},
	"grid":          {paleGround, []float64{0, 90}, openSpacing},
	"dense-level":   {paleGround, []float64{0}, denseSpacing},
	"dense-falling": {paleGround, []float64{135}, denseSpacing},
	"upright":       {paleGround, []float64{90}, denseSpacing},
	"dense-crossed": {paleGround, []float64{45, 135}, denseSpacing},
	"steep":         {paleGround, []float64{70}, openSpacing},
}

// hatchOrder is that in which algorithms take them. The first few are the easiest to tell apart.
var hatchOrder = []string{
	"plain", "rising", "crossed", "level", "falling", "dense-rising",
	"grid", "dense-level", "dense-falling", "upright", "dense-crossed", "steep",
}

// reach is how many lines are needed on each side of a box's centre to cover it.
func (h hatch) reach(box scene.Box) int { return int(box.Low.Distance(box.High)/2/h.spacing) + 1 }

// drawBar fills a box, hatches it and outlines it.
func (st Style) drawBar(s *scene.Scene, box scene.Box) {
	s.Polygon(st.fill(), box.Corners()...)
	centre, length := box.At(0.5, 0.5), box.Low.Distance(box.High)
	for _, angle := range st.hatch.angles {
		sin, cos := math.Sincos(angle * math.Pi / 180)
		reach := st.hatch.reach(box)
		for i := -reach; i <= reach; i++ {
			middle := centre.Plus(-sin*st.hatch.spacing*float64(i), cos*st.hatch.spacing*float64(i))
			line := []scene.Point{middle.Plus(-cos*length, -sin*length), middle.Plus(cos*length, sin*length)}
			for _, inside := range box.Clip(line) {
				s.Line(scene.Paint{Stroke: st.barLines(), Width: hatchWidth}, inside...)
			}
		}
	}
}

// hatchStyle defines the TikZ option that hatches a path. Its arguments are the angle, the
// spacing and the reach. It needs no library, so the document's preamble stays as it is.
const hatchStyle = `\tikzset{hatch/.style n args={3}{path picture={\foreach \angle in {#1} {
  \pgftransformshift{\pgfpointanchor{path picture bounding box}{center}}\pgftransformrotate{\angle}
  \foreach \i in {-#3,...,#3} {\pgfpathmoveto{\pgfpoint{-#3*#2}{\i*#2}}\pgfpathlineto{\pgfpoint{#3*#2}{\i*#2}}}
  \pgfsetlinewidth{0.55pt}\pgfusepath{stroke}}}}}
`

// barOptions is drawBar as TikZ options, for a bar of about that size.
func (st Style) barOptions(box scene.Box) string {
	options := st.fill().TikZ()
	if st.hatch.angles == nil {
		return options
	}
	box.High.X += 3 * box.Width() // The line of a document may be much wider than the scene.
	angles := strings.ReplaceAll(strings.Trim(fmt.Sprint(st.hatch.angles), "[]"), " ", ",")
	return fmt.Sprintf("%s, hatch={%s}{%gpt}{%d}", options, angles, st.hatch.spacing, st.hatch.reach(box))
}
