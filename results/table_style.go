package results

// TableStyle is how a table is laid out. The zero value is the default.
// docs/reports.md describes each field.
type TableStyle struct {
	// Columns chooses columns by their names, in order. Nil means all.
	Columns []string `json:"columns,omitempty"`
	// Digits is the decimals of each column by its name, and under "" of the rest.
	Digits    map[string]int `json:"digits,omitempty"`
	Bold      bool           `json:"bold,omitempty"` // the best of the values compared
	Transpose bool           `json:"transpose,omitempty"`
	// Width is "single" or "double" column, or a TeX length such as "8cm". By
	// default LaTeX gives the table the narrowest float that it fits.
	Width string `json:"width,omitempty"`
	Whole bool   `json:"whole,omitempty"` // LaTeX may shrink the table, but not split it
}
