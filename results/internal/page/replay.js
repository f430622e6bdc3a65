// Reads the networks and schedules that network.go and replays.go encode, and plays them.

async function unpack(id) {
  const packed = Uint8Array.from(atob(document.getElementById(id).textContent), (c) => c.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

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
  return { ids, x, y, depth, reaches, jams };
}

function readSchedules(reader) {
  const source = reader.number();
  const runs = [];
  for (let place = reader.number(); place; place = reader.number()) {
    const repetition = reader.number();
    const optimal = reader.number() === 1;
    runs.push({ algorithm: place - 1, repetition, optimal, slots: reader.list(reader.number(), () => reader.set()) });
  }
  return { source, runs };
}

// Says who receives and who is jammed in each slot. In a broadcast only first receptions count.
function play(net, source, slots, beacons) {
  const informed = new Set(beacons ? [] : [source]);
  return slots.map((senders) => {
    const jammers = new Uint32Array(net.ids.length);
    for (const u of senders) {
      jammers[u] += 2; // a sender hears nothing
      for (const v of net.jams.of(u)) jammers[v]++;
    }
    const receptions = [];
    const jammed = new Set();
    for (const u of senders) {
      for (const v of net.reaches.of(u).filter((v) => !informed.has(v))) {
        if (jammers[v] === 1) receptions.push([u, v]);
        else jammed.add(v);
      }
    }
    if (!beacons) for (const [, v] of receptions) informed.add(v);
    return { senders, receptions, jammed };
  });
}
