// Lists the instances by the difference between two series, and opens them in the player.

const pageLength = 15;
const failures = new Set(["timeout", "invalid", "error"]);
const rounded = (value) => (typeof value === "number" && !Number.isInteger(value) ? +value.toPrecision(4) : value);
const shown = (value) => String(rounded(value)).replace(/^-/, "−");

class Explorer {
  constructor(parts, player) {
    this.parts = parts;
    this.player = player;
    fill("part", parts.map((part) => part.title));
    byId("part").parentElement.hidden = parts.length === 1;
    byId("part").onchange = () => this.choosePart();
    for (const id of ["left", "right", "metric", "outcome", "least", "search"]) byId(id).oninput = () => this.list();
    byId("earlier").onclick = () => this.turnTo(this.page - 1);
    byId("later").onclick = () => this.turnTo(this.page + 1);
    this.choosePart();
  }

  // Starts with the user's own algorithm, or else the first heuristic, against the optimum or a rival.
  choosePart() {
    const { series, algorithms, metrics } = (this.part = this.parts[byId("part").selectedIndex]);
    const left = [algorithms.findIndex((a) => a.own), algorithms.findIndex((a) => !a.exact), 0].find((i) => i >= 0);
    const rivals = [...series.keys()].filter((i) => i !== left && series[i].problem === series[left].problem);
    const optimum = rivals.filter((i) => series[i].algorithm < 0).at(-2);
    fill("left", series.map((one) => one.label), left);
    fill("right", series.map((one) => one.label), optimum ?? rivals[0]);
    fill("metric", metrics.map((metric) => metric.label));
    this.sorting = { key: "loss", sign: -1 };
    this.list();
    if (this.rows.length) this.open(this.rows[0].instance);
  }

  sides() {
    return ["left", "right"].map((id) => byId(id).selectedIndex);
  }

  // A row's loss is how much worse the left is. A failure loses to any answer.
  compare() {
    const { higher, values } = this.part.metrics[byId("metric").selectedIndex];
    const [lefts, rights] = this.sides().map((side) => values[side]);
    return this.part.names.map((name, instance) => {
      const [left, right] = [lefts[instance], rights[instance]];
      const row = { instance, name, left, right, loss: NaN, difference: "–" };
      if (typeof left === "number" && typeof right === "number") {
        row.difference = +(left - right).toPrecision(6);
        row.loss = higher ? -row.difference : row.difference;
      } else if (typeof right === "number" && failures.has(left)) row.loss = Infinity;
      else if (typeof left === "number" && failures.has(right)) row.loss = -Infinity;
      this.part.settings.forEach((setting, i) => {
        const value = setting.values[instance];
        row[i] = isNaN(value) ? value : Number(value);
      });
      return row;
    });
  }

  list() {
    const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
    const { settings } = this.part;
    const found = (row) => words.every((word) => row.name.toLowerCase().includes(word)
      || settings.some(({ label, values }) => `${label}=${values[row.instance]}`.toLowerCase() === word));
    const all = this.compare().filter(found);
    const tests = { all: () => true, loses: (x) => x > 0, wins: (x) => x < 0, ties: (x) => x === 0, none: isNaN };
    const count = (outcome) => all.filter((row) => tests[outcome](row.loss)).length;
    const [left, right] = this.sides().map((side) => this.part.series[side].label);
    byId("tally").textContent = `Against ${right}, ${left} loses on ${count("loses")}, wins on ${count("wins")} `
      + `and ties on ${count("ties")} of ${all.length} instances.`;
    const least = byId("least").valueAsNumber || 0;
    const wanted = tests[byId("outcome").value];
    this.rows = all.filter((row) => wanted(row.loss) && (least <= 0 || Math.abs(row.loss) >= least));
    this.sort();
    this.columns = [["name", "instance"], ["left", left], ["right", right], ["loss", "difference"],
      ...settings.map(({ label }, i) => [i, label])];
    this.head();
    this.turnTo(0);
  }

  // Rows without a value come last, whichever the direction.
  sort() {
    const { key, sign } = this.sorting;
    const lacks = (row) => ["left", "right", "loss"].includes(key) && isNaN(row[key]);
    const collator = new Intl.Collator("en", { numeric: true });
    const order = (a, b) => (typeof a === "string" ? collator.compare(a, b) : (a > b) - (a < b));
    this.rows.sort((a, b) => lacks(a) - lacks(b) || sign * order(a[key], b[key]));
  }

  head() {
    byId("instances").tHead.rows[0].replaceChildren(...this.columns.map(([key, label]) => {
      const cell = document.createElement("th");
      const sorted = key === this.sorting.key;
      if (sorted) cell.setAttribute("aria-sort", this.sorting.sign > 0 ? "ascending" : "descending");
      if (key !== "name") cell.className = "n";
      addButton(cell, label, () => {
        this.sorting = { key, sign: sorted ? -this.sorting.sign : key === "name" ? 1 : -1 };
        this.list();
      });
      return cell;
    }));
  }

  turnTo(page) {
    this.page = page;
    const first = page * pageLength;
    const rows = this.rows.slice(first, first + pageLength);
    const body = byId("instances").tBodies[0];
    body.replaceChildren();
    for (const row of rows) {
      const line = body.insertRow();
      line.classList.toggle("opened", row.instance === this.opened);
      addButton(line.insertCell(), row.name, () => {
        this.open(row.instance);
        byId("player").scrollIntoView();
      });
      for (const [key] of this.columns.slice(1)) {
        const cell = Object.assign(line.insertCell(), { className: "n" });
        cell.textContent = key === "loss" ? (row.difference > 0 ? "+" : "") + shown(row.difference) : shown(row[key]);
        if (key === "loss" && row.loss) cell.classList.add(row.loss > 0 ? "bad" : "good");
      }
    }
    byId("paging").textContent = rows.length ? `${first + 1} to ${first + rows.length} of ${this.rows.length}` : "none";
    byId("earlier").disabled = page === 0;
    byId("later").disabled = first + pageLength >= this.rows.length;
  }

  open(instance) {
    this.opened = instance;
    this.turnTo(this.page);
    this.player.open(this.part, instance, this.sides().map((side) => this.part.series[side]));
  }
}

function fill(id, labels, chosen = 0) {
  byId(id).replaceChildren(...labels.map((label) => new Option(label)));
  byId(id).selectedIndex = chosen;
}

function addButton(parent, textContent, onclick) {
  parent.append(Object.assign(document.createElement("button"), { textContent, onclick }));
}

window.ready = Promise.all([unpack("index"), unpack("replays")]).then(([index, replays]) => {
  new Explorer(JSON.parse(new TextDecoder().decode(index)).parts, new Player(replays));
});
