// Lanes of signals over one time axis, with zoom.
// A signal is { name, unit, logic, start, step, most, least }, where least is optional.
class Chart {
  static margin = { right: 14, top: 22, bottom: 24 };

  // On a narrow screen a lane's name stands above it, and only its scale beside it.
  static wide = { left: 190, nameHeight: 0 };
  static narrow = { left: 58, nameHeight: 16 };

  constructor(parent, label) {
    this.canvas = element("canvas", { tabIndex: 0, ariaLabel: label, role: "img" });
    this.range = element("output");
    const button = (text, onclick) => element("button", { type: "button", onclick }, text);
    const help = element("span", { className: "quiet" }, "Drag to zoom. Keys: + − ← → 0");
    const toolbar = element("div", { className: "toolbar" },
      button("Zoom in", () => this.zoom(0.5)), button("Zoom out", () => this.zoom(2)), button("Reset", () => this.reset()), help, this.range);
    parent.append(element("div", { className: "chart" }, toolbar, this.canvas));
    this.listen();
    new ResizeObserver(() => this.draw()).observe(parent);
  }

  // Times on the axis count from origin.
  show(signals, markers, from, to, origin = 0) {
    Object.assign(this, { signals, markers, origin, whole: [from, to] });
    this.reset();
  }

  reset() {
    this.view(...this.whole);
  }

  view(from, to) {
    const [first, last] = this.whole;
    const span = Math.min(last - first, Math.max(to - from, 8 * this.signals[0].step));
    this.from = Math.max(first, Math.min((from + to - span) / 2, last - span));
    this.to = this.from + span;
    this.draw();
  }

  zoom(factor, about = this.cursor ?? (this.from + this.to) / 2) {
    this.view(about - (about - this.from) * factor, about + (this.to - about) * factor);
  }

  pan(share) {
    const shift = share * (this.to - this.from);
    this.view(this.from + shift, this.to + shift);
  }

  listen() {
    const { canvas } = this;
    const keys = {
      "+": () => this.zoom(0.5), "=": () => this.zoom(0.5), "-": () => this.zoom(2), 0: () => this.reset(),
      ArrowLeft: () => this.pan(-0.2), ArrowRight: () => this.pan(0.2),
    };
    canvas.onkeydown = (event) => {
      if (!keys[event.key] || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      keys[event.key]();
    };
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.dragFrom = this.timeAt(event.offsetX);
    };
    canvas.onpointermove = (event) => {
      this.cursor = this.timeAt(event.offsetX);
      this.draw();
    };
    canvas.onpointerup = (event) => {
      const ends = [this.dragFrom, this.timeAt(event.offsetX)].sort((a, b) => a - b);
      this.dragFrom = undefined;
      if (this.xOf(ends[1]) - this.xOf(ends[0]) > 4) this.view(...ends);
    };
    canvas.onpointerleave = () => {
      this.cursor = undefined;
      this.draw();
    };
    canvas.ondblclick = () => this.reset();
  }

  get layout() {
    return this.canvas.clientWidth < 640 ? Chart.narrow : Chart.wide;
  }

  get plotWidth() {
    return this.canvas.clientWidth - this.layout.left - Chart.margin.right;
  }

  xOf(time) {
    return this.layout.left + ((time - this.from) / (this.to - this.from)) * this.plotWidth;
  }

  timeAt(x) {
    return this.from + Math.max(0, Math.min(1, (x - this.layout.left) / this.plotWidth)) * (this.to - this.from);
  }

  draw() {
    if (!this.signals) return;
    const { canvas } = this;
    const heights = this.signals.map((signal) => this.layout.nameHeight + (signal.logic ? 24 : 76));
    const bottom = heights.reduce((sum, height) => sum + height, Chart.margin.top);
    canvas.style.height = `${bottom + Chart.margin.bottom}px`;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const pen = canvas.getContext("2d");
    const style = getComputedStyle(canvas);
    this.color = (name) => style.getPropertyValue(`--${name}`);
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = "12px system-ui, sans-serif";
    pen.textBaseline = "middle";

    this.drawAxis(pen, bottom);
    let top = Chart.margin.top;
    this.signals.forEach((signal, index) => {
      this.drawLane(pen, signal, top, heights[index]);
      top += heights[index];
    });
    this.drawMarkers(pen, bottom);
    this.drawCursor(pen, bottom);
    this.range.textContent = this.cursor === undefined
      ? `${formatQuantity(this.from, "s", 7)} to ${formatQuantity(this.to, "s", 7)}`
      : `cursor at ${formatQuantity(this.cursor, "s", 7)}`;
  }

  text(pen, text, x, y, color, align = "left") {
    pen.fillStyle = this.color(color);
    pen.textAlign = align;
    pen.fillText(text, x, y);
  }

  rule(pen, x, y, width, height, color) {
    pen.fillStyle = this.color(color);
    pen.fillRect(Math.round(x), Math.round(y), width, height);
  }

  drawAxis(pen, bottom) {
    const rough = (this.to - this.from) / Math.max(2, this.plotWidth / 110);
    const decade = 10 ** Math.floor(Math.log10(rough));
    const step = decade * [1, 2, 5, 10].find((multiple) => multiple * decade >= rough);
    for (let tick = Math.ceil((this.from - this.origin) / step); tick * step + this.origin <= this.to + step / 1e6; tick++) {
      const x = this.xOf(tick * step + this.origin);
      this.rule(pen, x, Chart.margin.top, 1, bottom - Chart.margin.top, "rule");
      this.text(pen, formatQuantity(tick * step, "s", 7), Math.min(x, this.canvas.clientWidth - 24), bottom + 13, "quiet", "center");
    }
  }

  drawLane(pen, signal, laneTop, laneHeight) {
    const { left, nameHeight } = this.layout;
    const [top, height] = [laneTop + nameHeight, laneHeight - nameHeight];
    const { most, least = most, start, step, unit } = signal;
    const indexOf = (time) => Math.max(0, Math.min(most.length - 1, Math.round((time - start) / step)));
    const first = indexOf(this.from - step);
    const last = indexOf(this.to + step);
    let [low, high] = [0, signal.logic ? 1 : 0];
    for (let index = first; index <= last; index++) [low, high] = [Math.min(low, least[index]), Math.max(high, most[index])];
    const yOf = (value) => top + height - 6 - ((value - low) / (high - low || 1)) * (height - 12);

    const nameY = nameHeight ? laneTop + 10 : top + (signal.logic ? 12 : height / 2 - 8);
    const valuePlace = nameHeight ? [this.canvas.clientWidth - 8, nameY, "trace", "right"] : [8, nameY + 16, "trace"];
    this.rule(pen, 0, laneTop, this.canvas.clientWidth, 1, "rule");
    this.text(pen, signal.name.replace("wave.", ""), 8, nameY, "ink");
    if (!signal.logic) {
      if (high > low) this.text(pen, formatQuantity(high, unit, 3), left - 6, top + 10, "quiet", "right");
      this.text(pen, formatQuantity(low, unit, 3), left - 6, top + height - 8, "quiet", "right");
      if (this.cursor !== undefined) this.text(pen, formatQuantity(most[indexOf(this.cursor)], unit), ...valuePlace);
    }

    // Out along the highest values and back along the lowest: a band, or a line where they are the same.
    pen.save();
    pen.beginPath();
    pen.rect(left, top, this.plotWidth, height);
    pen.clip();
    pen.beginPath();
    for (let index = first; index <= last; index++) pen.lineTo(this.xOf(start + index * step), yOf(most[index]));
    for (let index = last; index >= first; index--) pen.lineTo(this.xOf(start + index * step), yOf(least[index]));
    pen.strokeStyle = pen.fillStyle = this.color(signal.logic ? "logic" : "trace");
    pen.lineJoin = "round";
    pen.stroke();
    pen.fill();
    pen.restore();
  }

  drawMarkers(pen, bottom) {
    let freeFrom = 0;
    for (const marker of this.markers.filter(({ time }) => time >= this.from && time <= this.to)) {
      const x = this.xOf(marker.time);
      const color = marker.bad ? "bad" : "quiet";
      for (let y = Chart.margin.top - 4; y < bottom; y += 6) this.rule(pen, x, y, 1, 3, color);
      const width = pen.measureText(marker.label).width;
      const labelX = Math.min(x, this.canvas.clientWidth - width - 4);
      if (labelX < freeFrom) continue;
      this.text(pen, marker.label, labelX, 10, color);
      freeFrom = labelX + width + 8;
    }
  }

  drawCursor(pen, bottom) {
    if (this.cursor === undefined) return;
    const x = this.xOf(this.cursor);
    this.rule(pen, x, Chart.margin.top, 1, bottom - Chart.margin.top, "ink");
    if (this.dragFrom === undefined) return;
    pen.globalAlpha = 0.15;
    this.rule(pen, x, Chart.margin.top, this.xOf(this.dragFrom) - x, bottom - Chart.margin.top, "trace");
  }
}
