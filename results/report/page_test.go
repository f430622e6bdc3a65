package report_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const pagedExperiment = `
name: paged
instances: 9
sources: 2
algorithms: [iaebs, ia-maa, exact]
parts:
  - {name: plane, generator: {kind: uniform, nodes: [20, 150], degree: 9, connect: largest}}
  - {name: space, generator: {kind: uniform, dimensions: 3, nodes: 30, degree: 9, range_ratio: 1.5}, algorithms: [ia-maa, if-fa]}
  - {name: grid, instances: 1, generator: {kind: grid, nodes: 49}}
  - {name: links, instances: 1, generator: {kind: files, files: [links.txt], columns: "from,to"}}
`

// handling is a script's start, with what a user can do.
const handling = `{
  const element = (id) => document.getElementById(id);
  const set = (id, value) => {
    const input = element(id);
    if (input.options) input.selectedIndex = [...input.options].findIndex((option) => option.text === value);
    else input.value = value;
    for (const event of ["input", "change"]) input.dispatchEvent(new Event(event));
  };
  const eachRow = (visit) => {
    for (const all = []; ; element("later").click()) {
      const rows = () => element("instances").tBodies[0].rows;
      for (let i = 0; i < rows().length; i++) all.push(visit(rows()[i]));
      if (element("later").disabled) return all;
    }
  };
  const cells = (row) => [...row.cells].map((cell) => cell.textContent);
`

func TestPageShowsWhereAnAlgorithmLoses(t *testing.T) {
	t.Parallel()
	dir := reported(t, pagedExperiment)
	latencies := map[string]int{}
	for _, row := range table(t, dir, "runs.csv")[1:] {
		latencies[row[0]+" "+row[2]] = must(strconv.Atoi(row[4]))
	}
	b := browse(t, filepath.Join(dir, "report.html"), 360)

	var rows [][]string
	b.evaluate(handling+`set("left", "iaebs"); set("right", "ia-maa"); set("outcome", "where it loses");
		set("least", 2); set("search", "nodes=150"); eachRow(cells) }`, &rows)
	var got, want []int
	for _, row := range rows {
		got = append(got, must(strconv.Atoi(row[3])))
		if row[1] != strconv.Itoa(latencies[row[0]+" iaebs"]) || row[2] != strconv.Itoa(latencies[row[0]+" ia-maa"]) {
			t.Errorf("runs.csv does not have %q", row)
		}
	}
	for run, latency := range latencies {
		name, ok := strings.CutSuffix(run, " iaebs")
		if loss := latency - latencies[name+" ia-maa"]; ok && strings.Contains(name, "-n150-") && loss >= 2 {
			want = append(want, loss)
		}
	}
	slices.SortFunc(want, func(a, b int) int { return b - a })
	if !slices.Equal(got, want) || len(want) < 5 {
		t.Errorf("the losses are %v, want %v", got, want)
	}
	b.evaluate(handling+`element("instances").tHead.rows[0].cells[3].firstChild.click(); eachRow(cells) }`, &rows)
	if least := fmt.Sprintf("%+d", slices.Min(want)); rows[0][3] != least {
		t.Errorf("sorted the other way, the list starts with %q and not %s", rows[0], least)
	}

	// The page works out who hears whom by itself, so each verified broadcast must reach every node there too.
	var plays []struct {
		Name, Schedule    string
		Receivers, Missed int
	}
	b.evaluate(handling+`set("outcome", "all instances"); set("least", ""); set("search", "");
		[...element("part").options].flatMap((part) => {
			part.selected = true;
			element("part").dispatchEvent(new Event("change"));
			return eachRow((row) => {
				row.cells[0].firstChild.click();
				return [...document.querySelectorAll(".view")].map((view) => {
					const schedule = view.querySelector("select").value;
					set("slot", schedule.match(/(\d+) slots/)[1]);
					const count = (marks) => view.querySelectorAll(marks).length;
					const name = element("playing").textContent;
					return { name, schedule, receivers: count(".receiver"), missed: count(".waiting, .jammed") };
				});
			}).flat();
		}) }`, &plays)
	for _, p := range plays {
		algorithm, slots, _ := strings.Cut(p.Schedule, ": ")
		if p.Missed > 0 || p.Receivers == 0 || !strings.HasPrefix(slots, fmt.Sprint(latencies[p.Name+" "+algorithm], " ")) {
			t.Errorf("in the last slot: %+v", p)
		}
	}
	if len(plays) != 2*2*(18+9+1+1) {
		t.Errorf("played %d schedules", len(plays))
	}

	var page struct{ Width, Loaded, Points int }
	b.evaluate(`({ width: document.documentElement.scrollWidth, loaded: performance.getEntriesByType("resource").length,
		points: document.querySelectorAll("#verdict li").length })`, &page)
	if page.Width > 360 || page.Loaded > 0 || page.Points != 5 {
		t.Errorf("on a phone: %+v", page)
	}
}
