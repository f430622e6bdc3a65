// Shows two schedules of one instance, slot by slot.

const byId = (id) => document.getElementById(id);

class Player {
  constructor(replays) {
    this.replays = replays;
    this.views = [...document.querySelectorAll("#player .view")];
    this.slider = byId("slot");
    this.slider.oninput = () => {
      this.slot = this.shown[this.slider.valueAsNumber - 1];
      this.update();
    };
    byId("back").onclick = () => this.update(-1);
    byId("next").onclick = () => this.update(1);
    byId("play").onclick = () => this.toggle();
    for (const view of this.views) view.querySelector("select").onchange = () => this.update();
  }

  // Opens an instance of a part at two of its series.
  open(part, instance, sides) {
    if (this.timer) this.toggle();
    const name = part.names[instance];
    const playable = part.networks[instance] >= 0;
    byId("playing").textContent = name;
    byId("stage").hidden = !playable;
    byId("absent").hidden = playable;
    if (!playable) {
      const { flags } = part.algorithms[Math.max(0, sides[0].algorithm)];
      const quote = (word) => (/^[\w.=:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
      byId("extract").textContent = `castbench extract . ${quote(name)} ${flags} --out run`;
      return;
    }
    this.net = readNetwork(new Reader(this.replays, part.networks[instance]));
    this.runs = readRuns(new Reader(this.replays, part.schedules[instance]), this.net);
    for (const run of this.runs) Object.assign(run, part.algorithms[run.algorithm]);
    this.measure();
    this.views.forEach((view, side) => this.offer(view.querySelector("select"), sides[side]));
    this.slot = 1;
    this.update();
  }

  // Lists the runs. A series without one of its own gets the shortest of its problem.
  offer(select, series) {
    select.replaceChildren(...this.runs.map(({ label, repeated, repetition, length, optimal }) => {
      const which = repeated ? `, repetition ${repetition}` : "";
      return new Option(`${label}${which}: ${length} slots${optimal ? ", optimal" : ""}`);
    }));
    const own = this.runs.find((run) => run.algorithm === series.algorithm);
    const shortest = this.runs.filter((run) => run.problem === series.problem)
      .sort((a, b) => a.length - b.length || b.exact - a.exact)[0];
    select.selectedIndex = Math.max(0, this.runs.indexOf(own ?? shortest));
  }

  measure() {
    const { ids, x, y, depth, reaches, jams } = this.net;
    const [width, height] = [Math.max(...x), Math.max(...y)];
    const side = Math.max(width, height, 1000);
    const margin = Math.max(0.05 * side, Math.min(0.3 * Math.max(...reaches.radii), side / 4));
    this.box = `${-margin} ${-margin} ${width + 2 * margin} ${height + 2 * margin}`;
    this.size = side * Math.min(0.014, Math.max(0.003, 0.12 / Math.sqrt(ids.length)));
    this.deepest = Math.max(...depth);
    this.order = [...ids.keys()].sort((u, v) => depth[v] - depth[u]);
    this.backdrop = "";
    if (reaches.radii[0] === 0 && ids.length <= 1000) { // without ranges to show, the links
      const links = this.order.flatMap((u) => reaches.of(u).map((v) => this.join(u, v)));
      if (links.length <= 20000) this.backdrop = links.join("");
    }
    byId("space").hidden = this.deepest === 0;
    byId("sleep").hidden = this.net.period === 0;
    byId("summed").hidden = reaches.radii[0] === 0 || jams.radii[0] > 0;
    byId("dashes").hidden = !byId("summed").hidden;
  }

  join(u, v) {
    const { x, y } = this.net;
    return `M${x[u]} ${y[u]}L${x[v]} ${y[v]}`;
  }

  chosen(view) {
    return this.runs[view.querySelector("select").selectedIndex];
  }

  // The slider passes over the slots in which neither schedule has a sender.
  update(step = 0) {
    const { slider } = this;
    const runs = this.views.map((view) => this.chosen(view));
    const busy = new Set(runs.flatMap((run) => [...run.slots.keys()]));
    this.shown = busy.size ? [...busy].sort((a, b) => a - b) : [1];
    slider.max = this.shown.length;
    slider.value = this.shown.filter((slot) => slot < this.slot).length + 1;
    slider.valueAsNumber += step;
    this.slot = this.shown[slider.valueAsNumber - 1];
    const empty = this.slot - (this.shown[slider.valueAsNumber - 2] ?? 0) - 1;
    const last = Math.max(1, ...runs.map((run) => run.length));
    byId("position").textContent = `slot ${this.slot} of ${last}${empty ? `, after ${empty} empty` : ""}`;
    for (const view of this.views) this.show(view, this.slot);
  }

  toggle() {
    const { slider } = this;
    if (this.timer) {
      clearInterval(this.timer);
      this.timer = null;
    } else {
      if (slider.value === slider.max) this.update(-slider.max);
      this.timer = setInterval(() => (slider.value === slider.max ? this.toggle() : this.update(1)), 900);
    }
    byId("play").textContent = this.timer ? "Pause" : "Play";
  }

  show(view, slot) {
    const { ids, x, y, reaches, jams, awake } = this.net;
    const { length, slots, finishedIn } = this.chosen(view);
    const states = ids.map((_, u) => (finishedIn[u] < slot ? "done" : awake(u, slot) ? "waiting" : "asleep"));
    const now = slots.get(slot) ?? { senders: [], receptions: [], jammed: new Set() };
    const svg = view.querySelector("svg");
    svg.replaceChildren();
    svg.setAttribute("viewBox", this.box);
    addShape(svg, "path", { class: "backdrop", d: this.backdrop });
    for (const u of now.senders) {
      addShape(svg, "circle", { class: "reach", cx: x[u], cy: y[u], r: reaches.radii[u] });
      if (jams.radii[u] > 0) {
        addShape(svg, "circle", { class: "interference", cx: x[u], cy: y[u], r: jams.radii[u] });
      } else if (reaches.radii[u] === 0) { // a network given by links
        const victims = jams.of(u).filter((v) => now.jammed.has(v));
        addShape(svg, "path", { class: "interference", d: victims.map((v) => this.join(u, v)).join("") });
      }
    }
    addShape(svg, "path", { class: "link", d: now.receptions.map(([u, v]) => this.join(u, v)).join("") });
    for (const [, v] of now.receptions) states[v] = "receiver";
    for (const v of now.jammed) states[v] = "jammed";
    for (const u of now.senders) states[u] = "sender";
    for (const u of this.order) addShape(this.mark(svg, u, states[u]), "title", {}).textContent = ids[u];
    const sending = now.senders.slice(0, 30).map((u) => ids[u]).join(", ") + (now.senders.length > 30 ? ", …" : "");
    view.querySelector("p").textContent = slot > length ? `Finished after ${length} slots.`
      : `${now.receptions.length} receive, ${now.jammed.size} jammed. Sending: ${sending || "none"}`;
  }

  // Far nodes are smaller and paler.
  mark(svg, u, state) {
    const { x, y, depth } = this.net;
    const far = this.deepest ? depth[u] / this.deepest : 0;
    const s = this.size * (this.deepest ? 1.35 - 0.75 * far : 1);
    const outline = {
      sender: `m0 ${-2.1 * s}l${1.8 * s} ${3.15 * s}h${-3.6 * s}z`,
      receiver: `m0 ${-1.5 * s}l${1.5 * s} ${1.5 * s} ${-1.5 * s} ${1.5 * s} ${-1.5 * s} ${-1.5 * s}z`,
      asleep: `m${0.5 * s} ${-0.87 * s}a${s} ${s} 0 1 0 0 ${1.74 * s}a${0.9 * s} ${0.9 * s} 0 0 1 0 ${-1.74 * s}z`,
      jammed: `m${-s} ${-s}l${2 * s} ${2 * s}m0 ${-2 * s}l${-2 * s} ${2 * s}`,
    }[state];
    const look = { class: state, opacity: 1 - 0.55 * far };
    return outline ? addShape(svg, "path", { ...look, d: `M${x[u]} ${y[u]}${outline}` })
      : addShape(svg, "circle", { ...look, cx: x[u], cy: y[u], r: 0.8 * s });
  }
}

function addShape(parent, tag, attributes) {
  const element = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}
