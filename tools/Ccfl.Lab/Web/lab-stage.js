// The schematic, and the controls that change or break what is chosen in it.

// The number of the chosen lamp or channel, or null for all.
const chosen = (place) => Number(byId(place)?.value) || null;
const shownChannel = () => chosen("channel") ?? 1;
const chosenPart = () => board.channels[shownChannel() - 1].parts.find((each) => each.name === byId("part").value);
const placeOf = (kind) => board.faultPlaces[board.faults.indexOf(kind)] ?? "channel";
const isAt = (fault, place, number) => number === null || (fault[place] ?? number) === number;
const activeFault = (kind, part = null) => state.faults.find((fault) => fault.kind === kind && fault.part === part && isAt(fault, placeOf(kind), chosen(placeOf(kind))));

function postFault(action, kind, details = {}) {
  const place = placeOf(kind), number = chosen(place);
  post("/step", { [action]: kind, ...details, ...(number && { [place]: number }) });
}

function buildStage() {
  for (const [place, count] of [["lamp", board.lampCount], ["channel", board.channels.length]]) {
    const numbers = Array.from({ length: count }, (_, index) => element("option", { value: index + 1 }, `${place} ${index + 1}`));
    byId(place).append(element("option", { value: "" }, `every ${place}`), ...numbers);
    byId(place).hidden = count === 1;
  }

  buildParts();
  for (const [id, value] of Object.entries(view.choices)) byId(id).value = value;
  byId("channel").onchange = buildDrawing;
  buildDrawing();
  byId("faults").append(...board.faults.map((kind) =>
    element("button", { value: kind, onclick: (event) => postFault(isOn(event.target) ? "clear" : "fault", kind) }, kind)));
  byId("mend").onclick = () => post("/step", { clear: "all" });
}

function buildDrawing() {
  const drawing = new DOMParser().parseFromString(board.channels[shownChannel() - 1].drawing, "image/svg+xml").documentElement;
  for (const spot of drawing.querySelectorAll("[data-part], [data-signal]")) {
    Object.assign(spot, { tabIndex: 0, role: "button", ariaLabel: spot.dataset.part ?? `Probe ${shortName(spot.dataset.signal)}` });
    spot.onclick = () => choose(spot.dataset);
    spot.onkeydown = (event) => event.key === "Enter" && choose(spot.dataset);
  }

  byId("stage").replaceChildren(drawing);
}

const lampOf = (part) => Number(/^lamp-(\d+)$/.exec(part)?.[1]) || null;

function choose({ part, signal }) {
  if (signal) return toggleProbe(signal);
  const lamp = lampOf(part);
  if (lamp) byId("lamp").value = board.lampCount > 1 ? lamp : "";
  else byId("part").value = part;
  (lamp ? byId("faults").firstChild : byId("drift")).focus();
}

function buildParts() {
  const part = byId("part"), drift = byId("drift");
  part.append(...board.parts.map((each) => element("option", {}, each.name)));
  part.value = board.parts.find((each) => each.unit === "F").name;
  drift.onchange = () => postFault("fault", "part-drifted", { part: part.value, by: `${drift.value} %` });
  for (const kind of ["part-open", "part-shorted"]) byId(kind).onclick = () => postFault(isOn(byId(kind)) ? "clear" : "fault", kind, { part: part.value });
}

function showStage() {
  for (const button of byId("faults").children) button.ariaPressed = Boolean(activeFault(button.value));
  const part = chosenPart();
  for (const kind of ["part-open", "part-shorted"]) byId(kind).ariaPressed = Boolean(activeFault(kind, part.name));
  follow(byId("drift"), 100 * (activeFault("part-drifted", part.name)?.amount ?? 0));
  setText(byId("part-value"), formatQuantity(part.value * (1 + byId("drift").value / 100), part.unit, 3));

  for (const node of byId("stage").querySelectorAll("[data-signal]")) {
    node.style.fill = inkOf(node.dataset.signal) ?? "";
    node.ariaPressed = Boolean(inkOf(node.dataset.signal));
  }

  for (const symbol of byId("stage").querySelectorAll("[data-part]")) {
    const name = symbol.dataset.part, lamp = lampOf(name);
    const isOnIt = (fault) => lamp ? placeOf(fault.kind) === "lamp" && isAt(fault, "lamp", lamp) : fault.part === name && isAt(fault, "channel", shownChannel());
    symbol.classList.toggle("broken", state.faults.some(isOnIt));
    symbol.classList.toggle("chosen", lamp ? lamp === chosen("lamp") : name === part.name);
  }
}
