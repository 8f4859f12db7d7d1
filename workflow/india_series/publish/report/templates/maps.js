// Read an area's value by pointing, and outline the areas that a search finds.
function addMap(figure) {
  const [found, reading] = [figure.querySelector(".found"), figure.querySelector("output")];
  const table = figure.closest("section").querySelector(".filtered");
  const column = [...table.querySelectorAll("thead th")].findIndex((heading) => textOf(heading) === "Code");
  const shapes = [...figure.querySelectorAll("use[fill]")];
  const codeOf = (shape) => document.querySelector(shape.getAttribute("href")).dataset.code;

  function show(chosen) {
    found.replaceChildren(...chosen.map((shape) => shape.cloneNode()));
    reading.value = chosen.length <= 3 ? chosen.map((shape) => shape.textContent).join("; ") : "";
  }

  function showSearch() {
    const searched = table.querySelector("input").value.trim();
    const rows = searched ? table.querySelectorAll("tbody tr:not([hidden])") : [];
    const codes = new Set([...rows].map((row) => textOf(row.cells[column])));
    show(codes.size ? shapes.filter((shape) => codes.has(codeOf(shape))) : []);
  }

  for (const shape of shapes) shape.addEventListener("pointerenter", () => show([shape]));
  figure.addEventListener("mouseleave", showSearch);
  table.addEventListener("input", showSearch);
}

document.querySelectorAll(".map").forEach(addMap);
