// One area's people by age and sex. The scale holds for all its years, so that growth shows.
const PEOPLE = { counts: true, places: 0 };
const ageLabel = (ages, at) => (at === ages.length - 1 ? `${ages[at]}+` : `${ages[at]}-${ages[at + 1] - 1}`);

// Returns the rows of its file. The UN's figures are marked in the years that have them.
function drawPyramid(svg, area, colour, year) {
  const [width, height] = cleared(svg);
  const { ages, people, first, last } = agesOf(area);
  if (year < first || year > last) {
    add(svg, "text", { x: width / 2, y: height / 2, "text-anchor": "middle" }, `Its ages are given for ${first} to ${last}.`);
    return [];
  }
  const [middle, gap, top, bottom] = [width / 2, 21, 20, height - 22];
  const most = Math.max(...people.flat(2), ...Object.values(area.un_ages ?? {}).flat(2));
  const [step, reach] = [(bottom - top) / ages.length, middle - gap - 14];
  const ticks = roundTicks(0, most, reach / 45).filter((tick) => tick <= most);
  const [rows, others] = [[], []];
  SEXES.forEach((sex, at) => {
    const side = at ? 1 : -1;
    const x = (count) => middle + side * (gap + (reach * count) / most);
    add(svg, "text", { x: x(most), y: 13, "text-anchor": at ? "end" : "start", class: "name" }, at ? "Females" : "Males");
    for (const tick of ticks) {
      add(svg, "path", { class: "rule", d: `M${x(tick)} ${top}V${bottom}` });
      add(svg, "text", { x: x(tick), y: bottom + 15, "text-anchor": "middle" }, briefly(tick));
    }
    const group = add(svg, "g", { color: colour, class: sex });
    ages.forEach((_, age) => {
      const [value, y, label] = [people[at][age][year - first], bottom - (age + 1) * step, ageLabel(ages, age)];
      const bar = add(group, "rect", { x: Math.min(x(0), x(value)), y: y + 1, width: Math.abs(x(value) - x(0)), height: step - 2 });
      add(bar, "title", {}, `${at ? "Females" : "Males"} aged ${label}: ${inWords({ value }, PEOPLE)}`);
      if (at) add(svg, "text", { x: middle, y: y + step / 2 + 4, "text-anchor": "middle", class: "age" }, label);
      const row = (count, source) => [area.code, fullName(area), year, sex, ages[age], count, source];
      rows.push(row(value, "india-series"));
      const theirs = area.un_ages?.[year]?.[at][age];
      if (theirs === undefined) return;
      addMark(svg, "un", x(theirs), y + step / 2);
      others.push(row(theirs, DATA.sources.un));
    });
  });
  add(svg, "text", { x: middle, y: 13, "text-anchor": "middle" }, "Age");
  if (others.length) {
    addMark(svg, "un", width - 44, top + 14);
    add(svg, "text", { x: width - 44 + 8, y: top + 18 }, "UN");
  }
  return [["area_code", "area", "year", "sex", "age", "value", "source"], ...rows, ...others];
}
