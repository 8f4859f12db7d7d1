// Every state in one year. Shades are fifths of the states, since one large state would swamp a scale.
const SHADES = ["#f1f6fb", "#c9dff0", "#8fbedd", "#2f76ad", "#0b4578"];

function addTiles(box, toggle) {
  for (const { code, row, column, letters } of DATA.tiles) {
    const tile = add(box, "button", { type: "button", "data-area": code, style: `grid-area: ${row + 1} / ${column + 1}` });
    add(tile, "span", { class: "letters" }, letters);
    add(tile, "span", { class: "name" }, AREAS.get(code).short);
    add(tile, "b");
    tile.addEventListener("click", () => toggle(code));
  }
}

// Returns the rows of its file.
function shadeTiles(box, series, year, chosen) {
  const tiles = [...box.children].map((tile) => {
    const area = AREAS.get(tile.dataset.area);
    return { tile, area, figure: courseOf(area, series).find((each) => each.year === year) };
  });
  const known = tiles.filter(({ figure }) => figure);
  const shown = ({ value }) => rounded(value, series.places);
  for (const { tile, area, figure } of tiles) {
    const below = figure ? known.filter((other) => shown(other.figure) < shown(figure)).length : 0;
    const shade = Math.floor((SHADES.length * below) / (known.length || 1));
    tile.style.background = figure ? SHADES[shade] : "";
    tile.classList.toggle("dark", shade > 2);
    tile.lastChild.textContent = !figure ? "–" : series.counts ? briefly(figure.value, 3) : grouped(shown(figure), series.places);
    const notes = figure?.flags.map((flag) => ` ${meaningOf(area, flag)}`).join("") ?? "";
    tile.title = `${area.name}: ${figure ? inWords(figure, series) : "no figure"}.${notes}`;
    tile.setAttribute("aria-label", tile.title);
    tile.setAttribute("aria-pressed", chosen.includes(area.code));
  }
  return known.length ? [FILE_COLUMNS, ...known.map(({ area, figure }) => fileRow(area, series, figure))] : [];
}
