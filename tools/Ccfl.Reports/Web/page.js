// Helpers for every page. Text always goes in as text, never as markup.

const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function formatQuantity(value, unit, digits = 4) {
  if (unit === "%") return `${Number((100 * value).toPrecision(digits))} %`;
  if (unit === "" || unit === "°" || value === 0) return `${Number(value.toPrecision(digits))} ${unit}`.trim();
  const thousands = Math.max(-4, Math.min(2, Math.floor(Math.log10(Math.abs(value)) / 3 + 1e-9)));
  return `${Number((value / 1000 ** thousands).toPrecision(digits))} ${["p", "n", "µ", "m", "", "k", "M"][thousands + 4]}${unit}`;
}
