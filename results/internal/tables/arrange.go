package tables

import (
	"slices"
	"strings"
)

// arranged is the table with the columns that its style chooses, and turned if it asks for that.
func (t *Table) arranged() *Table {
	shown := t
	if t.style.Columns != nil {
		shown = shown.chosen()
	}
	if t.style.Transpose {
		shown = shown.transposed()
	}
	if shown != t {
		shown.built = t
		shown.setNumbers()
	}
	return shown
}

// empty is a table with the same name, caption, notes and style.
func (t *Table) empty() *Table {
	return &Table{Name: t.Name, Caption: t.Caption, Notes: t.Notes, notes: t.notes, style: t.style}
}

// copyCell gives a cell of another table all that this one knows of it, but for its text.
func (t *Table) copyCell(from place, other *Table, to place) {
	if t.best[from] {
		other.MarkBest(to.row, to.column)
	}
	if n := t.numbers[from]; n != nil {
		other.setNumber(to, n)
	}
}

// chosen has the style's columns, in its order. The keys that it leaves out stand
// first all the same, since a row means nothing without them.
func (t *Table) chosen() *Table {
	var order []int
	for i := range t.Keys {
		if !t.isChosen(i) && t.showsColumn(i) {
			order = append(order, i)
		}
	}
	for _, column := range t.style.Columns {
		for i := range t.Header {
			if t.is(i, column) && !slices.Contains(order, i) {
				order = append(order, i)
			}
		}
	}
	shown := t.empty()
	shown.Rows = make([][]string, len(t.Rows))
	for to, from := range order {
		shown.addColumn(t.columnName(from), t.Header[from])
		if from < t.Keys && shown.Keys == to {
			shown.Keys++
		}
		for r, row := range t.Rows {
			shown.Rows[r] = append(shown.Rows[r], row[from])
			t.copyCell(place{r, from}, shown, place{r, to})
		}
	}
	return shown
}

// transposed has a column for each row, headed by that row's keys.
func (t *Table) transposed() *Table {
	keys := t.Keys
	if keys > 0 && t.columnName(keys-1) == countColumn {
		keys--
	}
	shown := t.empty()
	shown.Keys = 1
	shown.Header = []string{strings.Join(t.Header[:keys], ", ")}
	for _, row := range t.Rows {
		shown.Header = append(shown.Header, strings.Join(row[:keys], ", "))
	}
	for column := keys; column < len(t.Header); column++ {
		if t.columnName(column) == countColumn && !t.showsColumn(column) {
			continue
		}
		turned := []string{t.Header[column]}
		for r, row := range t.Rows {
			turned = append(turned, row[column])
			t.copyCell(place{r, column}, shown, place{len(shown.Rows), r + 1})
		}
		shown.Rows = append(shown.Rows, turned)
	}
	return shown
}

// blocks deals the columns, which have those widths, into as few sets as fit the
// room, each of which repeats the keys. The sets are as even as they can be, so
// that the last is no remnant.
func (t *Table) blocks(widths []int, room int) [][]int {
	fewest := t.fill(widths, room)
	for narrower := room - 1; len(fewest) > 1 && narrower > 0; narrower-- {
		blocks := t.fill(widths, narrower)
		if len(blocks) > len(fewest) {
			break
		}
		fewest = blocks
	}
	return fewest
}

// fill starts a new set whenever a column would pass the room.
func (t *Table) fill(widths []int, room int) [][]int {
	var keys []int
	keyWidth := 0
	for i := range t.Keys {
		keys = append(keys, i)
		keyWidth += widths[i]
	}
	var blocks [][]int
	block, width := slices.Clone(keys), keyWidth
	for i := t.Keys; i < len(widths); i++ {
		if len(block) > t.Keys && width+widths[i] > room {
			blocks = append(blocks, block)
			block, width = slices.Clone(keys), keyWidth
		}
		block = append(block, i)
		width += widths[i]
	}
	return append(blocks, block)
}
