// Ties the controls to the chart, the pyramid and the tiles.
function addExplorer(box) {
  const part = (name) => box.querySelector(`#${name}`);
  const [chartImage, slider] = [part("chart"), part("year")];
  const files = {};
  let choice, series, lines, chart, writing;

  const say = (text) => (part("said").textContent = text);
  const linkBack = () => document.querySelectorAll(".to-chart").forEach((link) => (link.hash = hashOf(choice)));
  const colourOf = (code) => COLOURS[choice.areas.indexOf(code)];

  function options(select, names, value) {
    select.replaceChildren(...names.map(([key, name]) => new Option(name, key)));
    select.value = value;
    select.disabled = names.length < 2;
  }

  function showControls() {
    part("indicator").value = choice.indicator;
    const sexes = [["both", "Both"], ["female", "Females"], ["male", "Males"]];
    options(part("sex"), sexes.filter(([sex]) => SERIES.has(`${choice.indicator} ${sex}`)), series.sex);
    options(part("pyramid-of"), lines.map(({ area }) => [area.code, fullName(area)]), choice.pyramid);
    part("chosen").replaceChildren();
    for (const { area, colour } of lines) {
      const attributes = { type: "button", "aria-label": `Remove ${fullName(area)}`, style: `border-color: ${colour}` };
      add(part("chosen"), "button", attributes, `${fullName(area)} ×`).addEventListener("click", () => {
        toggle(area.code);
        (part("chosen").lastChild ?? part("search")).focus();
      });
    }
    const sources = new Set(lines.flatMap(({ area }) => pointsOf(area, series).map(({ source }) => source)));
    for (const input of part("others").querySelectorAll("input")) {
      input.checked = !choice.hide.includes(input.value);
      input.parentElement.hidden = !sources.has(input.value);
    }
    part("of-2011").hidden = !lines.some(({ area }) => area.state);
  }

  function show() {
    series = seriesOf(choice);
    lines = choice.areas.map((code) => {
      const area = AREAS.get(code);
      const points = pointsOf(area, series).filter(({ source }) => !choice.hide.includes(source));
      return { area, colour: colourOf(code), course: courseOf(area, series), points };
    });
    showControls();
    const drawn = lines.filter(({ course }) => course.length);
    chart = drawChart(chartImage, drawn, series);
    part("title").textContent = series.label;
    part("unit").textContent = series.unit + (chart.logarithmic ? ", on a logarithmic scale" : "");
    chartImage.setAttribute("aria-label", `Chart: ${series.label}, ${drawn.map(({ area }) => area.name).join(", ")}`);
    const rows = drawn.flatMap(({ area, course, points }) => [...course, ...points].map((each) => fileRow(area, series, each)));
    offer("chart", series.key, rows.length ? [FILE_COLUMNS, ...rows] : []);
    showYear();
  }

  function read(year) {
    chart.mark(year);
    part("reading-year").textContent = lines.length ? `In ${year}` : "Add an area to see it";
    writeReading(part("reading"), lines, series, year);
    writeFlags(part("flags"), lines, year);
  }

  function showYear() {
    const { year } = choice;
    slider.value = part("year-shown").textContent = year;
    read(year);
    const area = AREAS.get(choice.pyramid ?? INDIA);
    const total = courseOf(area, SERIES.get("population both")).find((each) => each.year === year);
    const people = total ? `${inWords(total, PEOPLE)} on 1 July ${year}${total.kind === "forecast" ? ", as forecast" : ""}` : `no figure for ${year}`;
    part("people").textContent = `${fullName(area)}: ${people}`;
    part("pyramid").setAttribute("aria-label", `Age pyramid of ${fullName(area)} in ${year}`);
    offer("pyramid", `ages ${area.name} ${year}`, drawPyramid(part("pyramid"), area, colourOf(area.code) ?? COLOURS[0], year));
    const rows = shadeTiles(part("tiles"), series, year, choice.areas);
    part("tiles-title").textContent = rows.length ? `${series.label} in ${year} (${series.unit})` : `The states have no figures for ${year}`;
    offer("tiles", `${series.key} states ${year}`, rows);
  }

  function offer(name, title, rows) {
    files[name] = () => saveCsv(title.replace(" both", ""), rows);
    box.querySelector(`[data-save=${name}]`).disabled = !rows.length;
  }

  function change(changes, said = "") {
    choice = { ...choice, ...changes };
    choice.sex = seriesOf(choice).sex;
    if (!choice.areas.includes(choice.pyramid)) choice.pyramid = choice.areas.at(-1);
    say(said);
    Object.keys(changes).join() === "year" ? showYear() : show();
    linkBack();
    // Safari refuses an address that changes as fast as a slider moves.
    clearTimeout(writing);
    writing = setTimeout(() => box.offsetParent && history.replaceState(null, "", hashOf(choice)), "year" in changes ? 300 : 0);
  }

  function pick(area) {
    if (choice.areas.includes(area.code)) return change({ pyramid: area.code });
    if (choice.areas.length === COLOURS.length) return say(`The chart holds ${COLOURS.length} areas. Remove one to add ${area.name}.`);
    // Beside India alone, a district would be too small to see.
    const areas = [...(area.state && `${choice.areas}` === INDIA ? [] : choice.areas), area.code];
    if (courseOf(area, series).length) return change({ areas, pyramid: area.code });
    change({ areas, pyramid: area.code, indicator: "population" }, `${series.label} is not estimated for districts, so the chart now shows the population.`);
  }

  function toggle(code) {
    if (choice.areas.includes(code)) change({ areas: choice.areas.filter((other) => other !== code) });
    else pick(AREAS.get(code));
  }

  function follow() {
    if (!choice || isChoice(location.hash)) {
      const asked = choiceIn(location.hash);
      choice = asked.choice;
      say(asked.unknown.length ? `The link asks for what this page lacks: ${asked.unknown.join(", ")}.` : "");
      linkBack();
    }
    show();
  }

  const setYear = (year) => year && change({ year: Math.min(Math.max(year, DATA.years[0]), DATA.years[1]) });

  for (const { indicator, sex, label } of DATA.series) if (sex === "both") part("indicator").add(new Option(label, indicator));
  for (const [source, name] of Object.entries(DATA.sources)) {
    const label = add(part("others"), "label");
    add(label, "input", { type: "checkbox", value: source });
    addMark(add(label, "svg", { viewBox: "-6 -6 12 12", "aria-hidden": true }), source, 0, 0);
    label.append(name);
  }
  [slider.min, slider.max] = DATA.years;
  addTiles(part("tiles"), toggle);
  addSearch(part("search"), part("found"), pick, say);
  for (const [id, key] of [["indicator", "indicator"], ["sex", "sex"], ["pyramid-of", "pyramid"]]) {
    part(id).addEventListener("change", ({ target }) => change({ [key]: target.value }));
  }
  part("others").addEventListener("change", () =>
    change({ hide: [...part("others").querySelectorAll("input:not(:checked)")].map(({ value }) => value) }));
  slider.addEventListener("input", () => setYear(slider.valueAsNumber));
  chartImage.addEventListener("pointermove", ({ clientX }) => read(chart.yearAt(clientX) ?? choice.year));
  chartImage.addEventListener("pointerleave", () => read(choice.year));
  chartImage.addEventListener("pointerup", ({ clientX }) => setYear(chart.yearAt(clientX)));
  chartImage.addEventListener("keydown", (event) => {
    const year = { ArrowLeft: choice.year - 1, ArrowRight: choice.year + 1, Home: DATA.years[0], End: DATA.years[1] }[event.key];
    if (year) event.preventDefault();
    setYear(year);
  });
  for (const button of box.querySelectorAll("[data-save]")) button.addEventListener("click", () => files[button.dataset.save]());
  addEventListener("hashchange", () => {
    follow();
    if (isChoice(location.hash)) scrollTo(0, 0);
  });
  let width = innerWidth; // a phone's height changes as it scrolls, which must not close a menu
  addEventListener("resize", () => width !== (width = innerWidth) && show());
  addEventListener("DOMContentLoaded", linkBack);
  box.hidden = false;
  follow();
}

addExplorer(document.getElementById("explorer"));
