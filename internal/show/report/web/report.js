// Report ties the panels to one selection: a subproblem's id, or the name of a view.
// The selection is kept in the address, so a link can point to it. A subclass has:
//   home                             the view to begin with
//   beforeTree                       optional: the view for a step of the chart that is no subproblem
//   view(name)                       shows a view and returns its tab, if there is such a view
//   showSubproblem(node, ancestry)   shows a subproblem
class Report {
  // better is what a subproblem may find. The tree is left out unless wanted.
  constructor(data, better, wantTree) {
    const choose = selection => this.choose(selection), net = new Network(data.network), nodes = data.subproblems;
    Object.assign(this, {net, nodes, last: {subproblem: 0}});
    // The panels must have their sizes before anything is drawn in them.
    const {classList} = document.querySelector("main");
    classList.toggle("unbranched", nodes.length <= 1);
    $("tree-panel").hidden = classList.toggle("treeless", !wantTree);
    $("chart-panel").hidden = classList.toggle("chartless", !data.convergence);
    this.map = new NetworkMap(net);
    if (wantTree) this.tree = new SearchTree(nodes, choose, better);
    if (data.convergence) this.chart = new Chart(data.convergence, data.epsilon, id => choose(id ?? this.beforeTree ?? this.home));
    this.details = new Details(nodes, net, this.map, choose);

    onChoice($("tabs"), tab => choose(this.last[tab] ?? tab));
    $("tabs").lastElementChild.disabled = nodes.length === 0;
    if (!data.recorded) $("tabs").lastElementChild.remove();
    const step = id => choose(clamp(Math.round(id) || 0, 0, nodes.length - 1));
    $("number").max = nodes.length - 1;
    $("number").addEventListener("change", event => step(event.target.valueAsNumber));
    $("previous").addEventListener("click", () => step(this.last.subproblem - 1));
    $("next").addEventListener("click", () => step(this.last.subproblem + 1));
    addEventListener("hashchange", () => this.follow());
    addEventListener("keydown", event => event.key === "Escape" && tip(event));
  }

  start() {
    this.follow();
    this.map.view.resize(); // The legend now has its entries.
    this.map.reveal();
    for (const text of document.querySelectorAll("h1, .verdict, #warning")) fill(text, [...text.childNodes].map(child => child.data ?? child));
  }

  follow() {
    const name = location.hash.slice(1);
    this.show(/^\d+$/.test(name) && this.nodes[Number(name)] ? Number(name) : name);
  }

  choose(selection) {
    this.show(selection);
    clearTimeout(this.timer); // Browsers limit how often the address may change.
    this.timer = setTimeout(() => history.replaceState(null, "", "#" + selection), 200);
  }

  show(selection) {
    const node = typeof selection === "number" ? this.nodes[selection] : null;
    $("stepper").hidden = !node;
    this.tree?.select(node?.id);
    this.chart?.select(node?.id);
    if (!node) return press($("tabs"), this.view(selection) ?? this.view(this.home));
    const ancestry = [];
    for (let n = node; n.parent != null; n = this.nodes[n.parent]) ancestry.push(n);
    this.last.subproblem = $("number").value = node.id;
    press($("tabs"), "subproblem");
    this.showSubproblem(node, ancestry.reverse());
  }

  // endsOf is the map's overlay for a session's ends, when these links are in use.
  endsOf({source, targets}, links) {
    const reached = new Set(links.map(e => this.net.to[e])), main = i => reached.has(i) || targets.length === 1;
    return {sources: [source], targets: targets.filter(main), spare: targets.filter(i => !main(i))};
  }

  // routesOf is the map's overlay for a session's routes.
  routesOf(session) {
    const [one, two] = session.routes.map(links => new Set(links)), links = [...new Set([...one, ...two])];
    return {...this.endsOf(session, links), flows: links.map(e => [e, Number(one.has(e)), Number(two.has(e))]), shared: session.shared};
  }
}
