package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/castbench/castbench/network/netfile/internal/number"
)

// Role is what a column means.
type Role int

// The roles of a node's columns, and then those of a link's.
const (
	Ignored Role = iota
	ID
	X
	Y
	Z
	Lat
	Lon
	Range
	Time
	Wake
	From
	To
	Quality
	Reverse // the quality of the same link in the other direction
	Direction
	Roles // how many there are
)

func roleNames() []string {
	return []string{
		"-", "id", "x", "y", "z", "lat", "lon", "range", "time", "wake",
		"from", "to", "quality", "reverse", "direction",
	}
}

func (r Role) String() string { return roleNames()[r] }

// OfLink reports whether the role is a link's.
func (r Role) OfLink() bool { return r >= From }

// Coordinate reports whether the role places a node on the ground.
func (r Role) Coordinate() bool { return r == X || r == Y || r == Lat || r == Lon }

// Meaning is what a column's name says. Among columns of one role, the lowest rank wins.
type Meaning struct {
	Role   Role
	Rank   int
	Metres float64 // in its unit; 0 if it states none
}

// The ranks that beat those of all names.
const (
	Chosen = -1 // by the user
	Fixed  = -2 // by the format
)

// Unit matches the unit that a name may end with.
const Unit = `(?:in)?(` + number.UnitPattern + `)?`

// spelling is some names of a role, with all but letters and digits removed.
type spelling struct {
	Meaning
	pattern *regexp.Regexp
}

// spell makes the spellings of a role from its names, best first. The frame has
// %s where a name goes, and captures its unit.
func spell(r Role, frame string, names ...string) []spelling {
	var all []spelling
	for rank, name := range names {
		pattern := regexp.MustCompile(`^` + fmt.Sprintf(frame, `(?:`+name+`)`) + `$`)
		all = append(all, spelling{Meaning{Role: r, Rank: rank}, pattern})
	}
	return all
}

var nodeSpellings = sync.OnceValue(func() []spelling {
	const (
		filler = `(?:node|mote|sensor|device|station|gps|geo|utm|wgs84|decimal|pos|position|loc|location|` +
			`coords?|coordinates?|axis|point|centre|center|attributes|properties|data)*`
		length = filler + `%s` + filler + Unit
	)
	return slices.Concat(
		spell(ID, `%s()`,
			`id`,
			`(?:node|mote|sensor|device|station|ap)(?:id|no|nr|number)`,
			`node|mote|sensor|device|station`,
			`(?:node|mote|sensor|device|station|host)?name`,
			`label`, `networkaddress`, `mac(?:addr|address)?`, `eui(?:64)?|uu?id|serial`),
		spell(X, length, `x`, `east|easting`),
		spell(Y, length, `y`, `north|northing`),
		spell(Z, length, `z`, `alt|altitude|elev|elevation|height`),
		spell(Lat, length, `lat|latitude`),
		spell(Lon, length, `lon|lng|long|longitude`),
		spell(Range, length,
			`(?:tx|transmi(?:t|ssion|tting)|comm|communication|radio)(?:range|radius)`, `range`, `radius`, `r`),
		spell(Time, `%s(?:s|sec|seconds|ms)?()`,
			`(?:sim)?time|t|timestamp|datetime`, `(?:time)?step|frame|epoch|tick|date`),
		spell(Wake, `%s()`, `wake(?:up)?(?:slots?|phases?)?|activeslots?`),
	)
})

// Costs, ETX, losses, weights and labels are no qualities: higher must be better.
var linkSpellings = sync.OnceValue(func() []spelling {
	const (
		node    = `(?:node|mote|sensor|device|host|vertex|id|mac|addr|address|name|no)*`
		end     = node + `%s` + node + `()`
		average = `(?:link|mean|avg|average|median)*`
		quality = average + `%s` + average + `(?:in)?(?:dbm?|percent|pct)?()`
	)
	return slices.Concat(
		spell(From, end, `from|src|source`, `sender|transmitter|origin`, `tx`,
			`start|u|i|(?:node|mote|id|vertex|n|v)(?:1|a)`, `node|mote|id`),
		spell(To, end, `to|dst|dest|destination|target`, `receiver|recipient`, `rx`,
			`end|v|j|(?:node|mote|id|vertex|n|v)(?:2|b)`, `neighbou?r`),
		spell(Quality, quality,
			`quality|lq`,
			`pdr|prr|ratio|(?:packet)?(?:delivery|reception|success)(?:ratio|rate|prob|probability)?`,
			`reliability|prob|probability`,
			`rssi?|gain|signal(?:strength)?|(?:rx|received)power|dbm`, `si?nr`, `lqi`),
		spell(Direction, `%s()`, `directed`, `direction`, `type`),
	)
})

// The ranks among the names of qualities at which delivery ratios start, and then measures of the signal.
const (
	ratioRank  = 1
	signalRank = 3
)

// NamesRatio reports whether the name is that of a delivery ratio, such as "pdr".
func NamesRatio(name string) bool {
	m := lookUp(linkSpellings, name)
	return m.Role == Quality && m.Rank >= ratioRank && m.Rank < signalRank
}

// NamesSignal reports whether the name is that of a quality which is no ratio, such as "rssi" or "lqi".
func NamesSignal(name string) bool {
	m := lookUp(linkSpellings, name)
	return m.Role == Quality && m.Rank >= signalRank
}

var bracketed = regexp.MustCompile(`[(\[].*[)\]]`)

// plain keeps only the letters and digits of a name, in lower case.
func plain(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || r >= '0' && r <= '9' {
			return r
		}
		return -1
	}, strings.ToLower(name))
}

// Interpret reads the name of a node's column, such as "X (m)", "pos_x" or "Tx range [km]".
func Interpret(name string) Meaning { return lookUp(nodeSpellings, name) }

func lookUp(spellings func() []spelling, name string) Meaning {
	if len(name) > 100 || !strings.ContainsFunc(name, unicode.IsLetter) {
		return Meaning{}
	}
	for _, key := range slices.Compact([]string{plain(name), plain(bracketed.ReplaceAllString(name, ""))}) {
		for _, s := range spellings() {
			if m := s.pattern.FindStringSubmatch(key); m != nil {
				return Meaning{s.Role, s.Rank, number.MetresIn(m[1])}
			}
		}
	}
	return Meaning{}
}
