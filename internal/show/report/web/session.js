// SessionReport is the page for one session. Its views are "routes" and "presolve".
class SessionReport extends Report {
  home = "routes";
  beforeTree = "presolve";

  constructor(data) {
    super(data, "better routes", data.recorded);
    Object.assign(this, {session: data.session, recorded: data.recorded});
    $("tabs").parentNode.hidden = !data.recorded;
  }

  view(name) {
    const {session, map, details} = this;
    if (name === "routes") {
      map.show({...this.routesOf(session), picked: "narrow", caption: session.caption});
      details.fill(details.pair(session));
      return name;
    }
    if (name === "presolve" && this.recorded) {
      const {facts: list, intervals} = session.presolve;
      map.show({...this.routesOf(session), shared: [], picked: "left", caption: `${plural(this.net.left.length, "link")} left after presolve`});
      details.fill(
        facts(list),
        section("Box", ["Column", "#From", "#To", "#At the start"], intervals, i => [
          i.column, figure(i.after[0]), figure(i.after[1]), `${figure(i.before[0])} to ${figure(i.before[1], 4)}`]),
        intervals.length === 1 && note("x1 is −ln of the chance that the stream arrives."),
        intervals.length > 1 && note(`x1 and x2 are −ln of the chance that each description arrives, and x3 that both do.${intervals[2].column === "S" ? " S is x1 + x2 − x3." : ""}`));
      return name;
    }
  }

  showSubproblem(node, ancestry) {
    this.map.show({
      ...this.endsOf(this.session, node.flows.map(([e]) => e)),
      flows: node.flows,
      branch: node.split_link == null ? [] : [node.split_link],
      decided: ancestry.map(n => n.decision).filter(d => d.link != null).map(d => [d.link, d.description - 1, d.sense === ">="]),
      caption: `Subproblem ${node.id}: ${node.flows.length ? "the LP's flows; width shows the amount" : "the LP has no solution to show"}`,
    });
    const fractional = section("Fractional links", ["Link", "#Route 1", "#Route 2"], fractionalFlows(node.flows), ([e, ...amounts]) => [
      this.details.link(e), ...amounts.map(v => figure(v, 4))]);
    this.details.subproblem(node, ancestry, fractional, [
      section("Intervals", ["Column", "#From", "#To", "#LP value"], node.intervals, ([column, ...values]) => [column, ...values.map(v => figure(v, 5))]),
      section("Largest relaxation errors", ["Column", "#LP value", "#Exact", "#Effect"], node.errors, ([column, value, exact, effect]) => [
        column, figure(value, 5), figure(exact, 5), figure(effect, 2)]),
    ]);
  }
}
