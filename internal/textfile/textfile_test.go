package textfile_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/castbench/castbench/internal/textfile"
)

func TestDecode(t *testing.T) {
	for data, guessed := range map[string]bool{
		"\ufeffé\r\nb\r":                    false,
		"\xff\xfe\xe9\x00\n\x00b\x00\n\x00": false,
		"\x00\xe9\x00\n\x00b\x00\n":         false,
		"é\nb\n\x1a":                        false,
		"\xe9\nb\n":                         true,
	} {
		noticed := false
		if got, err := textfile.Decode([]byte(data), func(string) { noticed = true }); got != "é\nb\n" || err != nil || noticed != guessed {
			t.Errorf("%q: got %q, %v, with a notice: %t", data, got, err, noticed)
		}
	}
	if _, err := textfile.Decode([]byte("ab\x00\x00cd"), nil); err == nil {
		t.Error("binary data is taken for text")
	}
	if got, err := textfile.Convert([]byte("\xc1"), "windows-1251"); string(got) != "Б" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func gzipped(t *testing.T, text string) []byte {
	var data bytes.Buffer
	w := gzip.NewWriter(&data)
	if _, err := w.Write([]byte(text)); err != nil || w.Close() != nil {
		t.Fatal("cannot pack the text")
	}
	return data.Bytes()
}

func TestLimitsIncludeTheirOwnSize(t *testing.T) {
	text := strings.Repeat("a", 1000)
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	twoMembers := append(gzipped(t, text[:400]), gzipped(t, text[400:])...)
	for name, read := range map[string]func(limit int64) ([]byte, error){
		"Load":   func(limit int64) ([]byte, error) { return textfile.Load(path, limit) },
		"Unpack": func(limit int64) ([]byte, error) { return textfile.Unpack(twoMembers, limit) },
	} {
		if got, err := read(1000); string(got) != text || err != nil {
			t.Errorf("%s at the limit: got %d bytes, %v", name, len(got), err)
		}
		if _, err := read(999); err == nil || !strings.Contains(err.Error(), "size limit of 999 B") {
			t.Errorf("%s over the limit: got %v", name, err)
		}
	}
	if _, err := textfile.Unpack(twoMembers[:len(twoMembers)-3], 1000); err == nil {
		t.Error("a gzip file that is cut short is accepted")
	}
}

func TestErrorsNameTheirPlace(t *testing.T) {
	cause := errors.New("wrong")
	if err := textfile.In("f", textfile.At(3, cause)); err.Error() != "f:3: wrong" || !errors.Is(err, cause) {
		t.Errorf("got %v", err)
	}
	if err := textfile.In("f", cause); err.Error() != "f: wrong" || textfile.In("f", textfile.At(3, nil)) != nil {
		t.Errorf("got %v", err)
	}
}
