package page_test

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"testing"

	"github.com/castbench/castbench/internal/testtool"
)

// browser is a tab of headless Chromium, driven over pipes.
type browser struct {
	t       *testing.T
	in      *os.File
	out     *bufio.Reader
	calls   int
	session string
}

// reply has the fields of all the replies and events that tests read.
type reply struct {
	ID     int
	Method string
	Error  json.RawMessage
	Params json.RawMessage
	Result struct {
		TargetID, SessionID string
		ExceptionDetails    json.RawMessage
		Result              struct{ Value json.RawMessage }
	}
}

// browse opens a file in a window of some width.
func browse(t *testing.T, path string, width int) *browser {
	t.Helper()
	theirIn, in, _ := os.Pipe()
	out, theirOut, _ := os.Pipe()
	profile := must(os.MkdirTemp("", "chromium")) //nolint:usetesting // Chromium's helpers may still write as it is removed
	cmd := exec.Command(testtool.Need(t, "chromium"), "--headless", "--no-sandbox", "--disable-gpu",
		"--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--remote-debugging-pipe",
		"--user-data-dir="+profile)
	cmd.ExtraFiles = []*os.File{theirIn, theirOut}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	_, _ = theirIn.Close(), theirOut.Close()
	t.Cleanup(func() {
		_, _ = in.WriteString(`{"id": 0, "method": "Browser.close"}` + "\x00")
		_, _, _, _ = in.Close(), cmd.Wait(), out.Close(), os.RemoveAll(profile)
	})
	b := &browser{t: t, in: in, out: bufio.NewReader(out)}
	target := b.call("Target.createTarget", map[string]any{"url": "about:blank"}).Result.TargetID
	b.session = b.call("Target.attachToTarget", map[string]any{"targetId": target, "flatten": true}).Result.SessionID
	b.call("Emulation.setDeviceMetricsOverride",
		map[string]any{"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false})
	b.call("Runtime.enable", nil)
	b.call("Page.navigate", map[string]any{"url": "file://" + path})
	b.evaluate(`new Promise((done) => document.readyState === "complete" ? done() : addEventListener("load", done))
		.then(() => window.ready).then(() => 0)`, new(int))
	return b
}

func (b *browser) call(method string, params map[string]any) reply {
	b.t.Helper()
	b.calls++
	message := map[string]any{"id": b.calls, "method": method, "params": params}
	if b.session != "" {
		message["sessionId"] = b.session
	}
	if _, err := b.in.Write(append(must(json.Marshal(message)), 0)); err != nil {
		b.t.Fatal(err)
	}
	for {
		var r reply
		text, err := b.out.ReadBytes(0)
		if err == nil {
			err = json.Unmarshal(text[:len(text)-1], &r)
		}
		if err != nil || r.Error != nil || r.Result.ExceptionDetails != nil || r.Method == "Runtime.exceptionThrown" {
			b.t.Fatalf("%s: %v %s", method, err, text)
		}
		if r.ID == b.calls {
			return r
		}
	}
}

// evaluate runs a script in the page, and decodes its value.
func (b *browser) evaluate(script string, value any) {
	b.t.Helper()
	r := b.call("Runtime.evaluate", map[string]any{"expression": script, "awaitPromise": true, "returnByValue": true})
	if err := json.Unmarshal(r.Result.Result.Value, value); err != nil {
		b.t.Fatal(err)
	}
}
