package figures

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/texmath"
)

// title is the caption's first sentence: the user's words or else the subject, and
// the settings that tell the chart from the others of its view.
func (b *builder) title(v results.View) string {
	title := strings.TrimSuffix(cmp.Or(texmath.Mark(v.Caption), b.subject()), ".")
	scope := b.where
	if v.Caption == "" {
		scope = append([]string{b.ViewScope(b.view)}, scope...)
	}
	return scoped(title, scope...) + "."
}

// subject says what is drawn against what.
func (b *builder) subject() string {
	v := b.view
	subject := capitalised(b.quantities())
	switch {
	case v.Kind == "tradeoff":
		subject += " against " + b.Quantity(b.view.XMeasure())
	case v.Kind == "scatter":
		subject += " of " + b.Label(v.Part, v.Series[len(v.Series)-1]) +
			" against that of " + b.Label(v.Part, v.Series[0])
	case v.Kind == "heatmap":
		subject += " of " + b.Label(v.Part, v.Series[0]) + " by " + b.Setting(v.By[0]) + " and " + b.Setting(v.By[1])
	case b.ownSettings() > 0:
		subject += " against " + b.Setting(v.By[0])
	}
	return subject
}

// scoped adds to a title the words that say on which instances it was measured. Empty ones are left out.
func scoped(title string, scope ...string) string {
	words := strings.Join(slices.DeleteFunc(slices.Clone(scope), func(word string) bool { return word == "" }), ", ")
	first, _, _ := strings.Cut(words, ",")
	switch {
	case words == "":
		return title
	case strings.Contains(first, " = "): // Without a preposition, it would seem to be a second axis.
		return title + ", for " + words
	}
	return title + ", " + words
}

// quantities names the view's measure, and the other metrics that some of its series show.
func (b *builder) quantities() string {
	var names []string
	for _, metric := range b.ShownMetrics(b.view) {
		m := b.view.Measure
		m.Metric = metric
		names = append(names, b.Quantity(m))
	}
	return cmp.Or(study.List(names), b.Quantity(b.view.Measure))
}

// capitalised leaves a Greek letter or a formula as it is.
func capitalised(text string) string {
	if first, size := utf8.DecodeRuneInString(text); first < utf8.RuneSelf {
		return string(unicode.ToUpper(first)) + text[size:]
	}
	return text
}

// estimates says what the points and their intervals are.
func (b *builder) estimates() string {
	plural := capitalised(study.StatisticName(b.view.Measure)) + "s"
	if b.view.Bare {
		return plural
	}
	return plural + " with 95% intervals"
}

// remarks collects what the study says about each measure that the chart shows, each sentence once.
func (b *builder) remarks(about func(results.View, []*study.Case) []string) (sentences []string) {
	views := []results.View{b.view}
	switch b.view.Kind {
	case "tradeoff":
		views = append(views, b.view)
		views[1].Measure = b.view.XMeasure()
	case "scatter": // Like a profile, it has no intervals and leaves out no failure.
		views[0].Kind = "profile"
	}
	for _, v := range views {
		sentences = appendNew(sentences, about(v, b.cases)...)
	}
	return sentences
}

func appendNew(list []string, more ...string) []string {
	known := make(map[string]bool, len(list))
	for _, text := range list {
		known[text] = true
	}
	for _, text := range more {
		if !known[text] {
			known[text] = true
			list = append(list, text)
		}
	}
	return list
}

// jointCaption says once what holds for every panel, and the rest with the panels' letters.
func jointCaption(v results.View, builders []*builder) string {
	var subjects, methods, notes [][]string
	for _, b := range builders {
		subject := cmp.Or(texmath.Mark(v.Caption), scoped(b.subject(), b.ViewScope(b.view)))
		subjects = append(subjects, []string{strings.TrimSuffix(subject, ".") + "."})
		methods = append(methods, sentencesOf(b.method))
		notes = append(notes, b.notes())
	}
	return strings.Join(slices.Concat(byPanel(subjects), byPanel(methods), byPanel(notes)), " ")
}

// sentencesOf splits a method. Its sentences are castbench's own, but may hold the user's labels.
func sentencesOf(method string) []string {
	var sentences []string
	for _, sentence := range strings.SplitAfter(method, ". ") {
		sentences = append(sentences, strings.TrimSpace(sentence))
	}
	return sentences
}

// byPanel has each of the panels' sentences once, after the letters of its panels unless all have it.
func byPanel(panels [][]string) (sentences []string) {
	letters := map[string][]string{}
	for i, own := range panels {
		for _, sentence := range appendNew(nil, own...) {
			if letters[sentence] == nil {
				sentences = append(sentences, sentence)
			}
			letters[sentence] = append(letters[sentence], letter(i))
		}
	}
	for i, sentence := range sentences {
		if len(letters[sentence]) < len(panels) {
			sentences[i] = "(" + strings.Join(letters[sentence], ", ") + ") " + sentence
		}
	}
	return sentences
}
