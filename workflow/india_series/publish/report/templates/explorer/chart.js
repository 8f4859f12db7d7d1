// The chosen areas through the years. Each line is { area, colour, course, points }.
function logTicks(low, high) {
  const steps = high / low > 300 ? [1] : [1, 2, 5];
  const all = Array.from({ length: 11 }, (_, power) => steps.map((step) => step * 10 ** power)).flat();
  return all.filter((tick) => tick >= low && tick <= high);
}

// Numbers of people start from zero, unless one area would then flatten another.
function valueAxis(lines, series) {
  const valuesOf = ({ course, points }) =>
    [...course, ...points].flatMap(({ value, lower, upper }) => [value, lower, upper]).filter(Number.isFinite);
  const [all, peaks] = [lines.flatMap(valuesOf), lines.map((line) => Math.max(...valuesOf(line)))];
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const logarithmic = series.counts && low >= 1 && Math.max(...peaks) > 12 * Math.min(...peaks);
  const ticks = logarithmic ? logTicks(low / 1.3, high * 1.3) : roundTicks(series.counts ? Math.min(low, 0) : low, high, 8);
  const scale = logarithmic ? Math.log : Number;
  const [least, most] = (logarithmic ? [low / 1.3, high * 1.3] : [ticks[0], ticks.at(-1)]).map(scale);
  const share = (value) => (scale(value) - least) / (most - least);
  return { ticks, share, logarithmic };
}

function drawLine(svg, { area, colour, course, points }, x, y) {
  const group = add(svg, "g", { color: colour, "data-area": area.code });
  const from = course.findIndex(({ kind }) => kind === "forecast");
  const [past, forecast] = from < 0 ? [course, []] : [course.slice(0, from), course.slice(Math.max(from - 1, 0))];
  for (const [name, years] of Object.entries({ past, forecast })) {
    const along = (part) => years.filter((each) => Number.isFinite(each[part])).map((each) => [x(each.year), y(each[part])]);
    group.prepend(add(group, "polygon", { class: name, points: [...along("lower"), ...along("upper").reverse()].join(" ") }));
    add(group, "polyline", { class: name, points: along("value").join(" ") });
  }
  // Marks for every year lie under the line, and shrink where they would run together.
  const size = Math.min(Math.max((x(1) - x(0)) / 7.5, 0.6), 1);
  for (const { source, x: year, value } of points) {
    const mark = addMark(group, source, x(year), y(value), source === "census" ? 1 : size);
    if (source !== "census") group.insertBefore(mark, group.querySelector("polyline"));
  }
}

// Each name at the end of its line, moved apart from its neighbours.
function nameLines(svg, lines, x, y, bottom) {
  const ends = lines.map((line) => ({ ...line, at: y(line.course.at(-1).value) })).sort((a, b) => a.at - b.at);
  ends.forEach((end, i) => (end.at = Math.max(end.at, i ? ends[i - 1].at + 14 : 0)));
  ends.reverse().forEach((end, i) => (end.at = Math.min(end.at, i ? ends[i - 1].at - 14 : bottom)));
  for (const { area, colour, at } of ends) add(svg, "text", { x, y: at + 4, fill: colour, class: "name" }, area.short);
}

// Returns how to mark a year on it, and how to find the year under the pointer.
function drawChart(svg, lines, series) {
  const [width, height] = cleared(svg);
  if (!lines.length) return { mark() {}, yearAt() {} };
  const named = width > 560;
  const widthOf = ({ area }) => add(svg, "text", { class: "name" }, area.short).getComputedTextLength();
  const room = named ? 10 + Math.ceil(Math.max(...lines.map(widthOf))) : 10;
  svg.replaceChildren();
  const [left, right, top, bottom] = [series.counts ? 52 : 40, width - room, 22, height - 24];
  const years = lines.flatMap(({ course, points }) => [...course, ...points].map(({ year }) => year));
  const [first, last] = [Math.min(...years) - 1, Math.max(...years) + 0.5];
  const axis = valueAxis(lines, series);
  const x = (year) => Number((left + ((right - left) * (year - first)) / (last - first)).toFixed(2));
  const y = (value) => Number((bottom - (bottom - top) * axis.share(value)).toFixed(2));

  const lastOf = (...kinds) => Math.max(...lines.flatMap(({ course }) => course.filter(({ kind }) => kinds.includes(kind)).map(({ year }) => year)));
  const [counted, observed] = [lastOf("estimate"), Math.max(lastOf("estimate", "update"), first)];
  if (lastOf("forecast") > observed) {
    add(svg, "rect", { class: "future", x: x(observed), y: 4, width: right - x(observed), height: bottom - 4 });
    add(svg, "text", { x: right - 2, y: 16, "text-anchor": "end", class: "era" }, "Forecast");
  }
  if (counted > first && counted < observed) {
    add(svg, "path", { class: "divide", d: `M${x(counted)} 4V${bottom}` });
    add(svg, "text", { x: x(counted) - 4, y: 16, "text-anchor": "end", class: "era" }, "Last census");
  }
  for (const tick of axis.ticks) {
    add(svg, "path", { class: tick ? "rule" : "rule zero", d: `M${left} ${y(tick)}H${right}` });
    add(svg, "text", { x: left - 5, y: y(tick) + 4, "text-anchor": "end" }, series.counts ? briefly(tick) : tick.toLocaleString("en-US"));
  }
  for (const year of roundTicks(first, last, (right - left) / 60).filter((year) => year >= first && year <= last)) {
    add(svg, "path", { class: "rule zero", d: `M${x(year)} ${bottom}v4` });
    add(svg, "text", { x: x(year), y: bottom + 18, "text-anchor": "middle" }, year);
  }
  for (const line of lines) drawLine(svg, line, x, y);
  if (named) nameLines(svg, lines, right + 6, y, bottom);
  const cursor = add(svg, "path", { class: "cursor" });
  return {
    logarithmic: axis.logarithmic,
    mark: (year) => cursor.setAttribute("d", year > first && year < last ? `M${x(year)} ${top}V${bottom}` : ""),
    yearAt(clientX) {
      const year = first + ((clientX - svg.getBoundingClientRect().left - left) * (last - first)) / (right - left);
      return Math.min(Math.max(Math.round(year), first + 1), Math.floor(last));
    },
  };
}
