// The chart in words: each area's figure in one year, and what the flags on its years mean.
const KINDS = {
  estimate: "Estimate",
  update: "Update, which no census checks",
  forecast: "Forecast",
};

function writeReading(list, lines, series, year) {
  list.replaceChildren();
  for (const { area, colour, course, points } of lines) {
    const [item, ours] = [add(list, "li", { style: `border-color: ${colour}` }), course.find((each) => each.year === year)];
    add(item, "span", { class: "who" }, `${fullName(area)}: `);
    if (ours) add(item, "b", {}, inWords(ours, series));
    const span = course.length ? `Our figures run from ${course[0].year} to ${course.at(-1).year}` : "Not estimated for a district";
    const others = points.filter((point) => point.year === year).map((point) =>
      `${DATA.sources[point.source]}: ${inWords(point, series)}${point.words && ` (${point.words})`}`);
    for (const line of [ours ? KINDS[ours.kind] : span, ...others]) add(item, "small", {}, line);
  }
}

// Such as 1972-1980, 1991.
function spansOf(years) {
  const starts = years.filter((year) => !years.includes(year - 1));
  const ends = years.filter((year) => !years.includes(year + 1));
  return starts.map((start, i) => (start === ends[i] ? start : `${start}-${ends[i]}`)).join(", ");
}

// Those on the year that is read come first.
function writeFlags(list, lines, year) {
  const notes = new Map();
  for (const { area, course } of lines) {
    for (const flag of new Set(course.flatMap(({ flags }) => flags))) {
      const years = course.filter(({ flags }) => flags.includes(flag)).map((each) => each.year);
      const [meaning, spans] = [meaningOf(area, flag), spansOf(years)];
      const note = notes.get(meaning) ?? { meaning, names: new Map(), now: false };
      note.names.set(spans, [...(note.names.get(spans) ?? []), area.name]);
      note.now ||= years.includes(year);
      notes.set(meaning, note);
    }
  }
  list.replaceChildren();
  for (const { meaning, names, now } of [...notes.values()].sort((a, b) => b.now - a.now)) {
    const item = add(list, "li", now ? { class: "now" } : {});
    add(item, "b", {}, `${[...names].map(([spans, all]) => `${all.join(", ")}, ${spans}`).join("; ")}. `);
    item.append(meaning);
  }
}
