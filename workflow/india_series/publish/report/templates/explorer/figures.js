// The figures that explorer.py packs into the page, and how they are written out.
const DATA = JSON.parse(document.getElementById("figures").textContent);
const AREAS = new Map(DATA.areas.map((area) => [area.code, area]));
const SERIES = new Map(DATA.series.map((series) => [series.key, series]));
const SEXES = ["male", "female"];

// The reverse of packing.py.
function unpacked(text) {
  const numbers = [];
  let [before, code, weight] = [0, 0, 1];
  for (const letter of text) {
    const digit = DATA.digits.indexOf(letter);
    code += (digit % 32) * weight;
    weight *= 32;
    if (digit >= 32) continue;
    before = code ? before + (code % 2 ? (code - 1) / 2 : -code / 2) : 0;
    numbers.push(code ? before : NaN);
    [code, weight] = [0, 1];
  }
  return numbers;
}

// The numbers of one row of an area's block: one for each of its years.
function rowOf(block, row) {
  block.numbers ??= unpacked(block.packed);
  return block.numbers.slice(row * block.years, (row + 1) * block.years);
}

// An area's years, each with its value, bounds, kind and flags. Empty if it lacks the series.
function courseOf(area, series) {
  const at = DATA.layouts[area.layout].series.indexOf(series.key);
  if (at < 0) return [];
  const [values, lowers, uppers, notes] = [0, 1, 2, 3].map((part) => rowOf(area.figures, 4 * at + part));
  const years = values.map((value, i) => ({
    year: area.figures.first + i,
    value: value / series.scale,
    lower: lowers[i] / series.scale,
    upper: uppers[i] / series.scale,
    ...DATA.layouts[area.layout].notes[notes[i]],
  }));
  return years.filter(({ value }) => !Number.isNaN(value));
}

// Others' figures for an area. `x` places each by its date, where ours are at mid-year.
function pointsOf(area, series) {
  return (area.points[series.key] ?? []).map(([origin, year, value]) => {
    const { source, words, shift } = DATA.origins[origin];
    const places = Math.min(series.places, Math.max(`${value}`.split(".")[1]?.length ?? 0, 1)); // the SRS prints one
    return { source, words, year, value, places, x: year + shift };
  });
}

// People by sex, age group and year.
function agesOf(area) {
  const { ages } = DATA.layouts[area.layout];
  const people = SEXES.map((_, sex) => ages.map((_, age) => rowOf(area.people, sex * ages.length + age)));
  return { ages, people, first: area.people.first, last: area.people.first + area.people.years - 1 };
}

const fullName = (area) => (area.state ? `${area.name}, ${area.state}` : area.name);
const meaningOf = (area, flag) => DATA.layouts[area.layout].flags[flag];
const grouped = (value, places = 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: places, maximumFractionDigits: places });

// Stored figures are cut after one more digit than is shown, so that this rounds them rightly.
const rounded = (value, places) =>
  (Math.sign(value) * Math.floor(Math.abs(value) * 10 ** places + 0.500001)) / 10 ** places + 0;
const forFile = (value, places) => (Number.isNaN(value) ? "" : rounded(value, places).toFixed(places));

// Such as 2.61 (2.50–2.72), or 35.21 million (34.50–36.01). People are given to four figures.
function inWords({ value, lower = NaN, upper = NaN, places: given }, series) {
  const size = Math.max(...[value, lower, upper].filter(Number.isFinite).map(Math.abs), 1);
  const digits = Math.floor(Math.log10(size)) + 1;
  const millions = series.counts && size >= 1e6;
  const places = !series.counts ? (given ?? series.places) : Math.min(4 - digits, 0) + 6 * millions;
  const text = (x) => grouped(rounded(millions ? x / 1e6 : x, places), Math.max(places, 0));
  const range = Number.isNaN(lower) ? "" : ` (${text(lower)}${lower < 0 ? " to " : "–"}${text(upper)})`;
  return `${text(value)}${millions ? " million" : ""}${range}`;
}

// For an axis or a tile, such as 250k or 1.2m.
function briefly(value, digits = 4) {
  const [size, mark] = [[1e6, "m"], [1e3, "k"]].find(([size]) => Math.abs(value) >= size) ?? [1, ""];
  return Number((value / size).toPrecision(digits)).toLocaleString("en-US") + mark;
}

// The columns of the panel's own table, and a row of them.
const FILE_COLUMNS = ["area_code", "area", "year", "indicator", "sex", "value", "lower", "upper", "unit", "kind", "flags", "source", "notes"];

function fileRow(area, series, { year, value, lower = NaN, upper = NaN, kind = "", flags = [], source, words, places }) {
  return [
    ...[area.code, fullName(area), year, series.indicator, series.sex],
    ...[value, lower, upper].map((x) => forFile(x, places ?? series.places)),
    ...[series.unit, kind, flags.join(";"), source ? DATA.sources[source] : "india-series"],
    words ?? flags.map((flag) => meaningOf(area, flag)).join(" "),
  ];
}
