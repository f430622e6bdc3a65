package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network/netfile/internal/number"
)

// Role is what a column means.
type Role int

const (
	Ignored Role = iota
	ID
	X
	Y
	Z
	Lat
	Lon
	Range
	Roles
)

func roleNames() []string { return []string{"-", "id", "x", "y", "z", "lat", "lon", "range"} }

func (r Role) String() string { return roleNames()[r] }

// Meaning is what a column's name says. Among columns of one role, the lowest rank wins.
type Meaning struct {
	Role   Role
	Rank   int
	Metres float64 // in its unit; 0 if it states none
}

const (
	filler = `(?:node|mote|sensor|device|station|gps|geo|utm|wgs84|decimal|` +
		`pos|position|loc|location|coords?|coordinates?|axis|point|centre|center|attributes|properties|data)*`
	// Unit matches the unit that a name may end with.
	Unit = `(?:in)?(` + number.UnitPattern + `)?`
)

// spellings lists, best first, the names of each role with all but letters and digits removed.
var spellings = func() (all [Roles][]*regexp.Regexp) {
	for r, names := range map[Role][]string{
		X: {`x`, `east|easting`}, Y: {`y`, `north|northing`},
		Z:   {`z`, `alt|altitude|elev|elevation|height`},
		Lat: {`lat|latitude`}, Lon: {`lon|lng|long|longitude`},
		Range: {`(?:tx|transmi(?:t|ssion|tting)|comm|communication|radio)(?:range|radius)`, `range`, `radius`, `r`},
	} {
		for _, name := range names {
			all[r] = append(all[r], regexp.MustCompile(`^`+filler+`(?:`+name+`)`+filler+Unit+`$`))
		}
	}
	for _, name := range []string{
		`id`,
		`(?:node|mote|sensor|device|station|ap)(?:id|no|nr|number)`,
		`node|mote|sensor|device|station`,
		`(?:node|mote|sensor|device|station|host)?name`, `label`, `networkaddress`,
		`mac(?:addr|address)?`, `eui(?:64)?|uu?id|serial`,
	} {
		all[ID] = append(all[ID], regexp.MustCompile(`^(?:`+name+`)()$`))
	}
	return all
}()

var (
	bracketed = regexp.MustCompile(`[(\[].*[)\]]`)
	notAlnum  = regexp.MustCompile(`[^\pL\d]`)
)

func plain(name string) string { return notAlnum.ReplaceAllString(strings.ToLower(name), "") }

// Interpret reads a name such as "X (m)", "pos_x" or "Tx range [km]".
func Interpret(name string) Meaning {
	if len(name) > 100 {
		return Meaning{}
	}
	for _, key := range []string{plain(name), plain(bracketed.ReplaceAllString(name, ""))} {
		for r, patterns := range spellings {
			for rank, pattern := range patterns {
				if m := pattern.FindStringSubmatch(key); m != nil {
					return Meaning{Role(r), rank, number.MetresIn(m[1])}
				}
			}
		}
	}
	return Meaning{}
}

// Choice is Options.Columns: roles either by position or by name.
type Choice struct {
	InOrder []Role
	ByName  [Roles]string
}

// ParseChoice reads Options.Columns.
func ParseChoice(text string) (c Choice, err error) {
	var seen [Roles]bool
	byName := strings.Contains(text, "=")
	separates := func(r rune) bool { return r == ',' || r == ' ' && !byName }
	for _, item := range strings.FieldsFunc(text, separates) {
		key, name, named := strings.Cut(item, "=")
		key = strings.TrimSpace(key)
		r := Interpret(key).Role
		switch {
		case r == Ignored && (named || !slices.Contains([]string{"-", "_", "skip"}, key)):
			return c, fmt.Errorf("columns: %w", suggest.Unknown("role", key, roleNames()))
		case r != Ignored && seen[r]:
			return c, fmt.Errorf("columns: %v is given twice", r)
		case named != byName:
			return c, fmt.Errorf(`columns: give them all in order, as in "id,x,y", ` +
				`or all by name, as in "id=mac,x=east"`)
		case named:
			c.ByName[r] = strings.TrimSpace(name)
		default:
			c.InOrder = append(c.InOrder, r)
		}
		seen[r] = true
	}
	return c, nil
}

// Meaning is what the user says the named column means, or else its name does.
func (c Choice) Meaning(name string) Meaning {
	m := Interpret(name)
	for r, chosen := range c.ByName {
		if chosen != "" && strings.EqualFold(chosen, name) {
			return Meaning{Role(r), -1, m.Metres}
		}
	}
	return m
}
