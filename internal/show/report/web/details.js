// Details fills the side panel, which says in words all that the map shows.
class Details {
  constructor(subproblems, net, map, choose) { Object.assign(this, {subproblems, net, map, choose}); }

  fill(...parts) {
    fill($("details"), parts);
    $("details").scrollTop = 0;
  }

  link(e) {
    return el("button", {className: "jump", title: `Show link ${e} on the map`, onclick: () => this.map.point(this.net.ends(e))}, this.net.linkLabel(e));
  }

  node(i) {
    return el("button", {className: "jump", title: "Show it on the map", onclick: () => this.map.point([i])}, this.net.label(i));
  }

  // jump is a button that makes another selection.
  jump(selection, text, properties) {
    const go = () => { this.choose(selection); $("details").focus({preventScroll: true}); }; // The button itself is about to go.
    return el("button", {className: "jump", onclick: go, ...properties}, text);
  }

  // pair gives a session's figures, each route hop by hop, and its targets if it has several.
  pair({facts: list, routes, shared, targets}) {
    const {net} = this;
    const arrivals = i => routes.flatMap((route, h) => net.to[route.at(-1)] === i ? h + 1 : []);
    return [
      facts(list),
      routes.map((route, h) => section(
        [el("i", {className: `line ${h ? "two" : "one"}`}), `Route ${h + 1} · ${plural(route.length, "link")}`],
        ["Link", "#No.", "#Up"], route,
        e => [[this.link(e), shared.includes(e) && sharedMark()], e, net.quality(e)],
        {below: e => [net.type[e], `burst ${net.burst[e].toFixed(1)}`, net.addresses(e)].filter(Boolean).join(", ")})),
      targets.length > 1 && section(plural(targets.length, "target"), ["Node", "State", "End of route"], [...targets].sort((a, b) => arrivals(b).length - arrivals(a).length), i => [
        this.node(i), [net.gateway[i] && "gateway", net.offline[i] && "offline"].filter(Boolean).join(", "), arrivals(i).join(" and ")]),
    ];
  }

  // subproblem explains a node, with what its kind of run puts before and after its
  // family. Its ancestry runs from the root's child down to the node.
  subproblem(node, ancestry, before, after) {
    const decision = n => [this.jump(n.id, n.id, {className: "jump id", ariaLabel: `Subproblem ${n.id}`}), n.decision.meaning];
    this.fill(
      el("p", {className: "why"}, el("b", {}, capital(node.fate) + ". "), node.why),
      node.warnings.map(text => el("p", {className: "notice"}, text)),
      facts(node.facts),
      before,
      section("Decisions, latest first", ["At", "Decision"], [...ancestry].reverse(), decision),
      section("Children", ["At", "Decision"], node.children.map(id => this.subproblems[id]), decision),
      after,
      node.commands.length > 0 && el("h3", {}, "Solve it, in the run directory"),
      node.commands.map(command => el("code", {}, command)));
  }
}

const capital = text => text[0].toUpperCase() + text.slice(1);
const note = text => el("p", {className: "note"}, text);
const sharedMark = () => el("i", {className: "line shared", role: "img", title: "Shared link", ariaLabel: "shared"});

function facts(list) {
  return el("dl", {}, list.map(({label, text}) => [el("dt", {}, label), el("dd", {}, text)]));
}

// section is a table under a title, or nothing if it has no rows.
function section(title, heads, rows, ...rest) { return rows.length > 0 && [el("h3", {}, title), table(heads, rows, ...rest)]; }

// table shows the first rows, and the rest on request. A head that starts with #
// is over numbers. below gives a row a second line, across all columns.
function table(heads, rows, cells, {first = 20, below} = {}) {
  const cell = (tag, k, content) => el(tag, {className: heads[k].startsWith("#") ? "number" : ""}, content);
  const row = item => {
    const tr = el("tr", {}, cells(item).map((content, k) => cell("td", k, content))), text = below?.(item);
    return text ? [tr, el("tr", {className: "below"}, el("td", {colSpan: heads.length}, text))] : [tr];
  };
  const shown = rows.length > 1.5 * first ? first : rows.length, body = el("tbody", {}, rows.slice(0, shown).map(row));
  const more = el("button", {className: "jump"}, `Show all ${rows.length.toLocaleString("en")}`);
  more.addEventListener("click", () => {
    const next = body.rows.length;
    for (const item of rows.slice(shown)) body.append(...row(item));
    body.rows[next].querySelector("button")?.focus();
    more.remove();
  });
  return [el("table", {}, el("thead", {}, el("tr", {}, heads.map((head, k) => cell("th", k, head.replace("#", ""))))), body), shown < rows.length && more];
}
