package results

// FigureStyle is how a figure looks where it departs from the defaults.
// docs/figures.md describes each field. Lengths are in points, 72 to the inch.
type FigureStyle struct {
	X      AxisStyle     `json:"x,omitzero"`
	Y      AxisStyle     `json:"y,omitzero"`
	Z      AxisStyle     `json:"z,omitzero"`      // the shades of a heat map
	Title  string        `json:"title,omitempty"` // above the axes
	Width  float64       `json:"width,omitempty"`
	Height float64       `json:"height,omitempty"`
	Legend string        `json:"legend,omitempty"` // its place
	Series []SeriesStyle `json:"series,omitempty"` // later ones prevail
	Curves []Curve       `json:"curves,omitempty"`

	// XMetric is what a trade-off has along its x axis, in place of the time. Along is the parameter
	// whose values it joins by a line, and comes first in the view's By.
	XMetric string `json:"x_metric,omitempty"`
	Along   string `json:"along,omitempty"`

	// Panelled makes one figure of all that the view would draw, or of all that
	// Panels would, if there are any.
	Panelled bool   `json:"panelled,omitempty"`
	Panels   []View `json:"panels,omitempty"`
	Columns  int    `json:"columns,omitempty"` // panels in a row
}

// XMeasure is what a trade-off has along its x axis. The view's own Measure is along y.
func (v View) XMeasure() Measure {
	m := v.Measure
	m.Metric = "seconds"
	if v.Figure != nil && v.Figure.XMetric != "" {
		m.Metric = v.Figure.XMetric
	}
	return m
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

// Look is how a line is drawn. An empty field keeps the default.
type Look struct {
	Colour string `json:"colour,omitempty"` // as #rrggbb
	Marker string `json:"marker,omitempty"`
	Dash   string `json:"dash,omitempty"`
}

// SeriesStyle is the look of a series. Its ID may be a family's, and without a
// Problem it is for every problem.
type SeriesStyle struct {
	Series Series `json:"series"`
	Look
}

// Curve is a line of a figure that comes from no run: a formula, or else points.
type Curve struct {
	Label   string `json:"label"`
	Formula string `json:"formula,omitempty"`
	// From and To limit where the formula is drawn.
	From   *float64     `json:"from,omitempty"`
	To     *float64     `json:"to,omitempty"`
	Points [][2]float64 `json:"points,omitempty"` // x and y
	Look
}
