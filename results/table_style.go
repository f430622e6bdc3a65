package results

// TableStyle is how a table is laid out. The zero value is the default.
// docs/reports.md describes each field.
type TableStyle struct {
	Columns   []Column `json:"columns,omitempty"` // in order; nil means all
	Digits    []Digits `json:"digits,omitempty"`  // the first that fits a column counts
	Bold      bool     `json:"bold,omitempty"`    // the best of the values compared
	Transpose bool     `json:"transpose,omitempty"`
	// Width is "single" or "double" column, or a length such as "8cm". By
	// default LaTeX gives the table the narrowest float that it fits.
	Width string `json:"width,omitempty"`
	Whole bool   `json:"whole,omitempty"` // LaTeX may shrink the table, but not split it
	// NoNotes keeps the notes from being printed. They stay in the files as comments.
	NoNotes bool `json:"no_notes,omitempty"`
	// Unit is "s", "ms" or "µs" for the table's times. By default their size chooses it.
	Unit string `json:"unit,omitempty"`
}

// Column is a table's column of a series, or else the one of that name.
type Column struct {
	Name   string `json:"name,omitempty"`
	Series Series `json:"series,omitzero"`
}

// Digits is the decimals of a column. The zero Column stands for every one.
type Digits struct {
	Column   Column `json:"column,omitzero"`
	Decimals int    `json:"decimals"`
}
