//go:build unix

package outside

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/network"
)

// line is the nodes a, b and c, one range apart, at α = 2.
func line(t *testing.T, change func(*network.Layout)) *network.Network {
	t.Helper()
	l := network.Layout{Dimensions: 2, Alpha: 2, Nodes: []network.Node{
		{ID: "a", Range: 1}, {ID: "b", X: 1, Range: 1}, {ID: "c", X: 2, Range: 1},
	}}
	if change != nil {
		change(&l)
	}
	net, err := network.New(l)
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func script(t *testing.T, text string) *Program {
	t.Helper()
	p := &Program{Name: "mine", Args: []string{"sh", "mine.sh"}, Dir: t.TempDir()}
	if err := os.WriteFile(filepath.Join(p.Dir, "mine.sh"), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return p
}

func pool(t *testing.T, text string) *Pool {
	t.Helper()
	p := &Pool{Worker: &Worker{Program: script(t, "echo >> starts\n"+text)}}
	t.Cleanup(p.Close)
	return p
}

func starts(p *Pool) int {
	text, _ := os.ReadFile(filepath.Join(p.Dir, "starts"))
	return len(text)
}

var call = catalogue.Call{Problem: network.IABS, Seed: 7, TimeLimit: time.Minute}

func TestARequestHasTheNeighbourListsAndTheChannel(t *testing.T) {
	params := EncodeParams(
		map[string]string{"noise": "0.10", "on": "true", "code": "007", "tag": "1.10", "text": `a "b"`},
		func(name, _ string) bool { return name == "tag" })
	plain := string(Request{Network: line(t, nil), Call: call, Params: params}.Line())
	const want = `{"problem": "iabs", "seed": 7, "repetition": 0, ` +
		`"params": {"code": "007", "noise": 0.10, "on": true, "tag": "1.10", "text": "a \"b\""}, "time_limit": 60, ` +
		`"source": 0, "reaches": [[1],[0,2],[1]], "jams": [[1,2],[0,2],[0,1]], "network": {"alpha": 2,`
	if !strings.HasPrefix(plain, want) || strings.Index(plain, "\n") != len(plain)-1 || !parseJSON(plain).Get("network.nodes.2").Exists() {
		t.Errorf("got %s", plain)
	}
	harsh := line(t, func(l *network.Layout) {
		l.DutyCycle = &network.DutyCycle{Period: 10, Wake: [][]int32{nil, {3, 7}, {0}}}
		l.SINR = &network.SINR{Exponent: 3, Threshold: 2, Margin: 1.5}
	})
	const channel = `"period": 10, "wake": [null,[3,7],[0]], "sinr": {"exponent":3,"threshold":2,"margin":1.5}, "slots": [[],[0,1]]`
	if got := string(Request{Network: harsh, Call: call, Slots: network.Schedule{nil, {1, 0}}}.Line()); !strings.Contains(got, channel) {
		t.Errorf("got %s", got)
	}
}

func TestABadAnswerCostsOneRequest(t *testing.T) {
	for _, c := range []struct {
		first, want string
		starts      int
	}{
		{`echo '{"error": "why"}'`, "mine: why", 1},
		{`echo '{"unsupported": "no beacons"}'`, "mine: no beacons", 1},
		{`echo Traceback >&2; echo '  line 2' >&2; exit 1`, "exit status 1\nTraceback\n  line 2", 2},
		{`echo debugging`, "cannot use the answer `debugging`", 2},
		{`echo '{"slots": [[0]]} and more'`, "cannot use the answer", 2},
		{`echo '{"slots": [["a"]]}'`, `slot 1 has "a", but a worker names nodes by their numbers`, 2},
		{`echo '{"slots": [[0.5]]}'`, "slot 1 has 0.5", 2},
		{`echo '{}'`, `it has no "slots"`, 2},
		{`sleep 600`, context.DeadlineExceeded.Error(), 2},
	} {
		t.Run(c.first, func(t *testing.T) {
			t.Parallel()
			p := pool(t, `echo banner; echo '{"ready": true}'
				while read -r request; do
					if mkdir once 2>/dev/null; then `+c.first+`; else echo '{"slots": [[], [0], 1.0], "error": null}'; fi
				done`)
			first := Request{Network: line(t, nil), Call: call}
			if c.first == "sleep 600" {
				first.Call.TimeLimit = 100 * time.Millisecond
			}
			_, _, err := p.Schedule(t.Context(), first)
			_, unsupported := errors.AsType[network.Unsupported](err)
			if err == nil || !strings.Contains(err.Error(), c.want) || unsupported != strings.Contains(c.first, "unsupported") {
				t.Errorf("got %v, want %s", err, c.want)
			}
			_ = os.Mkdir(filepath.Join(p.Dir, "once"), 0o777) // The time limit may have come first.
			for range 3 {
				answer, _, err := p.Schedule(t.Context(), Request{Network: first.Network, Call: call})
				if got := fmt.Sprint(answer.Schedule); err != nil || got != "[[] [0] [1]]" {
					t.Fatalf("got %s, %v", got, err)
				}
			}
			if starts(p) != c.starts {
				t.Errorf("it was started %d times, want %d", starts(p), c.starts)
			}
		})
	}
}

func TestAWorkerThatIsNeverReadyIsStartedOnceForEachVersion(t *testing.T) {
	for text, want := range map[string]string{
		"echo no module >&2; exit 1": "never became ready: sh: exit status 1\nno module",
		"read -r never":              "not ready within 200ms",
	} {
		t.Run(text, func(t *testing.T) {
			t.Parallel()
			p := pool(t, text)
			if text == "read -r never" {
				p.StartLimit = 200 * time.Millisecond
			}
			request := Request{Network: line(t, nil), Call: call}
			for range 3 {
				_, _, err := p.Schedule(t.Context(), request)
				if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, context.DeadlineExceeded) || starts(p) > 1 {
					t.Fatalf("got %v after %d starts", err, starts(p))
				}
			}
			p.StartLimit = 0
			for _, score := range []string{"1", "2"} { // The second edit replaces a worker that is running.
				mended := `echo '{"ready": true}'; while read -r request; do echo '{"score": ` + score + `}'; done`
				if err := os.WriteFile(filepath.Join(p.Dir, "mine.sh"), []byte(mended), 0o666); err != nil {
					t.Fatal(err)
				}
				if got, err := p.Score(t.Context(), request); err != nil || fmt.Sprint(got) != score {
					t.Errorf("got %v, %v, want %s", got, err, score)
				}
			}
		})
	}
}

func TestASecondLineIsNeverTakenForTheNextAnswer(t *testing.T) {
	t.Parallel()
	p := pool(t, `echo '{"ready": true}'; while read -r request; do printf '{"score": 1}\n{"score": 2}\n'; done`)
	var notice string
	p.Notice = func(message string) { notice = message }
	for range 2 {
		if got, err := p.Score(t.Context(), Request{Network: line(t, nil), Call: call}); err != nil || got != 1 {
			t.Errorf("got %v, %v", got, err)
		}
	}
	if !strings.Contains(notice, "more than one line") {
		t.Errorf("the notice is %q", notice)
	}
}

func TestANumberThatIsNotFiniteHidesNoOtherMetric(t *testing.T) {
	t.Parallel()
	const metrics = `"metrics": {"a": NaN, "b": 2, "c": -Infinity, "NaN d": true, "e": null, "f": "x"}`
	const want = "map[NaN d:1 a:NaN b:2 c:NaN f:NaN]"
	command := script(t, `echo '{`+metrics+`, "slots": [["a"], [], ["b"]]}'`)
	answer, err := command.Algorithm().Run(t.Context(), line(t, nil), call)
	if got := fmt.Sprint(answer.Metrics, answer.Schedule); err != nil || got != want+" [[0] [] [1]]" {
		t.Errorf("the command gave %s, %v", got, err)
	}
	worker := pool(t, `echo '{"ready": true}'; read -r request; echo '{`+metrics+`, "slots": []}'`)
	answer, _, err = worker.Schedule(t.Context(), Request{Network: line(t, nil), Call: call})
	if got := fmt.Sprint(answer.Metrics); err != nil || got != want {
		t.Errorf("the worker gave %s, %v", got, err)
	}
}

func TestACommandScoresIDsAndPrintsOneFiniteNumber(t *testing.T) {
	t.Parallel()
	request := Request{Network: line(t, nil), Call: call, Slots: network.Schedule{{0}, {1}}}
	reading := script(t, "cat > input; echo ' 1.5'")
	got, err := reading.Score(t.Context(), request)
	text, _ := os.ReadFile(filepath.Join(reading.Dir, "input"))
	input := parseJSON(string(text)).Get("[problem,slots,network.source]").Raw
	if err != nil || got != 1.5 || input != `["iabs",[["a"],["b"]],"a"]` {
		t.Errorf("got %v, %v for %s", got, err, text)
	}
	for _, printed := range []string{"nan", "1 2", ""} {
		if _, err := script(t, "echo "+printed).Score(t.Context(), request); err == nil {
			t.Errorf("%q is taken for a score", printed)
		}
	}
}
