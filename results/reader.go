package results

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/tidwall/gjson"
)

// reader gathers a folder's records. It decodes runs at once, and only notes where
// plans and networks lie.
type reader struct {
	*Results
	keepSlots bool
	wanted    map[fingerprint]bool // the runs to read; nil for all
	own       string               // the name of the file that is about to be written, if any

	texts  map[string]string // one copy of each text that runs repeat
	buffer []byte
}

func (r *reader) add(l line, at place) error {
	switch l.Kind {
	case runKind:
		return r.addRun(l.Body, at)
	case scoreKind:
		return r.addScore(l.Body, at)
	case drawKind:
		r.addDraw(l.Body, at)
	case planKind, shareKind:
		stamp, err := readStamp(l)
		r.plans = append(r.plans, placedPlan{stamp, at, l.Kind == shareKind})
		at.file.notePlan(stamp)
		return err
	case outlineKind:
		id := gjson.GetBytes(l.Body, "id").Str
		r.outlines[id] = at
		at.file.outlines = append(at.file.outlines, id)
	case networkKind:
		digest := gjson.GetBytes(l.Body, "digest").Str
		r.networks[digest] = at
		at.file.Networks = append(at.file.Networks, digest)
	case rerunKind:
		var rerun savedRerun
		err := json.Unmarshal(l.Body, &rerun)
		at.file.Reruns = append(at.file.Reruns, rerun)
		return err
	default:
		return fmt.Errorf("its kind is %q", l.Kind)
	}
	return nil
}

// wants notes the key of a run, a score or a draw for the file's index, and reports whether to read the record.
func (r *reader) wants(body []byte, at place) bool {
	key := fingerprintOf(gjson.GetBytes(body, "key").Str)
	if r.own != "" {
		at.file.keys = append(at.file.keys, key)
	}
	return r.wanted == nil || r.wanted[key]
}

func (r *reader) addRun(body []byte, at place) error {
	if !r.wants(body, at) {
		return nil
	}
	run := &Run{}
	if !r.keepSlots {
		if short, found := r.withoutSlots(body); found {
			body = short
			run.stored = at
		}
	}
	if err := json.Unmarshal(body, run); err != nil {
		return err
	}
	old := r.runs[run.Key]
	if old == nil || cmp.Or(run.Attempt-old.Attempt, run.Started.Compare(old.Started)) > 0 {
		r.shareTexts(&run.Instance, (*string)(&run.Problem), &run.Algorithm, (*string)(&run.Status), &run.Message,
			&run.Method, &run.Build, &run.Go, &run.CPU, &run.Solver)
		r.runs[run.Key] = run
	}
	return nil
}

// withoutSlots cuts the schedule out of a run's body, since it is most of the work of decoding.
func (r *reader) withoutSlots(body []byte) (short []byte, found bool) {
	// Within a string the quotes would be escaped, and a metric of this name is no list.
	before, rest, found := bytes.Cut(body, []byte(`,"slots":[`))
	if !found {
		return body, false
	}
	depth := 1
	quoted := false
	for i := 0; i < len(rest); i++ {
		switch c := rest[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case c == '[' && !quoted:
			depth++
		case c == ']' && !quoted:
			depth--
		}
		if depth == 0 {
			r.buffer = append(r.buffer[:0], before...)
			r.buffer = append(r.buffer, rest[i+1:]...)
			return r.buffer, true
		}
	}
	return body, false
}

// shareTexts has a record use the copies that earlier records have of its texts.
func (r *reader) shareTexts(texts ...*string) {
	for _, text := range texts {
		if known, ok := r.texts[*text]; ok {
			*text = known
		} else {
			r.texts[*text] = *text
		}
	}
}
