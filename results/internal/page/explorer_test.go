package page_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/castbench/castbench/results"
)

const pagedExperiment = `
name: paged
instances: 1
sources: 2
algorithms: [iaebs, ia-maa]
parts:
  - {name: plane, instances: 9, generator: {kind: uniform, nodes: [20, 150], degree: 9, connect: largest}}
  - {name: space, generator: {kind: uniform, dimensions: 3, nodes: 30, degree: 9, range_ratio: 1.5}, algorithms: [ia-maa, if-fa]}
  - {name: grid, generator: {kind: grid, nodes: 49}, algorithms: [ia-maa, exact]}
  - {name: links, generator: {kind: files, files: [links.txt], columns: "from,to"}}
  - {name: beacons, problem: mlbs, sources: 1, generator: {kind: uniform, nodes: 25, degree: 8}, algorithms: [first-fit]}
  - {name: sleep, generator: {kind: uniform, nodes: 30, degree: 9, period: 12}, algorithms: [ia-maa]}
  - {name: summed, generator: {kind: uniform, nodes: 60, degree: 9, sinr_exponent: 3}, algorithms: [ia-maa]}
tables: [{name: latency, part: plane}]
figures: [{name: wide, part: plane, size: double}]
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

// TestPage shares one browser between its parts, since starting it takes most of the time.
func TestPage(t *testing.T) {
	dir, saved := reported(t, pagedExperiment)
	b := browse(t, filepath.Join(dir, "report.html"), 360)
	checkList(t, b, saved)
	checkPlayer(t, b, saved)
	checkPhone(t, b)
}

func checkList(t *testing.T, b *browser, saved *results.Results) {
	latencies := map[string]int{}
	for j := range saved.Plan().Jobs() {
		latencies[j.Instance.Name+" "+j.Algorithm.ID] = saved.Run(j).Latency
	}
	var rows [][]string
	b.evaluate(handling+`set("left", "iaebs"); set("right", "ia-maa"); set("outcome", "where it loses");
		set("least", 2); set("search", "nodes=150"); eachRow(cells) }`, &rows)
	var got, want []int
	for _, row := range rows {
		got = append(got, must(strconv.Atoi(row[3])))
		if row[1] != strconv.Itoa(latencies[row[0]+" iaebs"]) || row[2] != strconv.Itoa(latencies[row[0]+" ia-maa"]) {
			t.Errorf("the records do not have %q", row)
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
}

// checkPhone looks at the page in a window of 360 pixels.
func checkPhone(t *testing.T, b *browser) {
	var page struct {
		Width, Loaded int
		Pictures      []struct{ Right, Scale float64 }
	}
	b.evaluate(`({ width: document.documentElement.scrollWidth, loaded: performance.getEntriesByType("resource").length,
		pictures: [...document.querySelectorAll("figure svg")].filter((svg) => svg.checkVisibility()).map((svg) => ({
			right: svg.getBoundingClientRect().right, scale: svg.getBoundingClientRect().width / svg.viewBox.baseVal.width })) })`,
		&page)
	// A scale of 1 pixel to the point is about the least at which text can be read.
	if page.Width > 360 || page.Loaded > 0 || len(page.Pictures) != 1 || page.Pictures[0].Right > 360 || page.Pictures[0].Scale < 1 {
		t.Errorf("on a phone: %+v", page)
	}
}
