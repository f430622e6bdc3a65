package textfile

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"

	"github.com/dustin/go-humanize"
)

// Unpack returns the content of gzipped data, which may be at most limit bytes.
// Other data comes back as it is.
func Unpack(data []byte, limit int64) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		return data, nil
	}
	// The first pass only measures, so that an oversized content takes no memory.
	size, err := gunzip(io.Discard, data, limit+1)
	if err != nil {
		return nil, fmt.Errorf("the gzip file is damaged or cut short: %w", err)
	}
	if size > limit {
		return nil, fmt.Errorf("once unpacked, the file is over the size limit of %s", humanize.IBytes(uint64(limit)))
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = gunzip(content, data, size)
	return content.Bytes(), err
}

func gunzip(w io.Writer, data []byte, most int64) (int64, error) {
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return 0, err
	}
	return io.Copy(w, io.LimitReader(r, most))
}
