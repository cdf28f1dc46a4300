const ratesOf = session => session.rates.filter(Boolean).map(v => figure(v, 6)).join("+");

// SessionTable lists a plan's sessions. A click on a head sorts them, and one on a
// row chooses that session.
class SessionTable {
  constructor(sessions, clash, choose) {
    Object.assign(this, {sessions, choose, by: 0, direction: 1, selected: null});
    const collator = new Intl.Collator("en", {numeric: true}), any = key => sessions.some(s => s[key] != null);
    const name = s => s.name || s.title, rate = s => s.rates ? s.rates[0] + s.rates[1] : 0, hops = s => s.routes.flat().length;
    const by = value => (a, b) => value(a) - value(b), flag = text => el("span", {className: "dropped"}, text);
    const clashing = new Set(clash?.sessions);
    // A column is its head, its order and its cell.
    this.columns = [
      ["#No.", by(s => s.id), s => s.id],
      ["Session", (a, b) => collator.compare(name(a), name(b)), s => [el("button", {className: "jump", value: s.id}, name(s)), s.name !== "" && el("small", {}, s.title)]],
      sessions.some(s => s.weight !== sessions[0].weight) && ["#Weight", by(s => s.weight), s => figure(s.weight, 3)],
      clashing.size > 0 && ["State", by(s => -clashing.has(s.id)), s => clashing.has(s.id) && flag("does not fit")],
      any("distortion") && ["#kb/s", by(rate), s => s.rates ? ratesOf(s) : flag("dropped")],
      any("distortion") && ["#Hops", by(hops), s => s.rates && s.routes.filter((_, h) => s.rates[h]).map(route => route.length).join("+")],
      any("distortion") && ["#Distortion", by(s => s.distortion), s => s.distortion.toPrecision(4)],
      any("simulated") && ["#Simulated", by(s => s.simulated ?? 1), s => s.simulated?.toPrecision(4)],
      any("psnr") && ["#dB", by(s => s.psnr ?? -1e9), s => s.psnr?.toFixed(1)],
    ].filter(Boolean);
    $("sessions").addEventListener("click", ({target}) => {
      const head = target.closest("th"), button = target.closest("tbody tr")?.querySelector("button");
      if (head) this.sort(head.cellIndex);
      else if (button) choose(Number(button.value));
    });
    this.draw();
  }

  sort(by) {
    Object.assign(this, {by, direction: by === this.by ? -this.direction : 1});
    this.draw();
    $("sessions").scrollTop = 0;
    $("sessions").querySelector("th[aria-sort] button").focus({preventScroll: true});
  }

  draw() {
    const {columns, by, direction} = this, rows = [...this.sessions].sort((a, b) => direction * columns[by][1](a, b));
    fill($("sessions"), table(columns.map(([head]) => head), rows, s => columns.map(([, , cell]) => cell(s)), {first: 400}));
    for (const head of $("sessions").querySelectorAll("th")) {
      fill(head, el("button", {className: "jump", title: "Sort by this column"}, head.textContent));
      if (head.cellIndex === by) head.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    }
    this.select(this.selected);
  }

  // select marks a session's row, or none, and scrolls the table to it but not the page.
  select(id) {
    const box = $("sessions"), button = box.querySelector(`button[value="${this.selected = id}"]`), row = button?.closest("tr");
    box.querySelector("[aria-current]")?.removeAttribute("aria-current");
    button?.setAttribute("aria-current", "true");
    if (row) box.scrollTop = clamp(box.scrollTop, row.offsetTop + row.offsetHeight - box.clientHeight, row.offsetTop - box.querySelector("thead").offsetHeight);
  }
}
