// NetworkMap draws the network with an overlay:
//   flows      [link, amount of description 1, amount of description 2] for each link in use
//   sources    nodes to mark S
//   targets    nodes to mark T
//   spare      further targets, at which no route ends
//   loads      a Map from links to the kb/s that they carry; it fades behind flows
//   senders    nodes at which a plan's sessions start
//   dropped    nodes at which its dropped sessions start
//   dear       links to underlay as bottlenecks, or as what dearName says
//   ranked     [link, number] for each link to tag with a number
//   weak       links to underlay as worth mending
//   shared     links to underlay as shared
//   branch     links to underlay as split on
//   decided    [link, description from 0, whether required] for each branching decision
//   picked     "left" or "narrow", to pick out that list of the network's links
//   caption    what it all is
class NetworkMap {
  mostScale = [4000, 4000];

  constructor(net) {
    Object.assign(this, {net, found: []});
    this.view = new Viewport($("map"), $("map-zoom"), this);
    this.backdrop = new Backdrop(net, this.view);
    $("fit-routes").addEventListener("click", () => {
      const fractional = fractionalFlows(this.overlay.flows);
      this.focus(fractional.length ? fractional.flatMap(([e]) => net.ends(e)) : this.extent);
    });
    $("find-text").addEventListener("input", event => event.target.setCustomValidity(""));
    $("find").addEventListener("submit", event => { event.preventDefault(); this.search($("find-text")); });
    const origin = net.given === net.nodes.length ? "positions as given" :
      net.given ? `${plural(net.given, "position")} given, the others computed` : "positions computed from the links";
    $("map-note").textContent = `${plural(net.nodes.length, "node")}, ${plural(net.from.length, "link")}; ${origin}`;
  }

  show(overlay) {
    const {net} = this, o = this.overlay = {
      flows: [], sources: [], targets: [], spare: [], loads: new Map(), senders: [], dropped: [], dear: [], ranked: [],
      weak: [], shared: [], branch: [], decided: [], picked: "", ...overlay,
    };
    this.links = [...[...o.flows, ...o.decided].map(([e]) => e), ...o.dear, ...o.weak];
    const used = new Set(o.flows.map(([e]) => net.ends(e).join()));
    this.twoWay = new Set(o.flows.map(([e]) => e).filter(e => used.has(net.ends(e).reverse().join())));
    this.ends = [...new Set([...o.sources, ...o.targets])];
    this.active = [...new Set([...this.ends, ...this.links.flatMap(e => net.ends(e))])];
    // What to keep in view: the flows, or else the loads, or else every end.
    const beyond = o.loads.size ? [...o.loads.keys()].flatMap(e => net.ends(e)) : o.spare;
    const wanted = o.flows.length ? this.active : [...new Set([...this.active, ...o.senders, ...o.dropped, ...beyond])];
    this.extent = net.near(wanted);
    const far = wanted.length - this.extent.length;
    fill($("map-caption"), o.caption, far > 0 && `. Fit also shows ${plural(far, "far node")}`);
    $("dear-name").textContent = o.dearName ?? "Bottleneck";
    showLegend($("map-legend"), {
      ...Object.fromEntries(["flows", "spare", "senders", "dropped", "dear", "weak", "shared", "branch", "decided"].map(name => [name, o[name].length])),
      second: o.flows.some(([, , amount]) => amount > 0), loads: o.loads.size && !o.flows.length, [o.picked]: net[o.picked]?.length, gateway: net.gateway.includes(true), offline: net.offline.includes(true),
    });
    this.view.redraw();
  }

  frame(width, height, nodes = this.net.nodes) {
    const box = this.net.box(nodes);
    const scale = Math.min(Math.max(1, width - 70) / Math.max(box.width, 1), Math.max(1, height - 100) / Math.max(box.height, 1));
    return {sx: scale, sy: scale, cx: box.cx, cy: box.cy - 6 / scale};
  }

  // focus zooms to some nodes, leaving a little of their surroundings in view.
  focus(nodes) {
    if (!nodes.length) return;
    const {view} = this, {sx, cx, cy} = this.frame(view.width, view.height, nodes);
    view.look(cx, cy, Math.min(0.9 * sx, 220) / view.whole.sx);
  }

  // fills reports whether the overlay spans enough of the whole map to be read there.
  fills() {
    const {view} = this;
    return this.frame(view.width, view.height, this.extent).sx <= 1.25 * view.whole.sx;
  }

  // reveal goes to a new overlay: close up if it is small, and else on the whole map.
  reveal() {
    this.found = [];
    if (!this.extent.length || this.fills()) this.view.fit(); else this.focus(this.extent);
  }

  // point rings some nodes and brings them into view.
  point(nodes) {
    this.found = nodes;
    if (nodes.length) this.focus(nodes); else this.view.redraw();
  }

  search(input) {
    if (!input.value) return this.point([]);
    const i = this.net.find(input.value);
    input.setCustomValidity(i < 0 ? "No node has this id, name or address." : "");
    if (input.reportValidity()) this.point([i]);
  }

  describe(px, py) {
    const {net, view, overlay} = this;
    const role = i => overlay.sources.includes(i) ? "source" : overlay.targets.includes(i) || overlay.spare.includes(i) ? "target" : "";
    const x = view.cx + (px - view.width / 2) / view.sx, y = view.cy + (py - view.height / 2) / view.sy;
    for (const [nodes, links] of [[this.active, this.links], [net.nodes, [...overlay.loads.keys()]], [[], net.drawn]]) {
      const i = net.nearestNode(x, y, 8 / view.sx, nodes);
      if (i >= 0) return net.describeNode(i, role(i));
      const e = net.nearestLink(x, y, 5 / view.sx, links);
      if (e >= 0) return net.describePair(e, overlay.loads);
    }
  }

  at(i) { return [this.view.screenX(this.net.x[i]), this.view.screenY(this.net.y[i])]; }

  // lane returns a link's length on screen, and a function for the point that lies
  // a share t along it and some pixels to its right.
  lane(e) {
    const [[x0, y0], [x1, y1]] = this.net.ends(e).map(i => this.at(i));
    const length = Math.hypot(x1 - x0, y1 - y0) || 1, ux = (x1 - x0) / length, uy = (y1 - y0) / length;
    return {length, along: (t, right = 0) => [x0 + t * (x1 - x0) - uy * right, y0 + t * (y1 - y0) + ux * right]};
  }

  draw(ctx) {
    const colours = palette(), {overlay} = this;
    this.backdrop.draw(ctx, colours, overlay.picked);
    const size = clamp(this.view.sx / 30, 0.6, 1);
    ctx.lineCap = "round";
    for (const kind of ["dear", "weak", "shared", "branch"]) {
      for (const e of overlay[kind]) {
        const {along} = this.lane(e);
        line(ctx, along(0), along(1), colours[kind === "weak" ? "shared" : kind], 18 * size);
      }
    }
    this.drawLoads(ctx, colours, size);
    ctx.lineCap = "butt";
    for (const [e, ...amounts] of overlay.flows) this.drawFlow(ctx, colours, size, e, amounts);
    this.drawNodes(ctx, colours, size);
    this.drawLabels(new Labels(ctx, this.view, colours), colours);
  }

  // drawLoads keeps each link to its right, so that both directions show. The fullest lie on top.
  drawLoads(ctx, colours, size) {
    const {net, overlay: {loads, flows}} = this, most = [...loads.values()].reduce((a, b) => Math.max(a, b), 0);
    const share = ([e, load]) => load / (net.bandwidth[e] ?? Infinity);
    ctx.globalAlpha = flows.length ? 0.16 : 1;
    for (const entry of [...loads].sort((a, b) => share(a) - share(b))) {
      const [e, load] = entry, {along} = this.lane(e), width = (1.4 + 4.2 * load / most) * size;
      line(ctx, along(0, width / 2), along(1, width / 2), colours[share(entry) < 0.5 ? "light" : share(entry) < 0.8 ? "busy" : "full"], width);
    }
    ctx.globalAlpha = 1;
  }

  // offset is how far to the right of a link a description is drawn. Two that share
  // it lie on either side; where there is oncoming flow, both keep to the right.
  offset(e, amounts, h) { return (amounts[1 - h] ? (h ? 2.8 : -2.8) : 0) + (this.twoWay.has(e) ? (amounts[1 - h] ? 5.6 : 2.8) : 0); }

  drawFlow(ctx, colours, size, e, amounts) {
    const {length, along} = this.lane(e);
    amounts.forEach((amount, h) => {
      if (!amount) return;
      const right = this.offset(e, amounts, h) * size, width = (1 + 2.6 * amount) * size;
      const colour = h ? colours.two : colours.one;
      ctx.setLineDash(h ? [8 * size, 3.5 * size] : []);
      line(ctx, along(0, right), along(1, right), colour, width);
      ctx.setLineDash([]);
      if (length < 36) return;
      const t = h ? 0.74 : 0.62, wing = width / 2 + 3;
      ctx.fillStyle = colour;
      ctx.beginPath();
      for (const corner of [along(t + 5 / length, right), along(t - 5 / length, right - wing), along(t - 5 / length, right + wing)]) ctx.lineTo(...corner);
      ctx.fill();
    });
  }

  drawNodes(ctx, colours, size) {
    const {net, overlay} = this;
    const paint = (fill, stroke, width) => {
      Object.assign(ctx, {fillStyle: fill, strokeStyle: stroke, lineWidth: width});
      ctx.fill();
      ctx.stroke();
    };
    const disc = (i, radius, ...look) => {
      ctx.beginPath();
      ctx.arc(...this.at(i), radius, 0, 2 * Math.PI);
      paint(...look);
    };
    // A gateway keeps its shape, whatever else it is.
    const node = (i, radius, ...look) => {
      if (!net.gateway[i]) return disc(i, radius, ...look);
      diamond(ctx, this.at(i), 1.3 * radius);
      paint(...look);
    };
    const letter = (i, text, colour, pixels) => {
      Object.assign(ctx, {fillStyle: colour, font: `700 ${pixels}px ${colours.font}`, textAlign: "center", textBaseline: "middle"});
      const [x, y] = this.at(i);
      ctx.fillText(text, x, y + 0.5);
    };
    if (this.view.sx > 14) for (const i of this.active) node(i, 4.2 * size, colours.panel, colours.ink, 1.5);
    for (const i of overlay.senders) node(i, 4.6 * size, colours.one, colours.panel, 1.2);
    for (const i of overlay.dropped) {
      disc(i, 6.5, colours.panel, colours.panel, 1);
      mark(ctx, colours, "infeasible", ...this.at(i), 4.5);
    }
    for (const i of overlay.spare) {
      const colour = net.gateway[i] ? colours.good : colours.ink;
      node(i, 3 + 3.5 * size, colours.panel, colour, 1.3);
      letter(i, "T", colour, 4 + 5 * size);
    }
    for (const i of this.found) disc(i, 15, "transparent", colours.accent, 2.5);
    for (const [nodes, text] of [[overlay.targets, "T"], [overlay.sources, "S"]]) {
      for (const i of nodes) {
        node(i, 10, net.gateway[i] ? colours.good : colours.ink, colours.panel, 2);
        letter(i, text, colours.panel, 12);
      }
    }
  }

  // drawLabels writes the most telling labels first, since later ones give way.
  drawLabels(labels, colours) {
    const {net, view, overlay, ends} = this, hues = [colours.one, colours.two];
    const heading = (a, b) => Math.atan2(net.y[b] - net.y[a], net.x[b] - net.x[a]);
    const spokes = new Map(); // the directions in which highlighted links leave each node
    for (const [a, b] of this.links.flatMap(e => [net.ends(e), net.ends(e).reverse()])) {
      spokes.set(a, [...spokes.get(a) ?? [], heading(a, b)]);
    }
    const short = i => {
      const letters = [...net.label(i)];
      return (letters.length > 24 ? [...letters.slice(0, 13), "…", ...letters.slice(-10)].join("") : net.label(i)) + (net.offline[i] ? " (offline)" : "");
    };
    const sides = i => clearSides(spokes.get(i) ?? []);
    const name = (i, distance, colour, font) => labels.beside(short(i), this.at(i), distance, sides(i).slice(0, 4), colour, font);
    labels.cover($("map-caption"));
    for (const i of view.sx > 14 ? this.active : ends) labels.reserve(this.at(i), ends.includes(i) ? 10 : 4);
    for (const i of new Set([...this.found, ...ends])) labels.insist(short(i), this.at(i), this.found.includes(i) ? 18 : 14, sides(i), colours.ink, "700 13px");
    for (const i of overlay.spare) labels.reserve(this.at(i), 6);
    for (const [e, rank] of overlay.ranked) {
      const {along} = this.lane(e);
      labels.add(String(rank), [along(0.5), along(0.5, 15), along(0.5, -15)], colours.bad, "700 11px", true);
    }
    for (const [e, h, required] of overlay.decided) {
      const {along} = this.lane(e);
      labels.add(`${required ? "✓" : "✕"}${h + 1}`, [along(0.5), along(0.25), along(0.75)], hues[h], "700 11px", true);
    }
    for (const [e, ...amounts] of overlay.flows) {
      const {length, along} = this.lane(e);
      amounts.forEach((amount, h) => {
        if (length < 40 || !isFractional(amount)) return;
        const text = amount < 0.005 ? "<0.01" : amount > 0.995 ? ">0.99" : amount.toFixed(2);
        const right = this.offset(e, amounts, h), side = heading(...net.ends(e)) + (h || right > 0 ? 1 : -1) * Math.PI / 2;
        labels.beside(text, along(0.45, right), 3, [side], hues[h], "700 11px");
      });
    }
    const others = nodes => nodes.filter(i => !ends.includes(i) && !this.found.includes(i) && view.sees(...this.at(i)));
    if (view.sx > 24) for (const i of others(this.active).slice(0, 300)) name(i, 10, colours.ink, "12px");
    if (overlay.spare.length <= 40) for (const i of others(overlay.spare).filter(i => view.sx <= 24 || !this.active.includes(i))) name(i, 10, colours.soft);
    const active = new Set([...this.active, ...overlay.spare]), rest = view.sx > 60 ? others(net.nodes).filter(i => !active.has(i)) : [];
    if (rest.length <= 70) for (const i of rest) name(i, 5, colours.soft);
  }
}

// clearSides returns the directions in which to try a node's name, the one
// farthest from its spokes first. Above and below read best, so they win ties.
function clearSides(spokes) {
  const crowding = side => spokes.reduce((most, spoke) => Math.max(most, Math.cos(spoke - side)), 0.3);
  return [-2, 2, -1, -3, 1, 3, 0, 4].map(k => k * Math.PI / 4).sort((a, b) => crowding(a) - crowding(b));
}

const isFractional = amount => amount > 0 && amount < 1;

// fractionalFlows returns those with a fractional amount, the nearest to a half first.
function fractionalFlows(flows) {
  const doubt = ([, ...amounts]) => Math.round(1e9 * Math.max(...amounts.map(v => Math.min(v, 1 - v))));
  return flows.filter(flow => doubt(flow) > 0).sort((a, b) => doubt(b) - doubt(a));
}

function line(ctx, from, to, colour, width) {
  Object.assign(ctx, {strokeStyle: colour, lineWidth: width});
  ctx.beginPath();
  ctx.moveTo(...from);
  ctx.lineTo(...to);
  ctx.stroke();
}
