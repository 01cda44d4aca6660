// The lab's controls, and the loop that shows the board's state.

const knobs = [
  { key: "supply", label: "Supply", unit: "V", min: 0, step: 0.1 },
  { key: "brightness", label: "Brightness", unit: "%", min: 0, max: 100, step: 1 },
  { key: "temperature", label: "Temperature", unit: "C", shownUnit: "°C", min: -40, max: 85, step: 1 },
];
const cursors = { shares: [0.1, 0.45], chosen: 1 };
const shown = new Set();
let board, state, refusal = "", queue = Promise.resolve();

const shortName = (name) => name.replace("wave.", "");
const isOn = (button) => button.ariaPressed === "true";
const activeFault = (kind, part = null) => state?.faults.find((fault) => fault.kind === kind && fault.part === part);
const inkOf = (name) => shown.has(name) ? inks[[...shown].indexOf(name) % inks.length] : null;

// In order, so that the last turn of a knob is the one that stays.
function post(path, body) {
  queue = queue.then(() => fetch(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) }))
    .then(async (response) => { refusal = response.ok ? "" : await response.text(); }, () => {});
}

function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

function buildControls() {
  document.title = `${board.name}: ccfl lab`;
  document.querySelector("h1").textContent = board.name;
  byId("title").textContent = board.title;
  for (const knob of knobs) {
    knob.input = element("input", { id: knob.key, type: "range", min: knob.min, max: knob.max ?? board.mostSupply, step: knob.step });
    knob.output = element("output", { ariaLive: "off" });
    knob.input.oninput = () => { knob.isMoving = true; };
    knob.input.onchange = () => {
      post("/step", { [knob.key]: `${knob.input.value} ${knob.unit}` });
      queue.then(() => setTimeout(() => { knob.isMoving = false; }, 400));
    };
    byId("knobs").append(element("label", { className: "knob", htmlFor: knob.key }, knob.label, knob.output, knob.input));
  }

  byId("faults").append(...board.faults.map((kind) =>
    element("button", { value: kind, onclick: (event) => post("/step", { [isOn(event.target) ? "clear" : "fault"]: kind }) }, kind)));
  byId("mend").onclick = () => post("/step", { clear: "all" });
  byId("power").onclick = () => post("/step", { power: isOn(byId("power")) ? "off" : "on" });
  byId("pause").onclick = () => post("/bench", { paused: !isOn(byId("pause")) });
  byId("speed").onchange = () => post("/bench", { speed: Number(byId("speed").value) });
  byId("restart").onclick = () => post("/bench", { restart: true, paused: false, ...scopeSettings() });
  document.onkeydown = (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && event.target.tagName !== "SELECT") ({ p: byId("power"), k: byId("pause") })[event.key]?.click();
  };
}

function buildParts() {
  const part = byId("part"), drift = byId("drift");
  part.append(...board.parts.map((each) => element("option", {}, each.name)));
  part.value = board.parts.find((each) => each.unit === "F").name;
  part.onchange = () => { drift.value = 100 * (activeFault("part-drifted", part.value)?.amount ?? 0); };
  drift.onchange = () => post("/step", { fault: "part-drifted", part: part.value, by: `${drift.value} %` });
  for (const id of ["mend", "restart"]) byId(id).addEventListener("click", () => { drift.value = 0; });
  for (const kind of ["part-open", "part-shorted"]) byId(kind).onclick = () => post("/step", { [isOn(byId(kind)) ? "clear" : "fault"]: kind, part: part.value });
}

const scopeSettings = () => ({ span: Number(byId("span").value), trigger: byId("trigger").value });

function buildScope() {
  const scope = byId("scope");
  byId("span").append(...[1e-5, 2e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 1e-2].map((span) =>
    element("option", { value: span, selected: span === 5e-5 }, `${formatQuantity(span / 10, "s")}/div`)));
  byId("trigger").append(...board.traces.map((name) => element("option", { value: name, selected: name === board.shown[0] }, shortName(name))));
  byId("span").onchange = byId("trigger").onchange = () => post("/bench", scopeSettings());
  post("/bench", scopeSettings());
  board.shown.forEach((name) => shown.add(name));
  byId("channels").append(...board.traces.filter((name) => name.startsWith("wave.")).map((name) => element("label", { title: name },
    element("input", { type: "checkbox", checked: shown.has(name), onchange: (event) => shown[event.target.checked ? "add" : "delete"](name) }), element("span"))));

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

function showScope() {
  const sweep = state?.sweep;
  if (!sweep) return;
  drawScope(byId("scope"), sweep, inkOf, cursors);
  const points = sweep.traces[0].values.length, apart = Math.abs(cursors.shares[1] - cursors.shares[0]) * (points - 1) * sweep.step;
  setText(byId("triggered"), sweep.triggered ? "Triggered" : "Auto");
  setText(byId("cursors"), `Δt ${formatQuantity(apart, "s", 3)}${apart > 0 ? `  1/Δt ${formatQuantity(1 / apart, "Hz", 3)}` : ""}`);
  for (const label of byId("channels").children) {
    const trace = sweep.traces.find((each) => each.name === label.title), value = trace.values[Math.round(cursors.shares[cursors.chosen] * (points - 1))];
    label.style.color = inkOf(trace.name) ?? "var(--quiet)";
    const figures = ` ${formatQuantity(perDivision(trace), trace.unit)}/div, ${formatQuantity(value, trace.unit, 3)}`.padEnd(22, "\u00a0");
    label.lastChild.textContent = shortName(trace.name) + (shown.has(trace.name) ? figures : "");
  }
}

function showControls() {
  byId("power").ariaPressed = state.powered;
  byId("pause").ariaPressed = state.paused;
  if (document.activeElement !== byId("speed")) byId("speed").value = state.speed;
  for (const knob of knobs) {
    if (!knob.isMoving && !state.paused) knob.input.value = state.controls[knob.key];
    knob.output.textContent = `${knob.input.value} ${knob.shownUnit ?? knob.unit}`;
  }

  for (const button of byId("faults").children) button.ariaPressed = Boolean(activeFault(button.value));
  const part = board.parts.find((each) => each.name === byId("part").value);
  for (const kind of ["part-open", "part-shorted"]) byId(kind).ariaPressed = Boolean(activeFault(kind, part.name));
  byId("part-value").textContent = formatQuantity(part.value * (1 + byId("drift").value / 100), part.unit, 3).replace(/^0\.(\d+) nF$/, (_, digits) => `${Number(`0.${digits}`) * 1000} pF`);
}

function showBoard() {
  const isSlow = !state.paused && state.achieved < 0.9 * state.speed && state.achieved > 0;
  byId("clock").textContent = `${state.time.toFixed(3)} s${isSlow ? `, at ${state.achieved.toPrecision(2)}×` : ""}`;
  byId("state").className = state.state;
  setText(byId("state"), [state.state, state.trouble].filter(Boolean).join(": "));
  setText(byId("alert"), [refusal, ...state.violations.map((text) => `Violation: ${text}.`)].filter(Boolean).join(" "));
  byId("readings").replaceChildren(...state.readings.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]));
  byId("events").replaceChildren(...state.events.map((each) => element("li", { className: each.bad ? "bad" : "" }, element("time", {}, each.time.toFixed(3)), each.text)));
  byId("lamps").replaceChildren(...state.light.map((light, index) => {
    const glow = Math.min(1, light) ** 0.45, tube = element("div", { role: "img", ariaLabel: `Lamp ${index + 1}: ${Math.round(100 * light)} % of rated light` });
    Object.assign(tube.style, { background: `rgb(238 246 255 / ${glow})`, boxShadow: `0 0 ${22 * glow}px ${5 * glow}px rgb(170 210 255 / ${0.7 * glow})` });
    return tube;
  }));

  const scales = drawStrip(byId("strip"), state.strip, state.time);
  byId("legend").replaceChildren(...[["lamp current", "A", 1], ["lamp peak", "V", 0], ["supply", "V", 3]].map(([name, unit, ink], line) =>
    element("span", { style: `color: ${inks[ink]}` }, `${name} ${formatQuantity(scales[line] / 5, unit)}/div`)));
}

async function refresh() {
  try {
    state = await (await fetch("/state")).json();
  } catch {
    setText(byId("alert"), "The lab has stopped. Start it again with 'ccfl lab'.");
    return;
  }

  showControls();
  showBoard();
  showScope();
  setTimeout(refresh, 70);
}

fetch("/board").then((response) => response.json()).then((described) => {
  board = described;
  buildControls();
  buildParts();
  buildScope();
  refresh();
});
