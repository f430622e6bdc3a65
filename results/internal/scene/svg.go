package scene

import (
	"encoding/base64"
	"fmt"
	"hash/crc32"
	"html"
	"image/color"
	"maps"
	"slices"
	"strings"

	"codeberg.org/go-pdf/fpdf"
)

const svgHead = `<svg xmlns="http://www.w3.org/2000/svg" width="%.2[1]fpt" height="%.2[2]fpt" ` +
	`viewBox="0 0 %.2[1]f %.2[2]f" font-family="%[3]s, 'Liberation Sans', Arial, sans-serif" stroke-linejoin="round">
<style>%[4]s</style>
<rect width="100%%" height="100%%" fill="#fff"/>
`

// SVG keeps text as text, and embeds the glyphs that it uses.
func (s *Scene) SVG() []byte {
	family, fontFaces := s.embeddedFonts()
	out := fmt.Appendf(nil, svgHead, s.Width, s.Height, family, fontFaces)
	for _, it := range s.Items {
		x, y := it.Points[0].X, s.Height-it.Points[0].Y
		switch {
		case it.Words != "":
			out = it.appendSVG(out, x, y)
			continue
		case it.Radius > 0:
			out = fmt.Appendf(out, `<circle cx="%.2f" cy="%.2f" r="%.2f"`, x, y, it.Radius)
		default:
			out = append(out, `<path d="M`...)
			for _, p := range it.Points {
				out = fmt.Appendf(out, " %.2f,%.2f", p.X, s.Height-p.Y)
			}
			if it.Closed {
				out = append(out, 'Z')
			}
			out = append(out, '"')
		}
		out = fmt.Appendf(out, ` fill="%s"`, hex(it.Fill))
		if it.Stroke.A != 0 {
			out = fmt.Appendf(out, ` stroke="%s" stroke-width="%g"`, hex(it.Stroke), it.Width)
		}
		if it.Dash != nil {
			out = fmt.Appendf(out, ` stroke-dasharray="%s"`, strings.Trim(fmt.Sprint(it.Dash), "[]"))
		}
		out = append(out, "/>\n"...)
	}
	return append(out, "</svg>\n"...)
}

func (t Text) appendSVG(out []byte, x, y float64) []byte {
	for _, r := range t.runs() {
		out = fmt.Appendf(out, `<text transform="translate(%.2f %.2f) rotate(%.0f)"`, x, y, 0-t.Angle)
		out = fmt.Appendf(out, ` x="%.2f" y="%.2f" font-size="%g"`, r.start.X, -r.start.Y, r.size)
		if t.White {
			out = append(out, ` fill="#fff"`...)
		}
		if r.typeface == italic {
			out = append(out, ` font-style="italic"`...)
		}
		out = fmt.Appendf(out, ` xml:space="preserve">%s</text>`+"\n", html.EscapeString(r.text))
	}
	return out
}

// embeddedFonts returns the CSS that holds the glyphs in use. Each subset has a
// family name of its own, so that several pictures can share a page.
func (s *Scene) embeddedFonts() (family, css string) {
	used := map[*typeface]map[rune]bool{upright: {' ': true}, italic: {' ': true}}
	for _, it := range s.Items {
		for _, r := range it.runs() {
			for _, char := range r.text {
				used[r.typeface][char] = true
			}
		}
	}
	glyphs := func(t *typeface) string { return string(slices.Sorted(maps.Keys(used[t]))) }
	family = fmt.Sprintf("sans-%08x", crc32.ChecksumIEEE([]byte(glyphs(upright)+glyphs(italic))))
	for _, t := range s.typefaces() {
		style := "normal"
		if t == italic {
			style = "italic"
		}
		subset := fpdf.UTF8CutFont(slices.Clone(t.ttf), glyphs(t))
		css += fmt.Sprintf("@font-face { font-family: %s; font-style: %s; src: url(data:font/ttf;base64,%s); }",
			family, style, base64.StdEncoding.EncodeToString(subset))
	}
	return family, css
}

func hex(c color.NRGBA) string {
	if c.A == 0 {
		return "none"
	}
	return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
}
