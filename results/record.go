package results

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"time"

	"github.com/castbench/castbench/internal/textfile"
)

// The kinds of record.
const (
	runKind     = "run"
	planKind    = "plan"
	networkKind = "network"
	outlineKind = "outline"
	shareKind   = "share"
	rerunKind   = "rerun"
	scoreKind   = "score"
	drawKind    = "draw"
)

// line is one record. The checksum is of its body's bytes.
type line struct {
	Format int             `json:"format"`
	CRC    string          `json:"crc"`
	Kind   string          `json:"kind"`
	Body   json.RawMessage `json:"body"`
}

// body is what a record can hold.
type body interface {
	Run | savedPlan | savedNetwork | savedOutline | savedShare | savedRerun | Scored | Draw
}

// savedNetwork keeps a network that came from a file, as network JSON.
type savedNetwork struct {
	Digest  string          `json:"digest"`
	Network json.RawMessage `json:"network"`
}

// savedRerun marks the time at which some runs began to be made again.
type savedRerun struct {
	What  string    `json:"what"`
	Began time.Time `json:"began"`
}

func checksum(body []byte) string {
	sum := crc32.ChecksumIEEE(body)
	return hex.EncodeToString([]byte{byte(sum >> 24), byte(sum >> 16), byte(sum >> 8), byte(sum)})
}

func encode[T body](format int, kind string, record *T) ([]byte, error) {
	body, err := json.Marshal(record)
	const layout = `{"format":%d,"crc":%q,"kind":%q,"body":%s}` + "\n"
	return fmt.Appendf(nil, layout, format, checksum(body), kind, body), err
}

// parseLine checks a record. Its body may be part of text.
func parseLine(text []byte) (line, error) {
	if l, ok := splitLine(text); ok {
		return l, nil
	}
	var l line
	err := json.Unmarshal(text, &l)
	switch {
	case l.Format > latestFormat:
		return l, fmt.Errorf("the record has format %d, from a later castbench; this one reads up to format %d",
			l.Format, latestFormat)
	case err != nil:
		return l, damaged(err)
	case l.Format < firstFormat || l.CRC != checksum(l.Body):
		return l, damaged(errors.New("its checksum is wrong"))
	}
	return l, nil
}

// splitLine reads a sound record that is spelt as encode spells it, with no need to parse its body.
func splitLine(text []byte) (l line, ok bool) {
	envelope, body, found := bytes.Cut(text, []byte(`","body":`))
	body, closed := bytes.CutSuffix(body, []byte("}"))
	before, kind, _ := bytes.Cut(envelope, []byte(`","kind":"`))
	format, crc, _ := bytes.Cut(before, []byte(`,"crc":"`))
	number, named := bytes.CutPrefix(format, []byte(`{"format":`))
	known := named && len(number) == 1 && number[0] >= '0'+firstFormat && number[0] <= '0'+latestFormat
	return line{Kind: string(kind), Body: body}, found && closed && known && string(crc) == checksum(body)
}

func damaged(cause error) error {
	return fmt.Errorf("damaged record (%w): delete this line, and the next run will redo it", cause)
}

// place is where a record lies, so that it can be read when it is needed.
type place struct {
	file   *recordFile
	offset int64
	length uint32
	line   uint32
}

func (p place) mistake(err error) error {
	return &textfile.Error{File: p.file.path, Line: int(p.line), Err: err}
}

// fetch reads the record at a place.
func fetch[T body](p place) (*T, error) {
	f, err := os.Open(p.file.path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	text := make([]byte, p.length)
	if _, err := f.ReadAt(text, p.offset); err != nil {
		return nil, p.mistake(fmt.Errorf("the file has changed since it was read: %w", err))
	}
	l, err := parseLine(bytes.TrimSpace(text))
	if err != nil {
		return nil, p.mistake(err)
	}
	record := new(T)
	if err := json.Unmarshal(l.Body, record); err != nil {
		return nil, p.mistake(damaged(err))
	}
	return record, nil
}

// scan passes each of the file's records to add, which must not keep the body. It
// passes over a torn last record, and sets the file's intact length.
func (file *recordFile) scan(add func(line, place) error) error {
	f, err := os.Open(file.path)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	in := bufio.NewReaderSize(f, 1<<16)
	var text []byte
	for number := uint32(1); ; number++ {
		var last bool
		text, last, err = readLine(in, text[:0])
		if err != nil || last && !json.Valid(text) {
			return err
		}
		at := place{file, file.intact, uint32(len(text)), number}
		if trimmed := bytes.TrimSpace(text); len(trimmed) > 0 {
			l, err := parseLine(trimmed)
			if err != nil {
				return at.mistake(err)
			}
			if err := add(l, at); err != nil {
				return at.mistake(damaged(err))
			}
		}
		file.intact += int64(len(text))
		if last {
			return nil
		}
	}
}

// readLine appends a line to text, and reports whether it is the last.
func readLine(in *bufio.Reader, text []byte) (_ []byte, last bool, err error) {
	for {
		piece, err := in.ReadSlice('\n')
		text = append(text, piece...)
		if errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		if err == nil {
			_, err = in.Peek(1)
		}
		if errors.Is(err, io.EOF) {
			return text, true, nil
		}
		return text, false, err
	}
}
