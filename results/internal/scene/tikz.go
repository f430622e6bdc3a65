package scene

import (
	"fmt"
	"image/color"
	"strings"

	"github.com/castbench/castbench/results/internal/escape"
)

// TikZ is the scene as a picture in the document's own font.
func (s *Scene) TikZ() []byte {
	out := []byte("% Needs \\usepackage{tikz}\n\\begin{tikzpicture}[x=1pt, y=1pt, line join=round]\n")
	for _, it := range s.Items {
		var points []string
		for _, p := range it.Points {
			points = append(points, fmt.Sprintf("(%.2f,%.2f)", p.X, p.Y))
		}
		path := strings.Join(points, " -- ")
		switch {
		case it.Words != "":
			out = fmt.Appendf(out, "\\node[%s] at %s {%s};\n", it.nodeOptions(), path, escape.LaTeX(it.Words))
		case it.Radius > 0:
			out = fmt.Appendf(out, "\\path[%s] %s circle (%.2f);\n", it.TikZ(), path, it.Radius)
		case it.Closed:
			out = fmt.Appendf(out, "\\path[%s] %s -- cycle;\n", it.TikZ(), path)
		default:
			out = fmt.Appendf(out, "\\path[%s] %s;\n", it.TikZ(), path)
		}
	}
	return append(out, "\\end{tikzpicture}%\n"...)
}

func (t Text) nodeOptions() string {
	anchor := "base"
	switch t.Align {
	case 0:
		anchor = "base west"
	case 1:
		anchor = "base east"
	}
	if t.White {
		anchor += ", text=white"
	}
	const options = `anchor=%s, inner sep=0, rotate=%.0f, yshift=%.2fpt, font=\fontsize{%g}{%[4]g}\selectfont`
	return fmt.Sprintf(options, anchor, t.Angle, -halfHeight*t.Size, t.Size)
}

// TikZ is the paint as the options of a path.
func (p Paint) TikZ() string {
	name := func(c color.NRGBA) string {
		if c.A == 0 {
			return "none"
		}
		return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", c.R, c.G, c.B)
	}
	dash := "solid"
	if p.Dash != nil {
		dash = "dash pattern="
	}
	for i, length := range p.Dash {
		dash += fmt.Sprintf("%s %gpt ", [...]string{"on", "off"}[i%2], length)
	}
	dash = strings.TrimSpace(dash)
	return fmt.Sprintf("draw=%s, fill=%s, line width=%gpt, %s", name(p.Stroke), name(p.Fill), p.Width, dash)
}
