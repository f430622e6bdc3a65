package page_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

// frame is what the player shows in one slot: the state of each node by its id, and the number of disks.
type frame struct {
	Position string
	States   map[string]string
	Disks    int
}

// playEverything steps through each heuristic's schedule on the first instance of each part.
const playEverything = handling + `set("outcome", "all instances"); set("least", ""); set("search", "");
	const views = [...document.querySelectorAll(".view")];
	const frame = () => ({
		position: element("position").textContent,
		states: Object.fromEntries([...views[0].querySelectorAll("title")]
			.map((title) => [title.textContent, title.parentNode.getAttribute("class")])),
		disks: views[0].querySelectorAll("circle.interference").length,
	});
	[...element("part").options].flatMap((part) => {
		part.selected = true;
		element("part").dispatchEvent(new Event("change"));
		return [...element("instances").tBodies[0].rows].slice(0, 2).map((row) => row.cells[0].firstChild).flatMap((button) => {
			button.click();
			return [...views[0].querySelector("select").options].map((option, run) => {
				for (const select of views.map((view) => view.querySelector("select"))) {
					select.selectedIndex = run;
					select.dispatchEvent(new Event("change"));
				}
				set("slot", 1);
				const frames = [frame()];
				while (element("slot").value !== element("slot").max) frames.push((element("next").click(), frame()));
				return { instance: element("playing").textContent, schedule: option.text, frames };
			});
		});
	}) }`

// checkPlayer holds every frame against network.Replay, which the page was fed by.
func checkPlayer(t *testing.T, b *browser, saved *results.Results) {
	var plays []struct {
		Instance, Schedule string
		Frames             []frame
	}
	b.evaluate(playEverything, &plays)
	jobs := map[string]results.Job{}
	for j := range saved.Plan().Jobs() {
		jobs[j.Instance.Name+" "+j.Algorithm.ID] = j
	}
	seen := map[string]bool{}
	for _, play := range plays {
		id, _, _ := strings.Cut(play.Schedule, ":")
		j := jobs[play.Instance+" "+id]
		want := expectedFrames(t, saved, j)
		if fmt.Sprint(play.Frames) != fmt.Sprint(want) {
			t.Errorf("%s on %s:\n got %v\nwant %v", id, play.Instance, play.Frames, want)
		}
		seen[j.Part.Name] = true
		for _, f := range want {
			seen["empty"] = seen["empty"] || strings.Contains(f.Position, "empty")
			for _, state := range f.States {
				seen[state] = true
			}
		}
	}
	for _, wanted := range strings.Fields("plane space grid links beacons sleep summed empty jammed asleep done") {
		if !seen[wanted] {
			t.Errorf("nothing that was played has %q", wanted)
		}
	}
}

func expectedFrames(t *testing.T, saved *results.Results, j results.Job) (frames []frame) {
	net := must(saved.Network(t.Context(), j.Point, j.Instance))
	var named netfile.Schedule
	if err := json.Unmarshal(must(saved.Slots(saved.Run(j))), &named.Slots); err != nil {
		t.Fatal(err)
	}
	played := must(network.Replay(net, j.Algorithm.Problem, must(named.Resolve(net))))
	finished, empty := played.Initial, 0
	for i, slot := range played.Slots {
		if len(slot.Senders) == 0 {
			empty++
			continue
		}
		f := frame{Position: fmt.Sprintf("slot %d of %d", i+1, len(played.Slots)), States: map[string]string{}}
		if empty > 0 {
			f.Position += fmt.Sprintf(", after %d empty", empty)
		}
		if _, summed := net.SINR(); !summed && !net.ByLinks() {
			f.Disks = len(slot.Senders)
		}
		for v := range int32(net.Len()) {
			f.States[net.Node(v).ID] = state(net, slot, i+1, v, slices.Contains(finished, v))
		}
		frames, finished, empty = append(frames, f), slices.Concat(finished, slot.Finished), 0
	}
	return frames
}

func state(net *network.Network, slot network.Slot, number int, v int32, finished bool) string {
	switch {
	case slices.Contains(slot.Senders, v):
		return "sender"
	case slices.ContainsFunc(slot.Receptions, func(l network.Link) bool { return l.To == v }):
		return "receiver"
	case slices.ContainsFunc(slot.Losses, func(l network.Loss) bool { return l.To == v && l.Cause == network.Jammed }):
		return "jammed"
	case finished:
		return "done"
	case net.Awake(v, number):
		return "waiting"
	}
	return "asleep"
}
