// PlanReport is the page for a plan. Its views are "plan", and "session-N", "link-N"
// and "budget-N" for each of those. A limit is what a bottleneck or a row is on:
// anything with either a link or a budget.
class PlanReport extends Report {
  home = "plan";

  constructor(data) {
    super(data, "better plan", data.subproblems.length > 1);
    const {sessions, clash} = this.plan = data.plan;
    sessions.forEach((session, id) => { session.id = id; });
    this.last.session = "session-0";
    this.loads = this.loadsOf(sessions);
    this.table = new SessionTable(sessions, clash, id => {
      this.choose(`session-${id}`);
      if ($("map").getBoundingClientRect().bottom < 200) $("map-panel").scrollIntoView(); // On a phone it has scrolled away.
    });
  }

  loadsOf(sessions) {
    const loads = new Map();
    for (const {routes, rates} of sessions) {
      routes.forEach((route, h) => route.forEach(e => loads.set(e, (loads.get(e) ?? 0) + rates[h])));
    }
    return loads;
  }

  linksOf({link, budget}) { return link != null ? [link] : this.plan.budgets[budget].links; }
  nameOf({link, budget}) { return link != null ? this.net.linkLabel(link) : this.plan.budgets[budget].label; }
  jumpTo(limit) { return this.details.jump(limit.link != null ? `link-${limit.link}` : `budget-${limit.budget}`, this.nameOf(limit)); }

  // used is how much of a limit some loads take, in kb/s or as a share of the airtime.
  used(limit, loads = this.loads) {
    const unit = e => this.plan.budgets[limit.budget]?.airtime ? this.net.bandwidth[e] ?? Infinity : 1;
    return this.linksOf(limit).reduce((sum, e) => loads.has(e) ? sum + loads.get(e) / unit(e) : sum, 0);
  }

  most({link, budget}) { return link != null ? this.net.bandwidth[link] : this.plan.budgets[budget].limit; }
  amount({budget}, value) { return this.plan.budgets[budget]?.airtime ? `${figure(100 * value, 3)}%` : figure(value, 5); }
  unit({budget}) { return this.plan.budgets[budget]?.airtime ? " of the airtime" : " kb/s"; }
  usage(limit) { return [this.used(limit), this.most(limit)].filter(v => v != null).map(v => this.amount(limit, v)).join(" of "); }

  // whole is the map's overlay for some sessions and the links that they use, each at
  // its full load. The first few limits are underlaid, a budget where it is in use.
  whole(sessions, limits) {
    const loads = new Map([...this.loadsOf(sessions).keys()].map(e => [e, this.loads.get(e)]));
    const sources = test => [...new Set(sessions.filter(test).map(s => s.source))];
    const isDropped = s => s.distortion != null && !s.rates, targets = [...new Set(sessions.flatMap(s => s.targets))];
    const load = e => loads.get(e) ?? 0, busiest = limit => [...this.linksOf(limit)].sort((a, b) => load(b) - load(a));
    const marked = limits.slice(0, 10).map(limit => busiest(limit).filter((e, k) => k === 0 || load(e) > 0 || !loads.size));
    return {
      loads, senders: sources(s => !isDropped(s)), dropped: sources(isDropped), [targets.length <= 6 ? "targets" : "spare"]: targets,
      dear: marked.flat(), ranked: marked.flatMap((links, k) => links.length && limits.length > 1 ? [[links[0], k + 1]] : []),
    };
  }

  view(name) {
    const [, kind, digits] = name.match(/^(session|link|budget)-(\d+)$/) ?? [], id = Number(digits);
    const count = {session: this.plan.sessions.length, link: this.net.from.length, budget: this.plan.budgets.length}[kind];
    if (name !== "plan" && !(id < count)) return null;
    this.table.select(kind === "session" ? id : null);
    if (kind === "session") this.showSession(this.plan.sessions[id]);
    else if (kind) this.showLimit({[kind]: id});
    else this.showPlan();
    this.map.reveal();
    return {session: "session", undefined: "plan"}[kind] ?? "";
  }

  showPlan() {
    const {plan: {sessions, bottlenecks, weak_links, failures, budgets, clash, caption, distortion, facts: list}, loads, net} = this;
    const saving = fall => distortion > 0 && percent(Math.min(1, fall / distortion));
    const weak = weak_links.slice(0, 5).filter(l => l.gain >= 0.01 * distortion).map(l => l.link);
    const contested = clash ? [...clash.links.map(link => ({link})), ...clash.budgets.map(budget => ({budget}))] : [];
    const shown = clash?.sessions.length ? clash.sessions.map(id => sessions[id]) : sessions;
    const dear = bottlenecks.filter((b, k) => k === 0 || 0.1 * b.limit * b.price >= 0.001 * distortion);
    this.map.show({...this.whole(shown, clash ? contested : dear), weak, dearName: clash && "Contested", caption});
    const fullest = limits => limits.map(limit => [this.used(limit) / (this.most(limit) ?? Infinity) || 0, this.used(limit), limit])
      .sort((a, b) => b[0] - a[0] || b[1] - a[1]).map(entry => entry[2]);
    const usage = (title, head, limits) => section(title, [head, "#In use"], fullest(limits), limit => [this.jumpTo(limit), this.usage(limit)], {first: 8});
    const byRate = new Map();
    for (const session of sessions.filter(s => s.rates).sort((a, b) => b.rates[0] + b.rates[1] - a.rates[0] - a.rates[1])) {
      const text = `At ${ratesOf(session)} kb/s`;
      byRate.set(text, (byRate.get(text) ?? 0) + 1);
    }
    const rates = byRate.size > 8 ? [] : [...byRate].map(([label, n]) => ({label, text: plural(n, "session")}));
    this.details.fill(
      facts([list[0], ...rates, ...list.slice(1)]),
      section("Contested", ["#", "Link or budget", "#Limit"], [...contested.entries()], ([k, limit]) => [k + 1, this.jumpTo(limit), this.amount(limit, this.most(limit))]),
      section("Weak links", ["Link", "#Loses", "#Saving"], weak_links, l => [this.jumpTo(l), percent(1 - net.up[l.link]), saving(l.gain)], {first: 5}),
      weak_links.length > 0 && note("The saving is the exact share of the mean distortion that would go if that link lost nothing."),
      section("Bottlenecks", ["#", "Link or budget", "#Saving"], [...bottlenecks.entries()], ([k, b]) => [k + 1, this.jumpTo(b), saving(0.1 * b.limit * b.price)],
        {first: 10, below: ([, b]) => `${this.usage(b)}${this.unit(b)} in use, at a price of ${figure(b.price, 2)}`}),
      bottlenecks.length > 0 && note(`A price estimates the fall of the mean distortion for each kb/s more${
        budgets.some(b => b.airtime) ? ", or for 100% more airtime" : ""}. The saving is the share of it that a tenth more room would remove.`),
      section("If a node fails", ["Node", "#Lost", "#On one", "#Distortion"], failures, f => [
        this.details.node(f.node), f.lost, f.degraded, figure(f.distortion, 4)], {first: 5}),
      failures.length > 0 && note("The counts are of sessions that would be lost, or left on one of two streams, before any rerouting."),
      usage("Fullest links, in kb/s", "Link", [...loads.keys()].map(link => ({link}))),
      loads.size > 0 && usage("Fullest budgets", "Budget", budgets.map((_, budget) => ({budget}))));
  }

  showSession(session) {
    const {details} = this, title = `Session ${session.id}: ${session.name || session.title}`;
    this.last.session = `session-${session.id}`;
    this.map.show({...this.routesOf(session), loads: session.rates ? this.loads : new Map(), caption: title + (session.distortion != null && !session.rates ? ", dropped" : "")});
    const links = new Set(session.routes.flat()), met = this.plan.bottlenecks.filter(b => this.linksOf(b).some(e => links.has(e)));
    details.fill(
      el("p", {className: "why"}, el("b", {}, title), session.name !== "" && [el("br"), session.title]),
      details.pair(session),
      section("Bottlenecks on its routes", ["Link or budget", "#In use"], met, b => [this.jumpTo(b), this.usage(b)]));
  }

  // showLimit shows a link or a budget, and the sessions that use it.
  showLimit(limit) {
    const {plan, net, details} = this, {link, budget} = limit, links = new Set(this.linksOf(limit));
    const users = plan.sessions.filter(s => s.routes.flat().some(e => links.has(e)));
    const title = link != null ? `Link ${link}: ${this.nameOf(limit)}` : capital(this.nameOf(limit));
    const price = plan.bottlenecks.find(b => b.link === link && b.budget === budget)?.price;
    this.map.show({...this.whole(users, [limit]), dearName: link != null ? "This link" : "This budget", caption: `${title}, and the links that its sessions use`});
    details.fill(
      el("p", {className: "why"}, el("b", {}, title)),
      facts([
        ["In use", this.usage(limit) + this.unit(limit)],
        ["Price", price != null && figure(price, 3)],
        ["Links", budget != null && links.size.toLocaleString("en")],
        ["Type", net.type[link]],
        ["Quality", link != null && `up ${net.quality(link)}, burst ${figure(net.burst[link], 3)}`],
        ["Addresses", net.addresses(link)],
      ].filter(([, text]) => text).map(([label, text]) => ({label, text}))),
      section("Sessions on it", ["#No.", "Session", "#Takes"], users, s => [
        s.id, details.jump(`session-${s.id}`, s.name || s.title), this.amount(limit, this.used(limit, this.loadsOf([s])))]));
  }

  showSubproblem(node, ancestry) {
    const {dear, ranked} = this.whole(this.plan.sessions, node.rows);
    this.table.select(null);
    this.map.show({
      dear, ranked, dearName: "Dear row",
      branch: ancestry.flatMap(({decision}) => decision.slots ? this.linksOf(decision.slots) : []),
      decided: ancestry.flatMap(({decision}) => (decision.links ?? []).map(e => [e, decision.description - 1, false])),
      caption: `Subproblem ${node.id}: its dearest rows, and its bans on links`,
    });
    this.map.reveal();
    const rows = section("Dearest rows", ["#", "On", "#Dual", "#Worth"], [...node.rows.entries()], ([k, row]) => [
      k + 1, this.jumpTo(row), figure(row.dual, 3), figure(row.worth, 3)], {first: 10, below: ([, row]) => row.meaning});
    this.details.subproblem(node, ancestry, [], [
      rows,
      rows && note("Worth is the dual times the right side, over the total weight. n64 counts the streams of 64 kb/s. A tenant counts as much as its load keeps the others from counting."),
      section("Rounds of pricing", ["#Round", "#Master LP", "#Bound", "#Columns"], [...node.rounds.entries()], ([k, [master, bound, columns]]) => [
        k + 1, figure(master, 7), figure(bound, 7), columns.toLocaleString("en")]),
    ]);
  }
}
