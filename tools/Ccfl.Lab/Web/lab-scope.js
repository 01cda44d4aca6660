// The scope's controls. What it takes is set on the server; how that is shown is kept here, and through a reload.

const view = { shown: null, scales: {}, stored: null, cursors: { shares: [0.1, 0.45], chosen: 1 }, choices: {} };
const spansSeconds = [1e-5, 2e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 1e-2, 2e-2, 5e-2, 1e-1];

const shortName = (name) => name.replace("wave.", "").replace("event.", "");
const inkOf = (name) => view.shown.includes(name) ? inks[view.shown.indexOf(name) % inks.length] : null;
const scaleOf = (trace) => view.scales[trace.name] || fittingScale(trace);
const unitOf = (name) => name.includes("current") ? "A" : "V";
const viewKey = () => JSON.stringify([board.name, board.traces, board.parts, board.shown]);

// A current's level is typed in milliamperes.
const levelUnit = () => unitOf(byId("trigger").value) === "A" ? { name: "mA", size: 1e-3 } : { name: "V", size: 1 };

function toggleProbe(name) {
  view.shown = view.shown.includes(name) ? view.shown.filter((other) => other !== name) : [...view.shown, name];
  showScope();
}

function buildScope() {
  Object.assign(view, { shown: board.shown }, JSON.parse(sessionStorage.getItem(viewKey())));
  addEventListener("pagehide", () => {
    for (const id of ["lamp", "channel", "part"]) view.choices[id] = byId(id).value;
    sessionStorage.setItem(viewKey(), JSON.stringify(view));
  });
  buildTrigger();
  buildTraces();
  buildCursors();
  byId("store").onclick = () => { view.stored = view.stored ? null : state.sweep; showScope(); };
}

function buildTrigger() {
  const options = (label, names) => element("optgroup", { label }, ...names.map((name) => element("option", { value: name }, shortName(name))));
  byId("span").append(...spansSeconds.map((span) => element("option", { value: span }, `${formatQuantity(span / 10, "s")}/div`)));
  byId("trigger").append(options("Rising edge of", board.traces), options("Event", board.events));
  for (const id of ["span", "before"]) byId(id).onchange = () => post("/bench", { [id]: Number(byId(id).value) });
  byId("trigger").onchange = () => post("/bench", { trigger: byId("trigger").value, level: null });
  byId("level").onchange = () => post("/bench", { level: byId("level").value === "" ? null : byId("level").value * levelUnit().size });
  byId("single").onclick = () => post("/bench", { single: true });
  byId("run").onclick = () => post("/bench", { single: false });
}

function buildTraces() {
  for (const name of board.traces.filter((each) => each.startsWith("wave."))) {
    const unit = unitOf(name), leastDecade = unit === "A" ? -4 : -1;
    const scales = [0, 1, 2, 3, 4].flatMap((decade) => [1, 2, 5].map((step) => Number(`${step}e${leastDecade + decade}`)));
    const scale = element("select", { ariaLabel: `Scale of ${shortName(name)}` },
      element("option", { value: 0 }), ...scales.map((each) => element("option", { value: each }, `${formatQuantity(each, unit)}/div`)));
    scale.value = view.scales[name] ?? 0;
    scale.onchange = () => { view.scales[name] = Number(scale.value); showScope(); };
    const probe = element("label", {}, element("input", { type: "checkbox", onchange: () => toggleProbe(name) }), shortName(name));
    byId("channels").append(element("span", { title: name }, probe, scale, element("output", { ariaLive: "off" })));
  }
}

function buildCursors() {
  const scope = byId("scope"), { cursors } = view;
  const moveCursor = (share) => { cursors.shares[cursors.chosen] = Math.min(1, Math.max(0, share)); showScope(); };
  scope.onpointerdown = (event) => {
    const share = event.offsetX / scope.clientWidth;
    cursors.chosen = Math.abs(share - cursors.shares[0]) < Math.abs(share - cursors.shares[1]) ? 0 : 1;
    moveCursor(share);
  };
  scope.onpointermove = (event) => event.buttons && moveCursor(event.offsetX / scope.clientWidth);
  scope.onkeydown = (event) => {
    const way = { ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0;
    if (event.key === "1" || event.key === "2") cursors.chosen = event.key - 1;
    if (way) event.preventDefault();
    moveCursor(cursors.shares[cursors.chosen] + way * (event.shiftKey ? 0.05 : 0.002));
  };
}

function showTrigger() {
  const { scope, scopeStatus, sweep } = state;
  for (const id of ["span", "before", "trigger"]) follow(byId(id), scope[id]);
  follow(byId("level"), scope.level === null ? "" : Number((scope.level / levelUnit().size).toPrecision(6)));
  byId("level").disabled = !scope.trigger.startsWith("wave.");
  setText(byId("level-unit"), levelUnit().name);
  byId("single").ariaPressed = scope.single;
  byId("run").ariaPressed = !scope.single;
  byId("store").ariaPressed = Boolean(view.stored);
  const running = sweep?.triggered ? "Triggered" : "Auto";
  setText(byId("triggered"), { waiting: "Waiting", stopped: "Stopped", running }[scopeStatus]);
}

function showScope() {
  const sweep = state?.sweep, { cursors } = view;
  if (!sweep) return;
  drawScope(byId("scope"), sweep, { ...view, inkOf, scaleOf, trigger: state.scope });
  const lastColumn = sweep.traces[0].values.length - 1;
  const apartSeconds = Math.abs(cursors.shares[1] - cursors.shares[0]) * lastColumn * sweep.step;
  setText(byId("cursors"), `Δt ${formatQuantity(apartSeconds, "s", 3)}${apartSeconds > 0 ? `  1/Δt ${formatQuantity(1 / apartSeconds, "Hz", 3)}` : ""}`);

  const column = Math.round(cursors.shares[cursors.chosen] * lastColumn);
  for (const row of byId("channels").children) {
    const trace = sweep.traces.find((each) => each.name === row.title), [probe, scale, reading] = row.children;
    const ink = inkOf(trace.name), ends = new Set([trace.least?.[column] ?? trace.values[column], trace.values[column]]);
    row.style.color = ink ?? "var(--quiet)";
    row.style.order = ink ? -1 : 0;
    probe.firstChild.checked = Boolean(ink);
    scale.hidden = reading.hidden = !ink;
    setText(scale.firstChild, `auto, ${formatQuantity(fittingScale(trace), trace.unit)}/div`);
    setText(reading, [...ends].map((value) => formatQuantity(value, trace.unit, 3)).join(" to "));
  }
}
