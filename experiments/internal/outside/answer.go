package outside

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/castbench/castbench/network"
)

// notFinite matches what Python and MATLAB print for numbers that JSON lacks. It also
// matches each string, so that the same words within one are passed over.
var notFinite = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[-+]?\b(?i:nan|inf|infinity)\b`)

// parseJSON reads what a program printed. A number that is not finite becomes a string,
// so that it hides nothing that follows it.
func parseJSON(text string) gjson.Result {
	if !gjson.Valid(text) {
		text = notFinite.ReplaceAllStringFunc(text, func(match string) string {
			if match[0] == '"' {
				return match
			}
			return `"` + match + `"`
		})
	}
	return gjson.Parse(text)
}

// refusal is the error of an answer that says {"unsupported": "why"} and has no slots, or else nil.
func refusal(program string, answer gjson.Result) error {
	why := answer.Get("unsupported")
	if why.Type != gjson.String || answer.Get("slots").Exists() {
		return nil
	}
	return network.Unsupported(program + ": " + clip(why.Str, maxReason))
}

// Lengths, in bytes, at which a program's text is cut in a message.
const (
	maxReason = 4 << 10
	maxQuote  = 120
)

func clip(text string, length int) string {
	text = strings.TrimSpace(text)
	if len(text) <= length {
		return text
	}
	return strings.ToValidUTF8(text[:length], "") + "…"
}

// quote shows the start of what a program printed, on one line.
func quote(printed []byte) string {
	return fmt.Sprintf("%#q", clip(string(printed), maxQuote))
}

// parseMetrics reads the "metrics" beside the slots. True and false are 1 and 0,
// null is no value, and anything else that is no number is NaN, which a run then remarks on.
func parseMetrics(answer gjson.Result) map[string]float64 {
	printed := answer.Get("metrics")
	if printed.Type == gjson.Null || printed.IsArray() && len(printed.Array()) == 0 {
		return nil
	}
	if !printed.IsObject() {
		return map[string]float64{"metrics": math.NaN()}
	}
	metrics := map[string]float64{}
	printed.ForEach(func(name, value gjson.Result) bool {
		switch value.Type {
		case gjson.Null:
		case gjson.Number, gjson.True, gjson.False:
			metrics[name.Str] = value.Float()
		default:
			metrics[name.Str] = math.NaN()
		}
		return true
	})
	return metrics
}

// parseSlots reads a worker's schedule. A slot may be a bare number, since MATLAB
// prints a list of one number so.
func parseSlots(slots gjson.Result) (network.Schedule, error) {
	if !slots.IsArray() {
		return nil, errors.New(`it has no "slots", a list of lists of nodes as in {"slots": [[0], [4, 9]]}`)
	}
	schedule := network.Schedule{}
	var err error
	slots.ForEach(func(_, slot gjson.Result) bool {
		var senders []int32
		add := func(_, sender gjson.Result) bool {
			whole := sender.Type == gjson.Number && sender.Num == math.Trunc(sender.Num)
			if !whole || math.Abs(sender.Num) > math.MaxInt32 {
				err = fmt.Errorf("slot %d has %s, but a worker names nodes by their numbers, from 0",
					len(schedule)+1, clip(sender.Raw, maxQuote))
			}
			senders = append(senders, int32(sender.Num))
			return err == nil
		}
		if slot.IsArray() {
			slot.ForEach(add)
		} else {
			add(slot, slot)
		}
		schedule = append(schedule, senders)
		return err == nil
	})
	return schedule, err
}
