package figures

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/scene"
)

// roomier is how much wider than the scene's font a document's may be.
const roomier = 1.2

const pgfplotsHead = `%% Needs \usepackage{pgfplots} and \pgfplotsset{compat=1.16}
%% Caption: %s
\begin{tikzpicture}[font=\footnotesize]
\pgfplotsset{scale only axis, axis lines*=left, tick align=outside, tick style={black}, major tick length=3pt,
  minor tick length=1.5pt, scaled ticks=false, grid style={black!10}, clip=false,
  tick label style={inner sep=2pt}, label style={inner sep=1.5pt, align=center},
  title style={inner sep=1pt, yshift=%gpt}}
`

// pgfplots is the sheet as a picture in the document's font. Unless the user has
// given a width, it is as wide as the line.
func (s *sheet) pgfplots(caption string) []byte {
	var out []byte
	whole := `\linewidth`
	if s.fixed {
		whole = fmt.Sprintf("%.2fbp", s.width)
	}
	legend := s.newLegend(0.92)
	if s.place == "right" {
		whole += fmt.Sprintf("-%.0fpt", legend.Width()*roomier)
	}
	cell := fmt.Sprintf("(%s)/%d", whole, s.columns)
	left, right := s.margins.left*roomier+2, s.margins.right*roomier+2
	titles := s.titles(s.cell(0).Width() / 1.1)
	for i, c := range s.charts {
		frame := s.frame(i)
		out = fmt.Appendf(out, `\begin{axis}[name=chart%d, at={({%s*%d+%.1fpt},%.1fpt)},`, i+1, cell, i%s.columns,
			left, frame.Low.Y)
		out = fmt.Appendf(out, " width={%s-%.1fpt}, height=%.1fpt,\n", cell, left+right, frame.Height())
		out = fmt.Appendf(out, "  title={%s}, ymajorgrids=%t,\n  %s,\n  %s]\n",
			escape.LaTeX(titles[i]), c.Y.Names == nil,
			c.X.pgfplots("x", frame.Width()), c.Y.pgfplots("y", s.cell(i).Height()-10))
		for _, a := range c.annotations(frame) {
			out = append(out, a.pgfplots()...)
		}
		for _, t := range c.traces() {
			out = append(out, t.pgfplots(frame)...)
		}
		out = append(out, "\\end{axis}\n"...)
	}
	out = append(out, s.legendMatrix(legend)...)
	body := string(out)
	head := fmt.Sprintf(pgfplotsHead, escape.LaTeX(caption), s.headroom-2) + markDeclarations(body)
	if strings.Contains(body, "hatch={") {
		head += hatchStyle
	}
	return []byte(head + body + "\\end{tikzpicture}%\n")
}

// coordinate has every digit of a value. Only one that would be mostly zeros gets an exponent.
func coordinate(v float64) string {
	if size := math.Abs(v); size != 0 && (size < 1e-6 || size >= 1e15) {
		return strconv.FormatFloat(v, 'e', -1, 64)
	}
	return csvfile.Number(v)
}

// pgfplots is the trace as plots, in a frame of about that size.
func (t trace) pgfplots(frame scene.Box) string {
	switch {
	case t.marker.radius > 0:
		return addPlot("only marks, "+t.marker.options(t.paint), t.vertices, "")
	case t.bar != nil:
		return addPlot(t.bar.barOptions(t.box(frame)), t.vertices, " -- cycle")
	}
	plots := addPlot(t.paint.TikZ(), t.vertices, "")
	if caps := t.caps(); len(caps) > 0 {
		mark := "|"
		if t.upright() {
			mark = "-"
		}
		options := fmt.Sprintf("only marks, mark=%s, mark size=%gpt, %s", mark, capLength, t.paint.TikZ())
		plots += addPlot(options, caps, "")
	}
	return plots
}

func addPlot(options string, vertices []vertex, end string) string {
	var list strings.Builder
	for _, v := range vertices {
		fmt.Fprintf(&list, " (%s,%s)", coordinate(v.value.X), coordinate(v.value.Y))
	}
	return `\addplot[` + options + "] coordinates {" + list.String() + " }" + end + ";\n"
}

// pgfplots is the options of the axis "x" or "y". Its label is wrapped to a length.
func (a *Axis) pgfplots(name string, length float64) string {
	var values, labels, minor, lines []string
	for _, t := range a.ticks {
		values = append(values, coordinate(t.Value))
		labels = append(labels, "{"+escape.LaTeX(t.Label)+"}")
	}
	for _, v := range a.minor {
		minor = append(minor, coordinate(v))
	}
	for _, line := range scene.Wrap(a.Label, length, labelSize) {
		lines = append(lines, "{"+escape.LaTeX(line)+"}")
	}
	mode := "linear"
	if a.Log {
		mode = "log"
	}
	options := []string{
		name + "mode=" + mode,
		name + "label={" + strings.Join(lines, `\\`) + "}",
		name + "min=" + coordinate(a.roundedValue(0)),
		name + "max=" + coordinate(a.roundedValue(1)),
		name + "tick={" + strings.Join(values, ",") + "}",
		name + "ticklabels={" + strings.Join(labels, ",") + "}",
	}
	if values == nil {
		options = append(options[:4], name+`tick=\empty`)
	}
	if minor != nil {
		options = append(options, "minor "+name+"tick={"+strings.Join(minor, ",")+"}")
	}
	if a.slanted {
		options = append(options, fmt.Sprintf("xticklabel style={rotate=%d, anchor=north east, inner sep=1pt}", slant))
	}
	return strings.Join(options, ", ")
}

// legendMatrix is the legend, which the charts share.
func (s *sheet) legendMatrix(legend scene.Legend) string {
	if len(s.keys) == 0 {
		return ""
	}
	corner := strings.NewReplacer("top", "north", "bottom", "south", "left", "west", "right", "east", "-", " ").
		Replace(s.place)
	place := "anchor=" + corner + ", outer sep=2pt, inner sep=2pt, " + cardPaint.TikZ() + "] at (chart1." + corner + ")"
	if opposite, outside := map[string]string{"north": "south", "south": "north", "east": "west"}[corner]; outside {
		place = "anchor=" + opposite + ", inner xsep=0pt, inner ysep=4pt] at (current bounding box." + corner + ")"
	}
	var out strings.Builder
	out.WriteString(`\matrix[column sep=6pt, nodes={anchor=mid west, inner sep=1pt, outer sep=0pt}, ` + place + " {\n")
	for i, key := range s.keys {
		out.WriteString("  " + key.sample() + `\node at (9pt,0) {` + escape.LaTeX(legend.Entries[i].Label) + "};")
		if (i+1)%legend.Columns() == 0 || i == len(s.keys)-1 {
			out.WriteString(` \\` + "\n")
		} else {
			out.WriteString(` \pgfmatrixnextcell` + "\n")
		}
	}
	return out.String() + "};\n"
}

// sample is drawSample in TikZ.
func (c Curve) sample() string {
	paths := `\path (-8pt,0) -- (8pt,0); `
	if c.bar > 0 {
		paths += `\path[` + c.Style.barOptions(sampleBar(scene.Point{})) + "] (-7.5pt,-3.2pt) rectangle (7.5pt,3.2pt); "
	}
	if !c.NoLine && !c.Style.noLine {
		paths = `\path[` + c.Style.line().TikZ() + "] (-8pt,0) -- (8pt,0); "
	}
	if m := c.marker(); m.radius > 0 {
		paths += `\path plot[` + m.options(c.ink()) + "] coordinates {(0,0)}; "
	}
	return paths
}
