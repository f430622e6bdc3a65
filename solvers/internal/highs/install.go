package highs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/internal/safefile"
)

// highsPackage is the PyPI package that carries the HiGHS executable.
const highsPackage = "highsbox==1.15.1"

// ErrMissing says that there is no HiGHS executable to run.
var ErrMissing = errors.New(`HiGHS is not installed: run "castbench setup", or set CASTBENCH_HIGHS to its executable`)

// Find returns the executable that CASTBENCH_HIGHS names, or else the first that
// works of those on PATH and the one that Install installed.
func Find() (Executable, error) {
	if name := os.Getenv("CASTBENCH_HIGHS"); name != "" {
		h, err := lookPath(name)
		if err != nil {
			const reason = "CASTBENCH_HIGHS is %q, which is not an executable: correct it or unset it"
			return "", fmt.Errorf(reason, name)
		}
		return h, nil
	}
	found := candidates()
	if len(found) == 0 {
		return "", ErrMissing
	}
	if len(found) == 1 { // with no choice to make, it need not be tried first
		return found[0], nil
	}
	for _, h := range found {
		if h.works() {
			return h, nil
		}
	}
	return found[0], nil // running it will say what is wrong
}

// candidates lists the executables on PATH, in its order, and then the installed one.
func candidates() []Executable {
	var found []Executable
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		if !filepath.IsAbs(dir) { // as exec.LookPath, run nothing from the working folder
			continue
		}
		if h, err := lookPath(filepath.Join(dir, "highs")); err == nil && !slices.Contains(found, h) {
			found = append(found, h)
		}
	}
	if dir, err := cacheDir(); err == nil {
		if h, err := installedIn(dir); err == nil {
			found = append(found, h)
		}
	}
	return found
}

// tried remembers whether each executable works, so that no run's time includes trying it.
var tried sync.Map

func (h Executable) works() bool {
	try, _ := tried.LoadOrStore(h, sync.OnceValue(func() bool {
		ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
		defer cancel()
		_, err := h.Version(ctx)
		return err == nil
	}))
	return try.(func() bool)()
}

func lookPath(name string) (Executable, error) {
	path, err := exec.LookPath(name)
	if err == nil {
		path, err = filepath.Abs(path)
	}
	return Executable(path), err
}

func cacheDir() (string, error) {
	dir, err := os.UserCacheDir()
	return filepath.Join(dir, "castbench", strings.ReplaceAll(highsPackage, "==", "-")), err
}

func installedIn(dir string) (Executable, error) {
	return lookPath(filepath.Join(dir, "highsbox", "highs_dist", "bin", "highs"))
}

// libraryPath lets the package's executable find the shared library beside it.
func (h Executable) libraryPath() []string {
	name := "LD_LIBRARY_PATH"
	if runtime.GOOS == "darwin" {
		name = "DYLD_LIBRARY_PATH"
	}
	root := filepath.Dir(filepath.Dir(string(h)))
	dirs := []string{filepath.Join(root, "lib"), filepath.Join(root, "lib64")}
	dirs = append(dirs, filepath.SplitList(os.Getenv(name))...)
	return []string{name + "=" + strings.Join(dirs, string(filepath.ListSeparator))}
}

// Version runs the executable to ask its version.
func (h Executable) Version(ctx context.Context) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	w, err := proc.NewWorkspace()
	if err != nil {
		return "", err
	}
	defer w.Remove()
	out, err := h.run(ctx, w, 0, "--version")
	if err != nil {
		return "", fmt.Errorf("%s does not run: %w", h, err)
	}
	_, rest, _ := strings.Cut(out, "HiGHS version ")
	if fields := strings.Fields(rest); len(fields) > 0 {
		return fields[0], nil
	}
	return "", fmt.Errorf("%s is not HiGHS: it prints no HiGHS version", h)
}

// Install puts a pinned HiGHS in the user's cache folder with pip, whose
// messages go to log. An interrupted install leaves nothing that Find finds.
func Install(ctx context.Context, log io.Writer) error {
	dir, err := cacheDir()
	if err != nil {
		return err
	}
	unlock, err := safefile.Lock(ctx, dir+".lock", func() {})
	if err != nil {
		return err
	}
	defer unlock()
	if h, err := installedIn(dir); err == nil {
		if _, err := h.Version(ctx); err == nil {
			return nil
		}
	}
	pip, err := findPip(ctx)
	if err != nil {
		return err
	}
	staging := dir + ".partial"
	if err := errors.Join(os.RemoveAll(staging), os.RemoveAll(dir)); err != nil {
		return err
	}
	args := append(pip[1:], "install", "--quiet", "--disable-pip-version-check", "--only-binary=:all:")
	args = append(args, "--target", staging, highsPackage)
	cmd := exec.CommandContext(ctx, pip[0], args...)
	cmd.Stdout = log
	cmd.Stderr = log
	// These settings guard Python's own packages, which an install into a folder of ours leaves alone.
	cmd.Env = append(cmd.Environ(), "PIP_ROOT_USER_ACTION=ignore", "PIP_USER=0",
		"PIP_REQUIRE_VIRTUALENV=0", "PIP_REQUIRE_VENV=0")
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("pip could not install %s: %w", highsPackage, err)
	}
	return os.Rename(staging, dir)
}

func findPip(ctx context.Context) ([]string, error) {
	for _, pip := range [][]string{{"python3", "-m", "pip"}, {"python", "-m", "pip"}, {"pip3"}, {"pip"}} {
		if exec.CommandContext(ctx, pip[0], append(pip[1:], "--version")...).Run() == nil {
			return pip, nil
		}
	}
	return nil, errors.New("installing HiGHS needs Python with pip: install that, or put a highs executable on PATH")
}
