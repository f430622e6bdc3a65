package results

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"github.com/tidwall/gjson"
)

// savedPlan is the record of a whole plan.
type savedPlan struct {
	Revision int       `json:"revision"`
	Saved    time.Time `json:"saved"`
	Plan     *Plan     `json:"plan"`
}

// stamp describes a saved plan or share. The highest revision is the folder's plan.
type stamp struct {
	Revision   int       `json:"revision"`
	Saved      time.Time `json:"saved"`
	ID         string    `json:"id"`                // a hash of the plan, or of a share's outline
	Content    string    `json:"content,omitempty"` // a hash of a share's instances
	File       string    `json:"file,omitempty"`    // the plan's
	Definition string    `json:"definition"`        // a hash of the plan's
}

func (s stamp) compare(other stamp) int {
	return cmp.Or(cmp.Compare(s.Revision, other.Revision), s.Saved.Compare(other.Saved))
}

func hash(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:12])
}

// placedPlan is a plan or share that has not been decoded.
type placedPlan struct {
	stamp
	at    place
	share bool
}

// readStamp finds the stamp of a plan or share without decoding its instances.
func readStamp(l line) (stamp, error) {
	var s stamp
	if l.Kind == shareKind {
		err := json.Unmarshal([]byte(gjson.GetBytes(l.Body, "stamp").Raw), &s)
		return s, err
	}
	_, plan, _ := bytes.Cut(l.Body, []byte(`"plan":`))
	s.Revision = int(gjson.GetBytes(l.Body, "revision").Int())
	s.Saved = gjson.GetBytes(l.Body, "saved").Time()
	s.ID = hash(bytes.TrimSuffix(plan, []byte("}")))
	s.File = gjson.GetBytes(plan, "file").Str
	s.Definition = hash([]byte(gjson.GetBytes(plan, "definition").Str))
	return s, nil
}

// latest is the stamp of the folder's plan.
func (r *Results) latest() stamp {
	var latest stamp
	for _, file := range r.files {
		if file.Plan.compare(latest) > 0 {
			latest = file.Plan
		}
	}
	return latest
}

// assemble decodes the folder's plan.
func (r *Results) assemble() error {
	if len(r.plans) == 0 {
		return nil
	}
	slices.SortStableFunc(r.plans, func(a, b placedPlan) int { return b.compare(a.stamp) })
	var err error
	if r.plans[0].share {
		r.plan, err = r.joinShares()
	} else {
		r.plan, err = fetchPlan(r.plans[0].at)
	}
	if r.plan != nil {
		r.plan.fillKinds()
	}
	return err
}

func fetchPlan(at place) (*Plan, error) {
	saved, err := fetch[savedPlan](at)
	if err != nil {
		return nil, err
	}
	if saved.Plan == nil {
		return nil, at.mistake(damaged(errors.New("the plan is empty")))
	}
	return saved.Plan, nil
}

// SavePlan makes this the folder's plan. If its points have an Outline, it is a
// shard's plan, and its instances join those of the other shards.
func (s *Store) SavePlan(p *Plan) error {
	if p.partial() {
		return s.saveShare(p)
	}
	text, err := json.Marshal(p)
	if err != nil {
		return err
	}
	next, needed := s.nextStamp(p, hash(text), "")
	if !needed {
		return nil
	}
	return save(s, p.format(), planKind, &savedPlan{next.Revision, next.Saved, p}, func() { s.own.notePlan(next) })
}

// nextStamp stamps a plan or share, and reports whether the store's file lacks it.
func (s *Store) nextStamp(p *Plan, id, content string) (next stamp, needed bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	latest := s.Before.latest()
	next = stamp{latest.Revision, time.Now().UTC(), id, content, p.File, hash([]byte(p.Definition))}
	if latest.ID != id {
		next.Revision++
	}
	have := s.own.Plan
	return next, have.Revision != next.Revision || have.ID != id || have.Content != content
}

// Displaces returns the File of the folder's plan if that is another experiment
// file than p's, with other content. Otherwise it returns "".
func (s *Store) Displaces(p *Plan) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	latest := s.Before.latest()
	if latest.File == p.File || latest.Definition == hash([]byte(p.Definition)) {
		return ""
	}
	return latest.File
}
