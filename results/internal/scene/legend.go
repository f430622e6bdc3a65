package scene

// Entry is a line of a legend. Its sample is drawn about the point given.
type Entry struct {
	Label  string
	Sample func(s *Scene, at Point)
}

const (
	legendRow   = 10.5
	sampleWidth = 21
	columnGap   = 7
)

// Legend is entries in rows and columns.
type Legend struct {
	Entries []Entry
	widths  []float64 // of the columns
}

// NewLegend lays the entries out row by row, in as few rows as fit the width
// with at most so many columns.
func NewLegend(entries []Entry, width float64, columns int) Legend {
	var l Legend
	var labels []string
	for _, e := range entries {
		labels = append(labels, e.Label)
	}
	var widths []float64
	for i, label := range ShortenAll(labels, width-sampleWidth-columnGap) {
		l.Entries = append(l.Entries, Entry{label, entries[i].Sample})
		widths = append(widths, sampleWidth+Width(label, TextSize)+columnGap)
	}
	most := min(columns, len(entries), max(1, int(width/(sampleWidth+columnGap))))
	for ; most > 0; most-- {
		rows := (len(entries) + most - 1) / most
		l.widths = make([]float64, (len(entries)+rows-1)/rows)
		for i, w := range widths {
			column := i % len(l.widths)
			l.widths[column] = max(l.widths[column], w)
		}
		if l.Width() <= width {
			break
		}
	}
	return l
}

// Columns is how many entries a row has.
func (l Legend) Columns() int { return max(1, len(l.widths)) }

// Width is the room that the legend needs.
func (l Legend) Width() (total float64) {
	for _, w := range l.widths {
		total += w
	}
	return total
}

// Height is the room that the legend needs.
func (l Legend) Height() float64 {
	if len(l.Entries) == 0 {
		return 0
	}
	rows := (len(l.Entries) + l.Columns() - 1) / l.Columns()
	return float64(rows)*legendRow + 4
}

// Draw puts the legend's top left corner at a point.
func (l Legend) Draw(s *Scene, corner Point) {
	var at Point
	for i, e := range l.Entries {
		row, column := i/l.Columns(), i%l.Columns()
		if column == 0 {
			at = corner.Plus(columnGap/2, -2-(float64(row)+0.5)*legendRow)
		}
		e.Sample(s, at.Plus(9, 0))
		s.Write(e.Label, at.Plus(sampleWidth, 0), 0, TextSize)
		at.X += l.widths[column]
	}
}
