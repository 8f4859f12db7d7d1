// What the chart, the pyramid and the tiles share.
const COLOURS = ["#0072b2", "#c04e00", "#007f5c", "#a8538a", "#946600", "#1b1b1b", "#5a4fcf", "#c2185b"];
const MARKS = {
  srs: "M-2.6 0a2.6 2.6 0 1 0 5.2 0a2.6 2.6 0 1 0-5.2 0",
  undivided: "M-2.6-2.6l5.2 5.2m0-5.2l-5.2 5.2",
  census: "M0-4.4l4.4 4.4-4.4 4.4-4.4-4.4z",
  official: "M-2.4-2.4h4.8v4.8h-4.8z",
  un: "M0-3.8l3.6 6.2h-7.2z",
};

// Text is only ever set as text, since names and links come from users.
function add(parent, tag, attributes = {}, text = "") {
  const node = document.createElementNS(tag === "svg" ? "http://www.w3.org/2000/svg" : parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

function addMark(parent, source, x, y, size = 1) {
  return add(parent, "path", { class: `mark ${source}`, d: MARKS[source], transform: `translate(${x} ${y}) scale(${size.toFixed(2)})` });
}

// Empties a drawing, and makes its units the screen's pixels.
function cleared(svg) {
  const [width, height] = [svg.clientWidth || 600, svg.clientHeight || 340];
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.replaceChildren();
  return [width, height];
}

// Round numbers that take in both ends, in at most about `most` steps.
function roundTicks(low, high, most) {
  const rough = (high - low || Math.abs(high) || 1) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((times) => times * power >= rough);
  const first = Math.floor(low / step);
  const length = Math.max(Math.ceil(high / step) - first + 1, 2);
  return Array.from({ length }, (_, at) => Number(((first + at) * step).toPrecision(10)));
}
