package scene

import (
	"bytes"
	"image/png"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const (
	printDPI = 300
	// maxPixels keeps a picture within 160 MB while it is drawn.
	maxPixels = 40e6
	// maxSide, in pixels, is about the longest that viewers open. It also keeps the time linear
	// in the number of shapes, since the rasteriser spends time on every row for each shape.
	maxSide = 1 << 14
)

// PNG is at 300 dots an inch, or fewer if the picture would be too large.
func (s *Scene) PNG() ([]byte, error) {
	dpi := int(min(printDPI, 72*math.Sqrt(maxPixels/(s.Width*s.Height)), 72*maxSide/max(s.Width, s.Height)))
	dpi = max(dpi, 1)
	c := vgimg.NewWith(vgimg.UseWH(vg.Length(s.Width), vg.Length(s.Height)), vgimg.UseDPI(dpi))
	for _, it := range s.Items {
		if it.Words != "" {
			c.Push()
			c.SetColor(it.colour())
			c.Translate(it.Points[0].vg())
			c.Rotate(it.Angle * math.Pi / 180)
			for _, r := range it.runs() {
				c.FillString(r.typeface.face(r.size), r.start.vg(), r.text)
			}
			c.Pop()
			continue
		}
		path := it.path()
		if it.Fill.A != 0 {
			c.SetColor(it.Fill)
			c.Fill(path)
		}
		if it.Stroke.A != 0 {
			var dash []vg.Length
			for _, d := range it.Dash {
				dash = append(dash, vg.Length(d))
			}
			c.SetColor(it.Stroke)
			c.SetLineWidth(vg.Length(it.Width))
			c.SetLineDash(dash, 0)
			c.Stroke(path)
		}
	}
	var out bytes.Buffer
	err := png.Encode(&out, c.Image())
	return out.Bytes(), err
}

func (p Point) vg() vg.Point { return vg.Point{X: vg.Length(p.X), Y: vg.Length(p.Y)} }

func (it *Item) path() (path vg.Path) {
	points := it.Points
	if it.Radius > 0 {
		points = Regular(points[0], it.Radius, 32, 0)
	}
	path.Move(points[0].vg())
	for _, p := range points[1:] {
		path.Line(p.vg())
	}
	if it.Closed || it.Radius > 0 {
		path.Close()
	}
	return path
}
