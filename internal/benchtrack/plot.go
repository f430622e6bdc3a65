package main

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	panelWidth  = 12 * vg.Centimeter
	panelHeight = 6.5 * vg.Centimeter
	panelGap    = 4 * vg.Millimeter
	// legendShare is the part of the commits' axis that is left free for the legend.
	legendShare = 0.45
)

// plotFiles draws a row for each group of benchmarks, with time on the left and slots on the right.
func plotFiles(out io.Writer, picture, pattern string, paths []string) error {
	h, err := readHistory(pattern, paths)
	if err != nil {
		return err
	}
	rows := make([][]*plot.Plot, len(h.groups))
	for i, g := range h.groups {
		if rows[i], err = g.panels(h.commits); err != nil {
			return err
		}
	}
	format := strings.TrimPrefix(filepath.Ext(picture), ".")
	canvas, err := draw.NewFormattedCanvas(2*panelWidth, vg.Length(len(rows))*panelHeight, format)
	if err != nil {
		return fmt.Errorf("%s: %w", picture, err)
	}
	tiles := draw.Tiles{Rows: len(rows), Cols: 2, PadX: panelGap, PadY: panelGap}
	tiles.PadTop, tiles.PadLeft, tiles.PadRight = panelGap, panelGap, panelGap
	for i, places := range plot.Align(rows, tiles, draw.New(canvas)) {
		for j, place := range places {
			if rows[i][j] != nil {
				rows[i][j].Draw(place)
			}
		}
	}
	var content bytes.Buffer
	if _, err := canvas.WriteTo(&content); err != nil {
		return err
	}
	_, _ = fmt.Fprintf(out, "writing %s, with %d commits\n", picture, len(h.commits))
	return os.WriteFile(picture, content.Bytes(), 0o666)
}

// panels returns the group's plot of time, and its plot of slots, which is nil if it reports none.
func (g *group) panels(commits []string) ([]*plot.Plot, error) {
	seconds, slots := newPanel(g.name, "seconds", commits), newPanel(g.name, "slots", commits)
	hasSlots := false
	for i, l := range g.lines {
		hasSlots = hasSlots || len(l.slots) > 0
		if err := addLine(seconds, l.name, i, l.seconds); err != nil {
			return nil, err
		}
		if err := addLine(slots, l.name, i, l.slots); err != nil {
			return nil, err
		}
	}
	seconds.Y.Scale, seconds.Y.Tick.Marker = plot.LogScale{}, plot.LogTicks{Prec: -1}
	seconds.Y.Min = math.Pow(10, math.Floor(math.Log10(seconds.Y.Min))) * (1 - 1e-9) // Rounding must not cost a tick.
	seconds.Y.Max = math.Pow(10, math.Floor(math.Log10(seconds.Y.Max))+1)
	slots.Y.Min = 0
	if !hasSlots {
		slots = nil
	}
	return []*plot.Plot{seconds, slots}, nil
}

func newPanel(title, unit string, commits []string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.Y.Label.Text = title, unit
	p.NominalX(commits...)
	p.X.Min, p.X.Max = -0.5, float64(len(commits))/(1-legendShare)-0.5
	p.X.Tick.Label.Rotation, p.X.Tick.Label.XAlign, p.X.Tick.Label.YAlign = math.Pi/4, draw.XRight, draw.YCenter
	p.Legend.Top = true
	return p
}

func addLine(p *plot.Plot, name string, style int, points []point) error {
	if len(points) == 0 {
		return nil
	}
	var xys plotter.XYs
	for _, at := range points {
		xys = append(xys, plotter.XY{X: float64(at.commit), Y: at.value})
	}
	stroke, marks, err := plotter.NewLinePoints(xys)
	if err != nil {
		return err
	}
	stroke.Color, marks.Color, marks.Shape = plotutil.Color(style), plotutil.Color(style), plotutil.Shape(style)
	p.Add(stroke, marks)
	p.Legend.Add(name, stroke, marks)
	return nil
}
