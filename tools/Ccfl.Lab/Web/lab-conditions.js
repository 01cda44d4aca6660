// What the equipment gives the board: its supply, its warmth, and the levels and pulses on the chip's pins.

const knobs = [
  { key: "supply", label: "Supply", unit: "V", min: 0, step: 0.1 },
  { key: "brightness", label: "Brightness", unit: "%", min: 0, max: 100, step: 1 },
  { key: "temperature", label: "Temperature", unit: "C", shownUnit: "°C", min: -40, max: 85, step: 1 },
];
const pinRows = [];

function buildConditions() {
  for (const knob of knobs) {
    knob.input = element("input", { id: knob.key, type: "range", min: knob.min, max: knob.max ?? board.mostSupply, step: knob.step });
    knob.output = element("output", { ariaLive: "off" });
    knob.input.onchange = () => post("/step", { [knob.key]: `${knob.input.value} ${knob.unit}` });
    byId("knobs").append(element("label", { className: "knob", htmlFor: knob.key }, knob.label, knob.output, knob.input));
  }

  board.pins.forEach(buildPin);
}

function buildPin(name) {
  const number = (what, value) => element("input", { type: "number", step: "any", min: 0, value, ariaLabel: `${name} ${what}` });
  const kind = element("select", { ariaLabel: `${name} drive` }, element("option", {}, "level"), element("option", {}, "pulses"));
  const volts = number("volts", 0), hertz = number("hertz", 200), duty = number("duty", 50);
  const level = element("span", {}, volts, "V"), pulses = element("span", {}, hertz, "Hz", duty, "%");
  const drive = () => kind.value === "level" ? `${volts.value} V` : { frequency: `${hertz.value} Hz`, duty: `${duty.value} %` };
  pinRows.push({ name, kind, volts, hertz, duty, level, pulses });
  byId("pins").append(element("div", { className: "pin", onchange: () => post("/step", { pin: { [name]: drive() } }) }, element("b", {}, name), kind, level, pulses));
}

function showConditions() {
  for (const knob of knobs) {
    follow(knob.input, state.controls[knob.key]);
    setText(knob.output, `${knob.input.value} ${knob.shownUnit ?? knob.unit}`);
  }

  for (const row of pinRows) {
    const drive = state.pins[row.name];
    follow(row.kind, "volts" in drive ? "level" : "pulses");
    for (const [key, value] of Object.entries(drive)) follow(row[key], Number(value.toPrecision(6)));
    row.level.hidden = row.kind.value !== "level";
    row.pulses.hidden = !row.level.hidden;
  }
}
