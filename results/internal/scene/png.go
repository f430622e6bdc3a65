package scene

import (
	"bytes"
	"image/png"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// PNG is at 300 dots an inch, or fewer if that would exceed 40 million pixels.
func (s *Scene) PNG() ([]byte, error) {
	dpi := min(300, int(72*math.Sqrt(40e6/(s.Width*s.Height))))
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
