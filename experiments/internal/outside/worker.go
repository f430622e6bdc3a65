package outside

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/tidwall/gjson"

	"github.com/castbench/castbench/internal/clock"
	"github.com/castbench/castbench/internal/proc"
)

// DefaultStartLimit is how long a worker has to become ready. It is enough to load Python's
// large libraries from a network disk, and little to wait for a worker that forgets to flush.
const DefaultStartLimit = 15 * time.Second

// maxGreeting is the most bytes that a worker may print at once before it is ready.
const maxGreeting = 1 << 20

// Worker is a program that stays, and answers a line of JSON with a line of JSON.
type Worker struct {
	*Program
	StartLimit time.Duration // 0 for DefaultStartLimit
	Memory     int64         // the limit in bytes, or 0
}

// Pool is the running copies of a worker. It starts one whenever none is idle, so it has at most as
// many as there are requests at a time. It is safe for concurrent use. The caller must Close it.
type Pool struct {
	*Worker
	// Echo, if it is not nil, gets the workers' stderr as they write it.
	Echo io.Writer
	// Notice, if it is not nil, is told when a worker is replaced at no cost to any run.
	Notice func(string)

	mu      sync.Mutex
	idle    []process
	unready map[string]error // why each version never became ready
}

// process is a running worker, with the version of its files when it started.
type process struct {
	*proc.Coprocess
	version string
}

// ask has a worker answer a request, within the call's time limit. It passes any answer but an
// error or a refusal to read. If read fails, the worker is replaced, since nobody knows what it prints next.
func (p *Pool) ask(ctx context.Context, r Request, read func(answer gjson.Result) error) (proc.Reply, error) {
	worker, err := p.take(ctx)
	if err != nil {
		return proc.Reply{}, err
	}
	reply, err := worker.Exchange(ctx, r.Line(), r.Call.TimeLimit, maxAnswer(r.Network))
	if err != nil {
		return reply, err
	}
	answer := parseJSON(string(reply.Line))
	var nonsense error
	switch why := answer.Get("error"); {
	case !isObject(reply.Line, answer):
		nonsense = errors.New("it is not a JSON object on one line, and other output belongs on stderr")
	case why.Str != "":
		err = proc.Result{Status: clip(why.Str, maxReason), Stderr: reply.Stderr}.Failure(p.Name)
	default:
		if err = refusal(p.Name, answer); err == nil {
			nonsense = read(answer)
		}
	}
	if nonsense != nil {
		worker.Kill()
		status := fmt.Sprintf("cannot use the answer %s: %v", quote(reply.Line), nonsense)
		return reply, proc.Result{Status: status, Stderr: worker.Stderr()}.Failure(p.Name)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, worker)
	return reply, err
}

func isObject(line []byte, parsed gjson.Result) bool {
	return line[0] == '{' && gjson.Valid(parsed.Raw)
}

// take returns an idle worker that is fit for a request, or else starts one.
func (p *Pool) take(ctx context.Context) (process, error) {
	version, err := p.Version(nil)
	if err != nil {
		return process{}, err
	}
	for {
		worker, found, unready := p.pop(version.Text)
		switch {
		case !found && unready != nil:
			return process{}, unready
		case !found:
			return p.start(ctx, version.Text)
		case worker.Unread() != "":
			p.notice("printed more than one line for a request, so it is started again: other output belongs on stderr")
		case worker.Ended():
			p.notice("ended between two requests, so it is started again: it should answer until its input closes")
		case worker.version == version.Text:
			return worker, nil
		}
		worker.Kill()
	}
}

func (p *Pool) pop(version string) (worker process, found bool, unready error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	last := len(p.idle) - 1
	if last < 0 {
		return process{}, false, p.unready[version]
	}
	worker, p.idle = p.idle[last], p.idle[:last]
	return worker, true, nil
}

func (p *Pool) notice(message string) {
	if p.Notice != nil {
		p.Notice("the worker " + p.Name + " " + message)
	}
}

// start starts a worker and waits until it is ready. If it never is, this version is not tried again.
func (p *Pool) start(ctx context.Context, version string) (process, error) {
	command := proc.Command{Args: p.located(nil), Dir: p.Dir, Memory: p.Memory, MaxOutput: maxGreeting}
	coprocess, err := proc.StartCoprocess(command, p.Echo)
	if err != nil {
		return process{}, err
	}
	err = p.awaitReady(ctx, coprocess)
	if err == nil || ctx.Err() != nil || errors.Is(err, proc.ErrWorkspace) {
		return process{coprocess, version}, err
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.unready == nil {
		p.unready = map[string]error{}
	}
	p.unready[version] = err
	return process{}, err
}

// awaitReady passes over other lines, such as MATLAB's banner. After an error the coprocess has ended.
func (p *Pool) awaitReady(ctx context.Context, coprocess *proc.Coprocess) error {
	limit := cmp.Or(p.StartLimit, DefaultStartLimit)
	limited, cancel := clock.WithTimeout(ctx, limit)
	defer cancel()
	var last string
	for {
		line, err := coprocess.ReadLine(limited)
		switch {
		case err == nil && gjson.GetBytes(line, "ready").Bool():
			return nil
		case err == nil:
			last = fmt.Sprintf(" (its last line was %s)", quote(line))
		case ctx.Err() != nil || errors.Is(err, proc.ErrWorkspace):
			return err
		case errors.Is(err, context.DeadlineExceeded):
			const text = `the worker was not ready within %v%s: it must print {"ready": true} and flush its output; ` +
				"start_limit allows it longer"
			return proc.Result{Status: fmt.Sprintf(text, limit, last), Stderr: coprocess.Stderr()}.Failure(p.Name)
		default:
			cause := strings.Replace(err.Error(), " without an answer", "", 1)
			return fmt.Errorf("%s: the worker never became ready%s: %s", p.Name, last, cause)
		}
	}
}

// Close ends the idle workers. The pool starts new ones if it is used again.
func (p *Pool) Close() {
	p.mu.Lock()
	idle := p.idle
	p.idle = nil
	p.mu.Unlock()
	var closing sync.WaitGroup
	for _, worker := range idle {
		closing.Go(worker.Close)
	}
	closing.Wait()
}
