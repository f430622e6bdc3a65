package highs

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/network"
)

const working = "echo HiGHS version 1.15.1"

func script(t *testing.T, shell, path, body string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte("#!"+shell+"\n"+body+"\n"), 0o755); err != nil {
		t.Fatal(err)
	}
}

// bareMachine has an empty cache, and returns the path that Install gives HiGHS in it.
func bareMachine(t *testing.T) string {
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", "")
	t.Setenv("CASTBENCH_HIGHS", "")
	dir, err := cacheDir()
	if err != nil {
		t.Fatal(err)
	}
	return filepath.Join(dir, "highsbox", "highs_dist", "bin", "highs")
}

func TestFindPassesOverBrokenExecutables(t *testing.T) {
	shell := testtool.Need(t, "sh")
	for _, c := range []struct {
		name                  string
		first, second, cached string
		want                  int
	}{
		{"crashes", "exit 127", "", working, 2},
		{"is another program", "echo usage", "", working, 2},
		{"later on PATH", "exit 1", working, working, 1},
		{"works", working, "", working, 0},
		{"all are broken", "exit 1", "", "exit 1", 0},
	} {
		paths := []string{filepath.Join(t.TempDir(), "highs"), filepath.Join(t.TempDir(), "highs"), bareMachine(t)}
		for i, body := range []string{c.first, c.second, c.cached} {
			if body != "" {
				script(t, shell, paths[i], body)
			}
		}
		t.Setenv("PATH", filepath.Dir(paths[0])+string(filepath.ListSeparator)+filepath.Dir(paths[1]))
		if h, err := Find(); err != nil || string(h) != paths[c.want] {
			t.Errorf("%s: found %s (%v), want %s", c.name, h, err, paths[c.want])
		}
	}
}

// This is the real pip, with a stand-in for the package in a folder.
func TestInstallWherePipRequiresAVirtualEnvironment(t *testing.T) {
	testtool.Need(t, "python3")
	wheels := t.TempDir()
	writeWheel(t, filepath.Join(wheels, "highsbox-1.15.1-py3-none-any.whl"))
	want := bareMachine(t)
	t.Setenv("PIP_REQUIRE_VIRTUALENV", "true")
	t.Setenv("PIP_NO_INDEX", "1")
	t.Setenv("PIP_FIND_LINKS", wheels)
	var log strings.Builder
	if err := Install(t.Context(), &log); err != nil {
		t.Fatal(err, log.String())
	}
	if version, err := Executable(want).Version(t.Context()); version != "1.15.1" {
		t.Errorf("installed version %q (%v)", version, err)
	}
}

func writeWheel(t *testing.T, path string) {
	var wheel bytes.Buffer
	archive := zip.NewWriter(&wheel)
	for name, content := range map[string]string{
		"highsbox/highs_dist/bin/highs":      "#!/bin/sh\n" + working + "\n",
		"highsbox-1.15.1.dist-info/METADATA": "Metadata-Version: 2.1\nName: highsbox\nVersion: 1.15.1\n",
		"highsbox-1.15.1.dist-info/WHEEL":    "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
		"highsbox-1.15.1.dist-info/RECORD":   "",
	} {
		header := &zip.FileHeader{Name: name}
		header.SetMode(0o755)
		w, err := archive.CreateHeader(header)
		if err == nil {
			_, err = io.WriteString(w, content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := errors.Join(archive.Close(), os.WriteFile(path, wheel.Bytes(), 0o666)); err != nil {
		t.Fatal(err)
	}
}

func TestTightenedConstraint(t *testing.T) {
	net := testnet.Plane(t, 2, 0, 0, 1, 0, 2, 0) // two nodes jam node 2
	printed, _ := Paper(net, network.IABS, 1)
	tightened, _ := TightenedPaper(net, network.IABS, 1)
	for program, want := range map[*Program]string{printed: "+2 y_2_1 <= 3\n", tightened: "+1 y_2_1 <= 2\n"} {
		var text strings.Builder
		if err := program.WriteLP(&text); err != nil || !strings.Contains(text.String(), want) {
			t.Errorf("want %q in\n%s", want, text.String())
		}
	}
}
