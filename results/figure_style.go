package results

// FigureStyle is how a figure looks where it departs from the defaults.
// docs/figures.md describes each field. Lengths are in points, 72 to the inch.
type FigureStyle struct {
	X      AxisStyle     `json:"x,omitzero"`
	Y      AxisStyle     `json:"y,omitzero"`
	Title  string        `json:"title,omitempty"` // above the axes
	Width  float64       `json:"width,omitempty"`
	Height float64       `json:"height,omitempty"`
	Legend string        `json:"legend,omitempty"` // its place
	Series []SeriesStyle `json:"series,omitempty"` // later ones prevail

	// Panelled makes one figure of all that the view would draw, or of all that
	// Panels would, if there are any.
	Panelled bool   `json:"panelled,omitempty"`
	Panels   []View `json:"panels,omitempty"`
	Columns  int    `json:"columns,omitempty"` // panels in a row
}

// AxisStyle is what is chosen about an axis. The rest follows from the data.
type AxisStyle struct {
	Label *string  `json:"label,omitempty"`
	Log   *bool    `json:"log,omitempty"`
	Low   *float64 `json:"low,omitempty"`
	High  *float64 `json:"high,omitempty"`
	Ticks []Tick   `json:"ticks,omitzero"` // empty for none, nil for the default
}

// Tick is a mark on an axis. Without a label it shows its value.
type Tick struct {
	Value float64 `json:"value"`
	Label string  `json:"label,omitempty"`
}

// SeriesStyle is the look of a series. An empty field keeps the default.
type SeriesStyle struct {
	Series Series `json:"series"`
	Colour string `json:"colour,omitempty"` // as #rrggbb
	Marker string `json:"marker,omitempty"`
	Dash   string `json:"dash,omitempty"`
}
