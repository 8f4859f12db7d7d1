// Without this script every row is still shown; it only adds filters and sorting.
function addFilters(box) {
  const rows = [...box.querySelector("tbody").rows];
  const choices = [...box.querySelectorAll("select")];
  const search = box.querySelector("input");
  const texts = rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim()));
  const lines = texts.map((cells) => cells.join(" ").toLowerCase());

  function filter() {
    const words = (search?.value ?? "").toLowerCase().split(/\s+/);
    let shown = 0;
    rows.forEach((row, at) => {
      row.hidden = !(
        choices.every(({ value, dataset }) => !value || texts[at][dataset.column] === value) &&
        words.every((word) => lines[at].includes(word))
      );
      shown += !row.hidden;
    });
    box.querySelector("output").value = `${shown} of ${rows.length} rows`;
  }

  box.querySelector(".controls").hidden = false;
  box.addEventListener("input", filter);
  filter();
}

function addSorting(box) {
  const body = box.querySelector("tbody");
  const headings = [...box.querySelectorAll("thead th")];
  const byName = new Intl.Collator("en", { numeric: true }).compare;
  const byNumber = (a, b) => a.replaceAll(",", "") - b.replaceAll(",", "");

  headings.forEach((heading, column) => {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      const compare = "number" in heading.dataset ? byNumber : byName;
      const keyed = [...body.rows].map((row) => [row.cells[column].textContent.trim(), row]);
      keyed.sort(([a], [b]) => !a - !b || sign * compare(a, b)); // empty cells go last
      body.replaceChildren();
      for (const [, row] of keyed) body.append(row);
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    });
  });
}

document.querySelectorAll(".filtered").forEach(addFilters);
document.querySelectorAll(".sortable").forEach(addSorting);
