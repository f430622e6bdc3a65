package scene

import (
	"bytes"
	"slices"
	"time"

	"codeberg.org/go-pdf/fpdf"
)

// PDF embeds the glyphs that the scene uses, and no date but a fixed one.
func (s *Scene) PDF() ([]byte, error) {
	f := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: s.Width, Ht: s.Height}})
	f.SetCatalogSort(true)
	f.SetCreationDate(time.Unix(0, 0).UTC())
	f.SetModificationDate(time.Unix(0, 0).UTC())
	f.SetAutoPageBreak(false, 0)
	f.AddPage()
	f.SetLineJoinStyle("round")
	for _, t := range s.typefaces() {
		f.AddUTF8FontFromBytes(t.name, "", slices.Clone(t.ttf)) // it writes into them
	}
	for _, it := range s.Items {
		x, y := it.Points[0].X, s.Height-it.Points[0].Y
		if it.Words != "" {
			c := it.colour()
			f.SetFillColor(int(c.R), int(c.G), int(c.B))
			f.SetTextColor(int(c.R), int(c.G), int(c.B))
			f.TransformBegin()
			f.TransformRotate(it.Angle, x, y)
			for _, r := range it.runs() {
				f.SetFont(r.typeface.name, "", r.size)
				f.Text(x+r.start.X, y-r.start.Y, r.text)
			}
			f.TransformEnd()
			continue
		}
		style := ""
		if c := it.Fill; c.A != 0 {
			f.SetFillColor(int(c.R), int(c.G), int(c.B))
			style = "F"
		}
		if c := it.Stroke; c.A != 0 {
			f.SetDrawColor(int(c.R), int(c.G), int(c.B))
			f.SetLineWidth(it.Width)
			f.SetDashPattern(it.Dash, 0)
			style += "D"
		}
		if it.Radius > 0 {
			f.Circle(x, y, it.Radius, style)
			continue
		}
		f.MoveTo(x, y)
		for _, p := range it.Points[1:] {
			f.LineTo(p.X, s.Height-p.Y)
		}
		if it.Closed {
			f.ClosePath()
		}
		f.DrawPath(style)
	}
	var out bytes.Buffer
	err := f.Output(&out)
	return out.Bytes(), err
}
