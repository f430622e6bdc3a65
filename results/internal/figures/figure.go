package figures

import (
	"cmp"
	"fmt"

	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/scene"
)

// The widths of a two-column paper's column and page, in points.
const (
	SingleWidth = 3.33 * 72
	DoubleWidth = 7 * 72
)

// widestSingle is the width in points above which a figure needs both columns of a paper.
const widestSingle = 300

// Figure is ready to be written in any format.
type Figure struct {
	Name, Caption string
	Advice        []string // for the experiment's author, and not for a paper
	Scene         *scene.Scene
	Narrow        *scene.Scene // a wide figure in one column, for small screens; it may be nil
	TeX           []byte
	Data          [][]string // with a header
}

// Wide reports whether the figure needs both columns of a paper.
func (f *Figure) Wide() bool { return f.Scene.Width > widestSingle }

// Files returns the figure in each format, by the extension of its file. The
// name of the experiment keeps its label apart from those of other experiments.
func (f *Figure) Files(experiment string) (map[string][]byte, error) {
	pdf, pdfErr := f.Scene.PDF()
	png, pngErr := f.Scene.PNG()
	return map[string][]byte{
		"pdf": pdf, "png": png, "svg": f.Scene.SVG(),
		"tex": f.TeX, "float.tex": f.Float(experiment), "csv": csvfile.Encode(f.Data),
	}, cmp.Or(pdfErr, pngErr)
}

// Float is the picture in a figure environment, with its caption and label.
func (f *Figure) Float(experiment string) []byte {
	environment := "figure"
	if f.Wide() {
		environment = "figure*"
	}
	const layout = "\\begin{%[1]s}[!t]\n\\centering\n%[2]s\\caption{%[3]s}\\label{fig:%[4]s:%[5]s}\n\\end{%[1]s}\n"
	return fmt.Appendf(nil, layout, environment, f.TeX, escape.LaTeX(f.Caption), experiment, f.Name)
}
