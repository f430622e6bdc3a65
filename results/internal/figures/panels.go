package figures

import (
	"slices"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
)

// panelled makes one figure of several charts.
func panelled(page sheet, v results.View, builders []*builder) *Figure {
	for _, b := range builders {
		words := append([]string{b.chart.title}, b.where...)
		otherPart := func(other *builder) bool { return other.view.Part != b.view.Part }
		if b.chart.title == "" && slices.ContainsFunc(builders, otherPart) {
			words[0] = b.Scope(b.view.Part)
		}
		b.chart.title = strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), ", ")
		page.charts = append(page.charts, &b.chart)
	}
	lettered(page.charts)
	shareAxes(builders)
	return page.figure(v.Name, jointCaption(v, builders), jointData(builders))
}

// shareAxes gives the charts of one view the same ranges, so that they can be compared by eye.
func shareAxes(builders []*builder) {
	for _, b := range builders {
		for _, other := range builders {
			if other.view.Figure == b.view.Figure {
				xs, ys := other.chart.values()
				b.chart.X.covers = append(b.chart.X.covers, xs...)
				b.chart.Y.covers = append(b.chart.Y.covers, ys...)
			}
		}
	}
}

// jointCaption says once what holds for every panel, and the rest with the panels' letters.
func jointCaption(v results.View, builders []*builder) string {
	var sentences []string
	letters := map[string][]string{}
	for _, b := range builders {
		own := append([]string{b.subject() + ".", b.method}, b.Notes(b.view, b.cases)...)
		if v.Caption != "" {
			own[0] = strings.TrimSuffix(escape.TeX(v.Caption), ".") + "."
		}
		for _, sentence := range own {
			if letters[sentence] == nil {
				sentences = append(sentences, sentence)
			}
			letters[sentence] = append(letters[sentence], b.letter())
		}
	}
	for i, sentence := range sentences {
		if len(letters[sentence]) < len(builders) {
			sentences[i] = "(" + strings.Join(letters[sentence], ", ") + ") " + sentence
		}
	}
	return strings.Join(sentences, " ")
}

// letter is that of the builder's panel.
func (b *builder) letter() string {
	letter, _, _ := strings.Cut(b.chart.title[1:], ")")
	return letter
}

// jointData has each panel's rows, under the columns of them all.
func jointData(builders []*builder) [][]string {
	header := []string{"panel"}
	for _, b := range builders {
		for _, column := range slices.Concat(b.data[0], b.view.By) {
			if !slices.Contains(header, column) {
				header = append(header, column)
			}
		}
	}
	data := [][]string{header}
	for _, b := range builders {
		for _, own := range b.data[1:] {
			row := make([]string, len(header))
			row[0] = b.letter()
			for _, setting := range b.view.By {
				row[slices.Index(header, setting)] = b.cases[0].Setting(setting)
			}
			for i, column := range b.data[0] {
				row[slices.Index(header, column)] = own[i]
			}
			data = append(data, row)
		}
	}
	return data
}
