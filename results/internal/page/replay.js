// Reads the networks and playbacks that network.go, replays.go and events.go encode.
// What happens in a slot was decided by network.Replay: nothing here knows the rules.

async function unpack(id) {
  const packed = Uint8Array.from(atob(document.getElementById(id).textContent), (c) => c.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

// The numbers of events.go.
const [received, jammed] = [1, 2];
const [receivingNodes, sendingNodes] = [1, 2];

class Reader {
  constructor(bytes, at) {
    this.bytes = bytes;
    this.at = at;
  }

  number() {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 127) * weight;
      if (!(byte & 128)) return value;
    }
  }

  list(length, read) {
    return Array.from({ length }, (_, i) => read(i));
  }

  text() {
    const length = this.number();
    this.at += length;
    return new TextDecoder().decode(this.bytes.subarray(this.at - length, this.at));
  }

  set() {
    let node = 0;
    return this.list(this.number(), () => (node += this.number()));
  }

  column(length) {
    return this.number() ? Array(length).fill(this.number()) : this.list(length, () => this.number());
  }

  // Returns an outcome for each of so many links.
  outcomes(length) {
    if (this.number()) return Array(length).fill(received);
    const start = this.at;
    this.at += Math.ceil(length / 4);
    return this.list(length, (i) => (this.bytes[start + (i >> 2)] >> (2 * (i & 3))) & 3);
  }
}

function readNetwork(reader) {
  const count = reader.number();
  const ids = reader.number() ? reader.list(count, String) : reader.list(count, () => reader.text());
  const [x, y, depth] = reader.list(3, () => reader.column(count));
  const [reaches, jams] = reader.list(2, () => {
    const radii = reader.column(count);
    const wrong = new Map();
    for (let u = reader.number(); u; u = reader.number()) wrong.set(u - 1, new Set(reader.set()));
    const inDisk = (u, v) => (x[u] - x[v]) ** 2 + (y[u] - y[v]) ** 2 + (depth[u] - depth[v]) ** 2 < radii[u] ** 2;
    const lists = [];
    const find = (u) => [...ids.keys()].filter((v) => v !== u && inDisk(u, v) !== Boolean(wrong.get(u)?.has(v)));
    return { radii, of: (u) => (lists[u] ??= find(u)) };
  });
  const period = reader.number();
  const wake = reader.list(count, () => (period ? reader.set() : []));
  const awake = (u, slot) => wake[u].length === 0 || wake[u].includes((slot - 1) % period);
  return { ids, x, y, depth, reaches, jams, period, awake };
}

function readRuns(reader, net) {
  const runs = [];
  for (let place = reader.number(); place; place = reader.number()) {
    const repetition = reader.number();
    const optimal = reader.number() === 1;
    runs.push({ algorithm: place - 1, repetition, optimal, ...readPlayback(reader, net) });
  }
  return runs;
}

// Returns the number of slots, the events of those that have senders, and the slot that finishes each node.
function readPlayback(reader, net) {
  const skipFinished = reader.number() === 1;
  const finishers = reader.number();
  const finishedIn = net.ids.map(() => Infinity);
  for (const u of reader.set()) finishedIn[u] = 0;
  const length = reader.number();
  const slots = new Map();
  for (let left = reader.number(), slot = 0; left > 0; left--) {
    slot += reader.number() + 1;
    const senders = reader.set();
    const listed = (v) => net.awake(v, slot) && !(skipFinished && finishedIn[v] < slot);
    const links = senders.flatMap((u) => net.reaches.of(u).filter(listed).map((v) => [u, v]));
    const outcomes = reader.outcomes(links.length);
    const [receptions, losses] = [received, jammed].map((outcome) => links.filter((_, i) => outcomes[i] === outcome));
    const finished = { [receivingNodes]: receptions.map(([, v]) => v), [sendingNodes]: senders }[finishers];
    for (const u of finished ?? reader.set()) finishedIn[u] = slot;
    slots.set(slot, { senders, receptions, jammed: new Set(losses.map(([, v]) => v)) });
  }
  return { length, slots, finishedIn };
}
