// Network holds the nodes and links, a column for each field, and answers
// questions about them. Its y axis points down, as on a canvas.
class Network {
  constructor(columns) {
    Object.assign(this, columns);
    this.y = this.y.map(y => -y);
    this.nodes = [...this.id.keys()];
    // Each pair of nodes is drawn once, however many links join it.
    const pairs = new Map();
    this.from.forEach((a, e) => {
      const b = this.to[e];
      if (a !== b && this.up[e] > 0) pairs.set(Math.min(a, b) * this.id.length + Math.max(a, b), e);
    });
    this.drawn = [...pairs.values()];
  }

  label(i) { return this.name[i] || this.id[i]; }
  ends(e) { return [this.from[e], this.to[e]]; }
  linkLabel(e) { return this.ends(e).map(i => this.label(i)).join(" → "); }

  // describeNode takes the node's part in what is shown, if it has one.
  describeNode(i, role) {
    const traits = [role, this.gateway[i] && "gateway", this.offline[i] && "offline"].filter(Boolean).join(", ");
    const [latitude, longitude] = this.location[i];
    return [
      this.label(i) + (traits && ` (${traits})`),
      this.label(i) !== this.id[i] && `id ${this.id[i]}`,
      latitude != null && `latitude ${figure(latitude, 8)}, longitude ${figure(longitude, 8)}`,
    ].filter(Boolean).join("\n");
  }

  // quality is how often a link is up, to three decimals, or a few more if that would read as 0 or 1.
  quality(e) {
    const up = this.up[e];
    if (up > 0.9999999 && up < 1) return ">0.9999999";
    return up > 0 && up < 0.001 || up > 0.999 && up < 1 ? String(up) : up.toFixed(3);
  }

  // addresses are those at a link's ends, or "" if neither is known.
  addresses(e) {
    const ends = [this.from_address[e], this.to_address[e]];
    return ends.some(Boolean) ? ends.map(address => address || "?").join(" → ") : "";
  }

  // describePair lists the links in both directions between the ends of a link,
  // each with its load if it has one.
  describePair(e, loads) {
    const [a, b] = this.ends(e), lines = [];
    this.from.forEach((from, k) => {
      if (from === a && this.to[k] === b || from === b && this.to[k] === a) {
        const room = [loads.get(k), this.bandwidth[k]].filter(v => v != null).map(v => figure(v)).join(" of ");
        const figures = [this.type[k], `up ${this.quality(k)}`, `burst ${figure(this.burst[k], 3)}`, room && `${room} kb/s${this.bandwidth[k] == null ? " in use" : ""}`];
        lines.push([`Link ${k}: ${this.linkLabel(k)}`, figures.filter(Boolean).join(", "), this.addresses(k)].filter(Boolean).join("\n"));
      }
    });
    return lines.slice(0, 6).join("\n") + (lines.length > 6 ? `\nand ${lines.length - 6} more` : "");
  }

  // find returns the node with this id or name, else the first whose id, name or alias
  // is or contains it but for case and colons, else −1.
  find(text) {
    const loose = name => name.trim().toLowerCase().replaceAll(":", ""), part = loose(text);
    const first = test => this.nodes.findIndex(i => [this.id[i], this.name[i], ...this.aliases[i]].some(name => test(loose(name))));
    return [this.id.indexOf(text), this.name.indexOf(text), first(name => name === part)].find(i => i >= 0) ?? first(name => name.includes(part));
  }

  box(nodes) {
    let left = Infinity, right = -Infinity, top = Infinity, bottom = -Infinity;
    for (const i of nodes) {
      left = Math.min(left, this.x[i]); right = Math.max(right, this.x[i]);
      top = Math.min(top, this.y[i]); bottom = Math.max(bottom, this.y[i]);
    }
    return {cx: (left + right) / 2, cy: (top + bottom) / 2, width: right - left, height: bottom - top};
  }

  // near leaves out the few nodes that lie far from the rest, by the rule of the layout.
  near(nodes) {
    const quantile = (share, value) => Float64Array.from(nodes, value).sort()[Math.floor(share * nodes.length)];
    const x = quantile(0.5, i => this.x[i]), y = quantile(0.5, i => this.y[i]), distance = i => Math.hypot(this.x[i] - x, this.y[i] - y);
    const reach = 4 * Math.max(1, quantile(0.75, distance));
    return nodes.filter(i => distance(i) <= reach);
  }

  nearestNode(x, y, reach, nodes) {
    let best = -1, least = reach * reach;
    for (const i of nodes) {
      const d = (this.x[i] - x) ** 2 + (this.y[i] - y) ** 2;
      if (d < least) { best = i; least = d; }
    }
    return best;
  }

  nearestLink(x, y, reach, links) {
    let best = -1, least = reach * reach;
    for (const e of links) {
      const a = this.from[e], b = this.to[e];
      const px = x - this.x[a], py = y - this.y[a], dx = this.x[b] - this.x[a], dy = this.y[b] - this.y[a];
      const t = clamp((px * dx + py * dy) / (dx * dx + dy * dy), 0, 1);
      const d = (px - t * dx) ** 2 + (py - t * dy) ** 2;
      if (d < least) { best = e; least = d; }
    }
    return best;
  }
}
