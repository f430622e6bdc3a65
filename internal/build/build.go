// Package build identifies the running program and its machine.
package build

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/castbench/castbench/internal/proc"
)

// version is set by the Makefile.
var version string

// Version is the release or commit that the program was built from.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return cmp.Or(version, "devel")
}

// ID is the version and a hash of the executable, which any rebuild of changed code alters.
func ID() string { return Version() + " " + Hash(proc.Self()) }

// Release is the version in an ID, if that fixes the source code. It is empty for a build
// without a version, and for one with uncommitted changes.
func Release(id string) string {
	version, _, _ := strings.Cut(id, " ")
	if version == "devel" || strings.HasSuffix(version, "dirty") {
		return ""
	}
	return version
}

// Target is the system and architecture, such as "linux/arm64", in a text that Go returned.
func Target(compiler string) string { return compiler[strings.LastIndexByte(compiler, ' ')+1:] }

// Hash digests the content of those paths that are readable regular files.
func Hash(paths ...string) string {
	h := sha256.New()
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		if f, err := os.Open(path); err == nil {
			_, _ = io.Copy(h, f)
			_ = f.Close()
		}
	}
	return hex.EncodeToString(h.Sum(nil)[:6])
}

// Go is the compiler's version and target.
func Go() string { return runtime.Version() + " " + runtime.GOOS + "/" + runtime.GOARCH }

// CPU is the processor's model, or failing that its architecture.
func CPU() string {
	var model []byte
	switch runtime.GOOS {
	case "darwin":
		model, _ = exec.Command("sysctl", "-n", "machdep.cpu.brand_string").Output()
	case "windows":
		model = []byte(os.Getenv("PROCESSOR_IDENTIFIER"))
	default:
		info, _ := os.ReadFile("/proc/cpuinfo")
		if m := regexp.MustCompile(`(?m)^model name\s*:(.*)`).FindSubmatch(info); m != nil {
			model = m[1]
		}
	}
	return cmp.Or(strings.TrimSpace(string(model)), runtime.GOARCH)
}
