// Draws the scope and the strip chart.

const inks = ["#ffd84b", "#4bd8ff", "#ff7ad9", "#8dff6b", "#ff9f4b", "#b9a2ff"];
const gateInk = "#4be08f";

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

const perDivision = (trace) => roundUp(Math.max(...trace.values.map(Math.abs), trace.unit === "A" ? 1e-4 : 0.1) / 3.9);

function drawScope(canvas, sweep, inkOf, cursors) {
  const { context, width, height } = prepare(canvas);
  const gates = sweep.traces.filter((trace) => trace.unit === null), lane = 24, top = height - gates.length * lane - 6;
  const across = (trace, y) => trace.values.map((value, index) => [width * index / (trace.values.length - 1), y(value)]);
  graticule(context, width, top, 8);
  gates.forEach((gate, index) => {
    stroke(context, gateInk, across(gate, (value) => top + lane * (index + 1) - 15 * value));
    context.fillStyle = "#06090ccc";
    context.fillRect(0, top + lane * (index + 1) - 13, context.measureText(gate.name).width + 10, 12);
    context.fillStyle = gateInk;
    context.fillText(gate.name, 5, top + lane * (index + 1) - 3);
  });
  for (const trace of sweep.traces.filter((each) => inkOf(each.name))) {
    const scale = top / 8 / perDivision(trace);
    stroke(context, inkOf(trace.name), across(trace, (value) => top / 2 - value * scale));
  }

  context.fillStyle = "#ffc24b";
  context.fillText("▼", width / 10 - 4, 9);
  cursors.shares.forEach((share, index) => {
    context.fillStyle = index === cursors.chosen ? "#fff" : "#8794a0";
    stroke(context, context.fillStyle, [[width * share, 0], [width * share, height]], 1, [4, 4]);
    context.fillText(index + 1, width * share + 4, 12);
  });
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
