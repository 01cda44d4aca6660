const data = JSON.parse(byId("data").textContent);
const checks = data.run.expectations ?? [];
const isBad = (moment) => moment.kind === "violation" || ["fault", "fault-revised", "warning"].includes(moment.name);
const labelOf = (moment) => (moment.kind === "step" && moment.name !== "end" ? moment.meaning : moment.name);
const markers = data.moments.map((moment) => ({ time: moment.time, label: labelOf(moment), bad: isBad(moment) }));
const failures = checks.filter((check) => !check.passed && check.time_s !== null)
  .map((check) => ({ time: check.time_s, label: "failed check", bad: true }));

const endOf = ([signal]) => signal.start + (signal.most.length - 1) * signal.step;
const closeUpAt = (time) => data.closeUps.find((signals) => time >= signals[0].start - 1e-6 && time <= endOf(signals) + 1e-6);
const allMarkers = [...markers, ...failures].sort((a, b) => a.time - b.time);
const sights = allMarkers.filter((marker) => closeUpAt(marker.time));
const closeUp = new Chart(byId("close-up"), "Waveforms around the chosen moment");

function showSight(index) {
  const { time } = sights[index];
  const signals = closeUpAt(time);
  byId("moment").selectedIndex = index;
  closeUp.show(signals, allMarkers, signals[0].start, endOf(signals), time);
}

function timeCell(time) {
  const text = time === null ? "" : `${(time * 1e3).toFixed(2)} ms`;
  const index = time === null ? -1 : sights.findIndex((sight) => Math.abs(sight.time - time) < 2e-9);
  const onclick = () => {
    showSight(index);
    byId("close-up-section").scrollIntoView();
  };
  return element("td", { className: "figure" }, index < 0 ? text : element("button", { type: "button", className: "link", onclick }, text));
}

const cell = (text, className = "") => element("td", { className }, text);
const fill = (id, items, toCells) => byId(id).append(...items.map((item) => element("tr", {}, ...toCells(item))));

document.title = `${data.name} - ccfl`;
byId("name").textContent = data.name;
byId("title").textContent = data.title;
byId("description").textContent = data.run.description;
byId("status").textContent = data.status;
byId("verdict").textContent = data.verdict;
byId("verdict").classList.add(data.good ? "good" : "bad");
byId("notes").append(...data.run.notes.map((note) => element("li", {}, note)));
byId("checks-section").hidden = checks.length === 0;

fill("checks", checks, (check) => [
  cell(check.passed ? "pass" : "FAIL", check.passed ? "good" : "bad"), cell(check.line ?? ""), cell(check.expected), cell(check.measured), timeCell(check.time_s),
]);
fill("timeline", data.moments, (moment) => [timeCell(moment.time), cell(moment.name, isBad(moment) ? "word bad" : "word"), cell(moment.meaning)]);
fill("measurements", data.measurements, ([name, figure, remark]) => [cell(name), cell(figure, "figure"), cell(remark, "quiet")]);

new Chart(byId("envelope"), "Envelope of the whole run").show(data.envelope, allMarkers, 0, data.duration);
byId("moment").append(...sights.map((sight) => element("option", {}, `${formatQuantity(sight.time, "s", 6)}: ${sight.label}`)));
byId("moment").onchange = (event) => showSight(event.target.selectedIndex);

// The first trouble is what a reader came for; failing that, the strike.
const firstSight = [(sight) => sight.bad, (sight) => sight.label === "lamp-struck"].map((test) => sights.findIndex(test)).find((index) => index >= 0);
showSight(firstSight ?? 0);
