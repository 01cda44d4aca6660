// The lab's main switches, and the loop that shows the board's state.

let board, state, refusal = "", queue = Promise.resolve();

// Counts up when a request starts and when it ends. A state is older than what the user did if this moved, or is odd.
let requests = 0;

// The input that the user is in the middle of changing.
let held = null;

const isOn = (button) => button.ariaPressed === "true";

// In order, so that the last turn of a knob is the one that stays.
function post(path, body) {
  queue = queue.then(async () => {
    requests++;
    const response = await fetch(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
    refusal = response.ok ? "" : await response.text();
  }).catch(() => {}).finally(() => requests++);
}

function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

function follow(input, value) {
  if (input !== held && input.value !== String(value)) input.value = value;
}

function buildSwitches() {
  document.title = `${board.name}: ccfl lab`;
  document.querySelector("h1").textContent = board.name;
  byId("title").textContent = [board.description, board.title].filter(Boolean).join(". ");
  byId("power").onclick = () => post("/step", { power: isOn(byId("power")) ? "off" : "on" });
  byId("pause").onclick = () => post("/bench", { paused: !isOn(byId("pause")) });
  byId("speed").onchange = () => post("/bench", { speed: Number(byId("speed").value) });
  byId("restart").onclick = () => post("/bench", { restart: true, paused: false });
  document.oninput = (event) => { held = event.target; };
  for (const kind of ["change", "focusout"]) document.addEventListener(kind, () => { held = null; });
  document.onkeydown = (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && event.target.tagName !== "SELECT") ({ p: byId("power"), k: byId("pause") })[event.key]?.click();
  };
}

function showSwitches() {
  byId("power").ariaPressed = state.powered;
  byId("pause").ariaPressed = state.paused;
  follow(byId("speed"), state.speed);
  const isSlow = !state.paused && state.achieved < 0.9 * state.speed && state.achieved > 0;
  byId("clock").textContent = `${state.time.toFixed(3)} s${isSlow ? `, at ${state.achieved.toPrecision(2)}×` : ""}`;
}

function showController() {
  byId("state").className = state.state;
  setText(byId("state"), [[state.state, state.trouble].filter(Boolean).join(": "), ...state.suspects].join(", "));
  setText(byId("alert"), [refusal, ...state.violations.map((text) => `Violation: ${text}.`)].filter(Boolean).join(" "));
  setText(byId("notes"), state.notes.join("\n"));
  byId("readings").replaceChildren(...state.readings.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]));
  byId("events").replaceChildren(...state.events.map((each) => element("li", { className: each.bad ? "bad" : "" }, element("time", {}, each.time.toFixed(3)), each.text)));
}

function showLamps() {
  byId("lamps").replaceChildren(...state.light.map((light, index) => {
    const glow = Math.min(1, light) ** 0.45, tube = element("div", { role: "img", ariaLabel: `Lamp ${index + 1}: ${Math.round(100 * light)} % of rated light` });
    Object.assign(tube.style, { background: `rgb(238 246 255 / ${glow})`, boxShadow: `0 0 ${22 * glow}px ${5 * glow}px rgb(170 210 255 / ${0.7 * glow})` });
    return tube;
  }));

  const isDarkBesideLit = (name, index) => name.startsWith("lamp") && state.light[index] < 0.1 * Math.max(...state.light) - 1e-4;
  const isBad = (name, index) => state.suspects.includes(name) || (state.state !== "fault" && isDarkBesideLit(name, index));
  const rows = (kind, table) => table.length < 2 ? [] : table.map((figures, index) => {
    const name = `${kind} ${index + 1}`;
    return element("tr", { className: isBad(name, index) ? "bad" : "" }, element("th", {}, name), ...figures.map((figure) => element("td", {}, figure)));
  });
  byId("each").replaceChildren(...rows("lamp", state.lamps), ...rows("channel", state.channels));
  byId("each").closest("section").hidden = state.lamps.length < 2;
}

function showStrip() {
  const scales = drawStrip(byId("strip"), state.strip, state.time), lamp = board.lampCount > 1 ? "lamp 1" : "lamp";
  byId("legend").replaceChildren(...[[`${lamp} current`, "A", 1], [`${lamp} peak`, "V", 0], ["supply", "V", 3]].map(([name, unit, ink], line) =>
    element("span", { style: `color: ${inks[ink]}` }, `${name} ${formatQuantity(scales[line] / 5, unit)}/div`)));
}

async function refresh() {
  await queue;
  const requestsBefore = requests;
  let fresh;
  try {
    fresh = await (await fetch("/state")).json();
  } catch {
    setText(byId("alert"), "The lab has stopped. Start it again with 'ccfl lab'.");
    return;
  }

  if (requests === requestsBefore && requests % 2 === 0) {
    state = fresh;
    for (const show of [showSwitches, showController, showLamps, showStrip, showConditions, showStage, showTrigger, showScope]) show();
  }

  setTimeout(refresh, 70);
}

fetch("/board").then((response) => response.json()).then((described) => {
  board = described;
  for (const build of [buildSwitches, buildConditions, buildScope, buildStage]) build();
  refresh();
});
