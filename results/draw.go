package results

import (
	"context"
	"time"

	"github.com/tidwall/gjson"
)

// Draw is what a user's generator printed for one topology. It is kept, so that the program is not needed again.
type Draw struct {
	Key  string `json:"key"`  // a hash of the program's arguments and of all else that chose this output
	Seed uint64 `json:"seed"` // that the program was given, after any redraws
	// Version is a hash of the program's files, and Files says how many those were.
	Version string    `json:"version"`
	Files   int       `json:"files"`
	Saved   time.Time `json:"saved"` // Of the draws with one key, the latest stands.
	// Printed is nil once the draw is on disk: see Output.
	Printed []byte `json:"printed"`

	stored place
}

// Output returns what the program printed.
func (d *Draw) Output() ([]byte, error) {
	if d.stored.file == nil {
		return d.Printed, nil
	}
	whole, err := fetch[Draw](d.stored)
	if err != nil {
		return nil, err
	}
	return whole.Printed, nil
}

// Draw returns the standing draw with that key, or nil.
func (r *Results) Draw(key string) *Draw { return r.draws[key] }

func (r *reader) addDraw(body []byte, at place) {
	if !r.wants(body, at) {
		return
	}
	head := gjson.GetManyBytes(body, "key", "seed", "version", "files", "saved")
	d := &Draw{
		Key: head[0].Str, Seed: head[1].Uint(), Version: head[2].Str, Files: int(head[3].Int()), Saved: head[4].Time(),
		stored: at,
	}
	if old := r.draws[d.Key]; old == nil || d.Saved.After(old.Saved) {
		r.draws[d.Key] = d
	}
}

func drawReader(keys []string) *reader {
	r := &reader{wanted: map[fingerprint]bool{}}
	for _, key := range keys {
		r.wanted[fingerprintOf(key)] = true
	}
	return r
}

// SkimDraws is SkimFor for the draws with those keys.
func SkimDraws(dir string, keys []string) (*Results, error) {
	r := drawReader(keys)
	if err := r.read(dir); err != nil {
		return nil, err
	}
	return r.Results, nil
}

// OpenForDraws is OpenFor for the draws with those keys.
func OpenForDraws(ctx context.Context, dir, shard string, keys []string, waiting func()) (*Store, error) {
	return open(ctx, dir, shard, drawReader(keys), waiting)
}

// SaveDraw stores a draw, and frees the memory of its output.
func (s *Store) SaveDraw(d *Draw) error {
	key := fingerprintOf(d.Key)
	if err := s.announce(key); err != nil {
		return err
	}
	d.Saved = time.Now().UTC()
	return save(s, thirdFormat, drawKind, d, func() {
		s.own.keys = append(s.own.keys, key)
		d.Printed, d.stored = nil, s.last
	})
}
