package build

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func TestHashIsOfTheContentOfRegularFiles(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{"a": "a", "bc": "bc"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	const abc = "ba7816bf8f01" // The start of SHA-256("abc"), from FIPS 180-2.
	if got := Hash(filepath.Join(dir, "a"), dir, filepath.Join(dir, "missing"), filepath.Join(dir, "bc")); got != abc {
		t.Errorf("got %s, want %s", got, abc)
	}
}

func TestOnlyAVersionThatFixesTheSourceIsARelease(t *testing.T) {
	for id, want := range map[string]string{
		"v1.2.0 0123abcd": "v1.2.0", "9a8f0f1 0123abcd": "9a8f0f1",
		"devel 0123abcd": "", "9a8f0f1-dirty 0123abcd": "", "v0.0.0-20260101-9a8f0f1+dirty 0123abcd": "",
	} {
		if got := Release(id); got != want {
			t.Errorf("%s: got %q, want %q", id, got, want)
		}
	}
	if got := Target(Go()); got != runtime.GOOS+"/"+runtime.GOARCH {
		t.Errorf("the target of %q is %q", Go(), got)
	}
}
