package scene_test

import (
	"bytes"
	"encoding/xml"
	"image/color"
	"image/png"
	"math"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/results/internal/scene"
)

var red = scene.RGB(0xff0000)

// sample is one inch square, with a red box in its top left quarter and a blue disk at its bottom right.
func sample() *scene.Scene {
	s := &scene.Scene{Width: 72, Height: 72}
	s.Polygon(scene.Paint{Fill: red}, scene.Box{Low: scene.Point{Y: 36}, High: scene.Point{X: 36, Y: 72}}.Corners()...)
	s.Circle(scene.Paint{Fill: scene.RGB(0x0000ff)}, scene.Point{X: 54, Y: 18}, 9)
	s.Line(scene.Paint{Stroke: red, Width: 0.5, Dash: []float64{2, 1}}, scene.Point{X: 40, Y: 70}, scene.Point{X: 70, Y: 70})
	s.Write("α<&_", scene.Point{X: 2, Y: 10}, 0, scene.TextSize)
	s.Put(scene.Text{Words: "I", Size: 30, White: true}, scene.Point{X: 22, Y: 54})
	return s
}

// checkPixels looks at the sample in a picture of any resolution.
func checkPixels(t *testing.T, file []byte, side int) {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil || picture.Bounds().Dx() != side || picture.Bounds().Dy() != side {
		t.Fatalf("the picture is not %d pixels square: %v", side, err)
	}
	for at, want := range map[scene.Point]uint32{
		{X: 9, Y: 54}: 0xff0000, {X: 54, Y: 18}: 0x0000ff, {X: 54, Y: 54}: 0xffffff, {X: 62, Y: 26}: 0xffffff,
		{X: 26.2, Y: 54}: 0xffffff, // the stem of the white letter
	} {
		got := color.NRGBAModel.Convert(picture.At(int(at.X*float64(side)/72), int((72-at.Y)*float64(side)/72)))
		if got != scene.RGB(want) {
			t.Errorf("at %v the colour is %v, want %06x", at, got, want)
		}
	}
}

func TestPNG(t *testing.T) {
	file, err := sample().PNG()
	if err != nil {
		t.Fatal(err)
	}
	checkPixels(t, file, 300)
}

func TestPDF(t *testing.T) {
	file, err := sample().PDF()
	if again, _ := sample().PDF(); err != nil || !bytes.Equal(file, again) {
		t.Fatalf("the same scene gives other bytes, or %v", err)
	}
	cmd := exec.CommandContext(t.Context(), testtool.Need(t, "pdftoppm"), "-png", "-r", "144")
	cmd.Stdin = bytes.NewReader(file)
	picture, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	checkPixels(t, picture, 144)
}

func TestSVGAndTikZ(t *testing.T) {
	svg := sample().SVG()
	var parsed struct {
		Text []string `xml:"text"`
	}
	if err := xml.Unmarshal(svg, &parsed); err != nil || !slices.Equal(parsed.Text, []string{"α<&_", "I"}) {
		t.Errorf("the SVG's text is %q: %v", parsed.Text, err)
	}
	for source, wanted := range map[string][]string{
		string(svg): { // Its y runs down.
			`<path d="M 0.00,36.00 36.00,36.00 36.00,0.00 0.00,0.00Z" fill="#ff0000"/>`,
			`<circle cx="54.00" cy="54.00" r="9.00" fill="#0000ff"/>`, `stroke-dasharray="2 1"`, `fill="#fff" xml:space`,
		},
		string(sample().TikZ()): {
			"(0.00,36.00) -- (36.00,36.00) -- (36.00,72.00) -- (0.00,72.00) -- cycle;", "(54.00,18.00) circle (9.00);",
			"dash pattern=on 2pt off 1pt", `\textless{}\&\_`, "text=white",
		},
	} {
		for _, want := range wanted {
			if !strings.Contains(source, want) {
				t.Errorf("%.20q lacks %q", source, want)
			}
		}
	}
}

func TestClip(t *testing.T) {
	box := scene.Box{High: scene.Point{X: 4, Y: 4}}
	path := []scene.Point{{X: -2, Y: 1}, {X: 2, Y: 1}, {X: 2, Y: 5}, {X: 3, Y: 5}, {X: 3, Y: 3}}
	want := [][]scene.Point{{{X: 0, Y: 1}, {X: 2, Y: 1}, {X: 2, Y: 4}}, {{X: 3, Y: 4}, {X: 3, Y: 3}}}
	if got := box.Clip(path); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestWidthIsThatOfTheFont(t *testing.T) {
	// In Helvetica's metrics, which Liberation Sans shares, a digit is 0.556 of the size wide.
	if got := scene.Width("0123456789", 10); math.Abs(got-55.6) > 0.1 {
		t.Errorf("ten digits are %v points wide", got)
	}
}

func TestShortenedNamesStayDistinct(t *testing.T) {
	const start, end = "deployments/2024/campus/", "/positions-of-all-the-nodes.csv"
	for _, c := range []struct {
		names []string
		width float64
		want  []string
	}{
		{[]string{"a", "b", "a"}, 60, []string{"a", "b", "a"}},
		{[]string{start + "floor-11" + end, start + "floor-12" + end, "short"}, 60, []string{"…1/positions-…", "…2/positions-…", "short"}},
		{[]string{start + "north" + end, start + "east" + end}, 60, []string{"…north/positio…", "…east/positio…"}},
		{[]string{"0123456789"}, 27, []string{"0123…"}}, // Four digits and the ellipsis take 25.8 points.
	} {
		if got := scene.ShortenAll(c.names, c.width); !slices.Equal(got, c.want) {
			t.Errorf("%q became %q, want %q", c.names, got, c.want)
		}
	}
}

func TestWrap(t *testing.T) {
	// Two words of three digits and a space take 28.9 points.
	got := scene.Wrap("111 222 333 444 555 666 777", 30, scene.TextSize)
	if want := []string{"111 222", "333 444", "55…77"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLegendTakesAsFewRowsAsFit(t *testing.T) {
	entries := slices.Repeat([]scene.Entry{{Label: "00000"}}, 7) // Each takes 28 + 22.2 points.
	for width, columns := range map[float64]int{400: 7, 340: 4, 200: 3, 60: 1} {
		if l := scene.NewLegend(entries, width, len(entries)); l.Columns() != columns || l.Width() > width {
			t.Errorf("in %v points there are %d columns, want %d", width, l.Columns(), columns)
		}
	}
	if l := scene.NewLegend(entries, 400, 1); l.Columns() != 1 || l.Height() != 7*10.5+4 {
		t.Errorf("one column is %v points high", l.Height())
	}
}
