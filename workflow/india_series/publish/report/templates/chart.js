// One state against India. A figure is the text of its value, lower bound and upper bound.
function addExplorer(box) {
  const { series, areas } = JSON.parse(document.getElementById("series-by-state").textContent);
  const [areaChoice, seriesChoice] = box.querySelectorAll("select");
  const [chart, reading] = [box.querySelector("svg"), box.querySelector("#reading")];
  const INDIA = "00";
  let view, place, chosen = Infinity;

  const grouped = (text) => text.replace(/\d+/, (whole) => Number(whole).toLocaleString("en-US"));
  const range = ([, low, high]) => grouped(low) + (low < 0 ? " to " : "–") + grouped(high);

  function add(parent, tag, attributes = {}, text = "") {
    const node = document.createElementNS(parent.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.textContent = text;
    return parent.appendChild(node);
  }

  function choose() {
    const [state, key] = [areas[areaChoice.value], seriesChoice.value];
    const starts = Object.keys(state.series[key]).map(Number);
    const line = (area, kind) => ({
      kind,
      name: area.name,
      figures: starts.map((start) => area.series[key][start].split(" ")),
    });
    // India's number of births would flatten any state's.
    const lines = [line(state, "state"), ...(series[key].counts ? [] : [line(areas[INDIA], "india")])];
    const title = `${series[key].label} (${series[key].unit}), ${state.name}`;
    view = { starts, lines, title, flags: starts.map((start) => state.flags[start]) };
    box.querySelector("h4").textContent = title;
    chart.setAttribute("aria-label", `Chart: ${title}`);
    tabulate();
    draw();
  }

  function tabulate() {
    const table = box.querySelector("table");
    table.parentElement.setAttribute("aria-label", view.title);
    table.tHead.replaceChildren();
    table.tBodies[0].replaceChildren();
    const head = add(table.tHead, "tr");
    for (const name of ["From", "To"]) add(head, "th", { scope: "col", class: "text" }, name);
    for (const { name } of view.lines) add(head, "th", { scope: "col" }, name);
    add(head, "th", { scope: "col", class: "text" }, "Flags");
    view.starts.forEach((start, at) => {
      const row = add(table.tBodies[0], "tr");
      for (const year of [start, start + 5]) add(row, "td", { class: "text" }, year);
      for (const { figures } of view.lines) {
        const cell = add(row, "td", {}, `${grouped(figures[at][0])} `);
        add(cell, "small", { class: "range" }, range(figures[at]));
      }
      add(row, "td", { class: "text flags" }, view.flags[at]);
    });
  }

  function roundTicks(low, high) {
    const rough = (high - low || 1) / 6;
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find((times) => times * power >= rough);
    const first = Math.floor(low / step);
    const length = Math.max(Math.ceil(high / step) - first + 1, 2);
    return Array.from({ length }, (_, at) => Number(((first + at) * step).toPrecision(10)));
  }

  function draw() {
    const { starts, lines, flags } = view;
    const all = lines.flatMap(({ figures }) => figures.flat().map(Number));
    const ticks = roundTicks(Math.min(...all), Math.max(...all));
    const [width, height] = [chart.clientWidth || 600, 320];
    const [left, right, top, bottom] = [52, width - 18, 34, height - 26];
    const [first, last] = [starts[0], starts.at(-1) + 5];
    const x = (year) => left + ((right - left) * (year - first)) / (last - first);
    const y = (value) => bottom - ((bottom - top) * (value - ticks[0])) / (ticks.at(-1) - ticks[0]);
    chart.setAttribute("viewBox", `0 0 ${width} ${height}`);
    chart.replaceChildren();
    for (const tick of ticks) {
      add(chart, "path", { class: "rule", d: `M${left} ${y(tick)}H${right}` });
      add(chart, "text", { x: left - 6, y: y(tick) + 4, "text-anchor": "end" }, grouped(`${tick}`));
    }
    for (let year = first; year <= last; year += 10) {
      add(chart, "text", { x: x(year), y: bottom + 18, "text-anchor": "middle" }, year);
    }
    const cursor = add(chart, "path", { class: "cursor" });
    [...lines].reverse().forEach(({ kind, name, figures }, order) => {
      const group = add(chart, "g", { class: kind });
      const points = (part) => figures.map((each, at) => [x(starts[at] + 2.5), y(each[part])]);
      add(group, "polygon", { points: [...points(1), ...points(2).reverse()].join(" ") });
      add(group, "polyline", { points: points(0).join(" ") });
      add(group, "polyline", { points: `${left + 80 * order},14 ${left + 80 * order + 22},14` });
      add(group, "text", { x: left + 80 * order + 28, y: 18 }, name);
      if (kind === "state") {
        points(0).forEach(([cx, cy], at) => add(group, "circle", { cx, cy, r: 4, class: flags[at] && "open" }));
      }
    });
    place = { x, cursor, top, bottom, width };
    read(chosen);
  }

  function read(wanted) {
    const { starts, lines, flags } = view;
    chosen = Math.min(Math.max(wanted, 0), starts.length - 1);
    const start = starts[chosen];
    place.cursor.setAttribute("d", `M${place.x(start + 2.5)} ${place.top}V${place.bottom}`);
    const values = lines.map(({ name, figures }) => `${name} ${grouped(figures[chosen][0])} (${range(figures[chosen])})`);
    const text = `${start}-${start + 5}: ${values.join("; ")}${flags[chosen] && `. Flags: ${flags[chosen]}`}`;
    if (reading.textContent !== text) reading.textContent = text;
  }

  function point({ clientX }) {
    const frame = chart.getBoundingClientRect();
    const across = ((clientX - frame.left) * place.width) / frame.width;
    read(view.starts.findLastIndex((start) => place.x(start) <= across));
  }

  const states = Object.entries(areas).filter(([code]) => code !== INDIA);
  states.sort(([, a], [, b]) => a.name.localeCompare(b.name, "en"));
  for (const [code, { name }] of states) areaChoice.add(new Option(name, code));
  for (const [key, { label }] of Object.entries(series)) seriesChoice.add(new Option(label, key));
  areaChoice.value = box.dataset.first;
  box.addEventListener("input", choose);
  chart.addEventListener("pointermove", point);
  chart.addEventListener("pointerdown", point);
  chart.addEventListener("keydown", (event) => {
    const wanted = { ArrowLeft: chosen - 1, ArrowRight: chosen + 1, Home: 0, End: Infinity }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    read(wanted);
  });
  box.hidden = false;
  choose();
  addEventListener("resize", draw);
}

document.querySelectorAll("#explorer").forEach(addExplorer);
