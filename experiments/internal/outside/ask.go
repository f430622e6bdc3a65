package outside

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile"
)

// Schedule asks a worker for a schedule. At the call's time limit the error is context.DeadlineExceeded.
func (p *Pool) Schedule(ctx context.Context, r Request) (catalogue.Result, proc.Reply, error) {
	var answer catalogue.Result
	reply, err := p.ask(ctx, r, func(printed gjson.Result) error {
		schedule, err := parseSlots(printed.Get("slots"))
		if err == nil {
			answer = catalogue.Scheduled(schedule, parseMetrics(printed))
		}
		return err
	})
	answer.Stderr = reply.Stderr
	return answer, reply, err
}

// Score asks a worker to judge the request's slots. At the call's time limit the error is context.DeadlineExceeded.
func (p *Pool) Score(ctx context.Context, r Request) (value float64, err error) {
	_, err = p.ask(ctx, r, func(printed gjson.Result) error {
		score := printed.Get("score")
		value = score.Num
		if score.Type != gjson.Number || math.IsInf(value, 0) {
			return errors.New(`it must have a finite number, as in {"score": 1.5}`)
		}
		return nil
	})
	return value, err
}

// Score runs the program as a command that judges the request's slots, and prints one number.
func (p *Program) Score(ctx context.Context, r Request) (float64, error) {
	start := startFor(r.Network, r.Call)
	start.Input = func(w io.Writer) error {
		slots, _ := json.Marshal(netfile.IDs(r.Network, r.Slots)) // Any strings can be marshalled.
		if _, err := fmt.Fprintf(w, `{"problem": %q, "slots": %s, "network": `, r.Call.Problem, slots); err != nil {
			return err
		}
		if err := netfile.Write(w, r.Network.Layout()); err != nil {
			return err
		}
		_, err := io.WriteString(w, "}\n")
		return err
	}
	result, err := p.Run(ctx, start)
	if err != nil {
		return 0, err
	}
	text, _ := textfile.Decode(result.Stdout, func(string) {}) // What is no text is no number either.
	if err := refusal(p.Name, parseJSON(text)); err != nil {
		return 0, err
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		const text = "printed %s, and not one finite number (other output belongs on stderr)"
		result.Status = fmt.Sprintf(text, quote(result.Stdout))
		return 0, result.Failure(p.Name)
	}
	return value, nil
}
