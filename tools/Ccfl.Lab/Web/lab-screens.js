// Draws the scope and the strip chart.

const inks = ["#ffd84b", "#4bd8ff", "#ff7ad9", "#8dff6b", "#ff9f4b", "#b9a2ff"];
const gateInk = "#4be08f", captureInk = "#ffffff";

function prepare(canvas) {
  const width = canvas.clientWidth, height = canvas.clientHeight, context = canvas.getContext("2d");
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = "11px ui-monospace, Consolas, monospace";
  return { context, width, height };
}

function stroke(context, ink, points, lineWidth = 1.5, dash = []) {
  context.beginPath();
  points.forEach(([x, y]) => context.lineTo(x, y));
  Object.assign(context, { strokeStyle: ink, lineWidth, lineJoin: "round" });
  context.setLineDash(dash);
  context.stroke();
}

function graticule(context, width, height, rows) {
  for (let column = 1; column < 10; column++) stroke(context, "#1d2730", [[width * column / 10, 0], [width * column / 10, height]], 1);
  for (let row = 1; row <= rows; row++) stroke(context, row === rows / 2 ? "#34434f" : "#1d2730", [[0, height * row / rows], [width, height * row / rows]], 1);
}

// The next of 1, 2 and 5 that holds a value.
function roundUp(value) {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * [1, 2, 5, 10].find((step) => step * decade >= value);
}

// For each division, so that the whole trace is on the screen.
const fittingScale = (trace) => roundUp(Math.max(...[...trace.values, ...trace.least ?? []].map(Math.abs), trace.unit === "A" ? 1e-4 : 0.1) / 3.9);

// Out along the highest values and back along the lowest: a band, or a line where there are no lowest.
function drawTrace(context, ink, trace, xOf, yOf, opacity = 1) {
  const along = (values) => values.map((value, column) => [xOf(column), yOf(value)]);
  context.globalAlpha = opacity;
  stroke(context, ink, [...along(trace.values), ...along(trace.least ?? []).reverse()]);
  Object.assign(context, { fillStyle: ink, globalAlpha: 0.3 * opacity });
  if (trace.least) context.fill();
  context.globalAlpha = 1;
}

function drawGate(context, gate, xOf, bottom) {
  drawTrace(context, gateInk, gate, xOf, (value) => bottom - 15 * value);
  context.fillStyle = "#06090ccc";
  context.fillRect(0, bottom - 13, context.measureText(gate.name).width + 10, 12);
  context.fillStyle = gateInk;
  context.fillText(gate.name, 5, bottom - 3);
}

function drawCursors(context, width, height, cursors) {
  cursors.shares.forEach((share, index) => {
    context.fillStyle = index === cursors.chosen ? "#fff" : "#8794a0";
    stroke(context, context.fillStyle, [[width * share, 0], [width * share, height]], 1, [4, 4]);
    context.fillText(index + 1, width * share + 6, 12);
  });
}

function drawScope(canvas, sweep, { inkOf, scaleOf, stored, trigger, cursors }) {
  const { context, width, height } = prepare(canvas);
  const gates = sweep.traces.filter((trace) => trace.unit === null), lane = 24, waveHeight = height - gates.length * lane - 6;
  const xAt = (seconds) => width * (seconds - sweep.start) / (sweep.step * (sweep.traces[0].values.length - 1));
  const xIn = ({ start, step }) => (column) => xAt(start + column * step);
  graticule(context, width, waveHeight, 8);
  gates.forEach((gate, index) => drawGate(context, gate, xIn(sweep), waveHeight + lane * (index + 1)));

  for (const trace of sweep.traces.filter((each) => inkOf(each.name))) {
    const ink = inkOf(trace.name), pixelsPerUnit = waveHeight / 8 / scaleOf(trace);
    const yOf = (value) => Math.min(waveHeight, waveHeight / 2 - value * pixelsPerUnit);
    if (stored) drawTrace(context, ink, stored.traces.find((each) => each.name === trace.name), xIn(stored), yOf, 0.35);
    if (sweep.reference?.name === trace.name) drawTrace(context, captureInk, sweep.reference, xIn(sweep), yOf, 0.8);
    drawTrace(context, ink, trace, xIn(sweep), yOf);
    if (trigger.trigger === trace.name && trigger.level !== null) context.fillText("◀", width - 8, yOf(trigger.level) + 4);
  }

  context.fillStyle = captureInk;
  if (sweep.reference) context.fillText(`white: the capture of ${sweep.reference.name}`, 5, waveHeight - 5);
  context.fillStyle = "#ffc24b";
  context.fillText("▼", xAt(0) - 4, 9);
  drawCursors(context, width, height, cursors);
}

// Gives each line's full scale.
function drawStrip(canvas, points, now) {
  const { context, width, height } = prepare(canvas);
  graticule(context, width, height, 5);
  return [1e-3, 10, 1].map((least, line) => {
    const full = roundUp(1.05 * Math.max(least, ...points.map((point) => point[line + 1])));
    stroke(context, inks[[1, 0, 3][line]], points.map((point) => [width * (1 - (Math.max(now, 10) - point[0]) / 10), (height - 2) * (1 - point[line + 1] / full)]));
    return full;
  });
}
