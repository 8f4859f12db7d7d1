// What the reader has chosen, and its place in the address: #indicator=e0&sex=female&areas=00,32&year=2020
const INDIA = DATA.areas[0].code;
const seriesOf = ({ indicator, sex }) => SERIES.get(`${indicator} ${sex}`) ?? SERIES.get(`${indicator} both`);
const isChoice = (hash) => hash === "" || hash.includes("=");

// What a link asks for that the page lacks is listed in `unknown`, and never passed over.
function choiceIn(hash) {
  const asked = new URLSearchParams(isChoice(hash) ? hash.slice(1) : "");
  const unknown = [];
  const taken = (name, otherwise, isKnown) => {
    const values = asked.get(name)?.split(",").filter(Boolean) ?? otherwise;
    unknown.push(...values.filter((value) => !isKnown(value)).map((value) => `${name} “${value}”`));
    return [...new Set(values.filter(isKnown))];
  };
  const [indicator = DATA.indicator] = taken("indicator", [], (name) => SERIES.has(`${name} both`));
  const [sex = "both"] = taken("sex", [], (name) => SERIES.has(`${indicator} ${name}`));
  const [year = DATA.year] = taken("year", [], (text) => /^\d+$/.test(text) && text >= DATA.years[0] && text <= DATA.years[1]);
  const areas = taken("areas", [INDIA], (code) => AREAS.has(code));
  unknown.push(...areas.splice(COLOURS.length).map((code) => `room for ${AREAS.get(code).name}`));
  const [pyramid = areas.at(-1)] = taken("pyramid", [], (code) => areas.includes(code));
  const hide = taken("hide", [], (source) => Object.hasOwn(DATA.sources, source));
  return { choice: { indicator, sex, areas, year: Number(year), pyramid, hide }, unknown };
}

function hashOf({ indicator, sex, areas, year, pyramid, hide }) {
  const parts = [`indicator=${indicator}`, sex !== "both" && `sex=${sex}`, `areas=${areas}`, `year=${year}`];
  parts.push(pyramid !== areas.at(-1) && `pyramid=${pyramid}`, hide.length && `hide=${hide}`);
  return `#${parts.filter(Boolean).join("&")}`;
}
