// Without the scripts every row is still shown. These add filters, sorting and saving.
const isText = (cell) => cell.classList.contains("text");
const textOf = (cell) => cell.textContent.trim();
const valueOf = (cell) => (isText(cell) ? textOf(cell) : (cell.firstChild?.data ?? "").trim());

function addFilters(box) {
  const rows = [...box.querySelector("tbody").rows];
  const choices = [...box.querySelectorAll("select")];
  const search = box.querySelector("input");
  const texts = rows.map((row) => [...row.cells].map(textOf));
  const lines = rows.map((row) => folded([...row.cells].filter(isText).map(textOf).join(" ")));

  function filter() {
    const words = folded(search?.value ?? "").split(/\s+/);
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
      const compare = isText(heading) ? byName : byNumber;
      const keyed = [...body.rows].map((row) => [valueOf(row.cells[column]), row]);
      keyed.sort(([a], [b]) => !a - !b || sign * compare(a, b)); // empty cells go last
      body.replaceChildren();
      for (const [, row] of keyed) body.append(row);
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    });
  });
}

const notesOf = (table) => [table.parentElement.nextElementSibling].find((next) => next?.matches(".meanings"));

// The rows in view. An interval becomes two more columns, a star a third, and a note its words.
function rowsOf(table) {
  const rows = [...table.tBodies[0].rows].filter((row) => !row.hidden);
  const part = (cell, name) => cell.querySelector(name)?.textContent ?? "";
  const plain = (text) => (/^-?[\d,.]+$/.test(text) ? text.replaceAll(",", "") : text);
  const terms = [...(notesOf(table)?.querySelectorAll("dt") ?? [])];
  const notes = new Map(terms.map((term) => [textOf(term), textOf(term.nextElementSibling)]));
  const wordsIn = (cell) =>
    cell.matches(".flags") ? textOf(cell).split(" ").map((letter) => notes.get(letter)).join(" ") : textOf(cell);
  const columns = [...table.tHead.rows[0].cells].flatMap((heading, at) => {
    const name = textOf(heading);
    const cells = rows.map((row) => row.cells[at]);
    const bound = (side) => cells.map((x) => plain(part(x, ".range").split(/–| to /)[side] ?? ""));
    const own = [[name, ...cells.map((x) => (isText(x) ? wordsIn(x) : plain(valueOf(x))))]];
    if (cells.some((x) => part(x, ".range"))) {
      own.push([`${name}, lower`, ...bound(0)], [`${name}, upper`, ...bound(1)]);
    }
    if (cells.some((x) => part(x, ".star"))) {
      own.push([`${name}, basis`, ...cells.map((x) => (part(x, ".star") ? "printed" : "primary"))]);
    }
    return own;
  });
  return columns[0].map((_, row) => columns.map((x) => x[row]));
}

function addSaving(table) {
  const button = document.createElement("button");
  button.className = "save";
  button.textContent = "Save this table as CSV";
  button.addEventListener("click", () => saveCsv(table.parentElement.getAttribute("aria-label"), rowsOf(table)));
  (notesOf(table) ?? table.parentElement).after(button);
}

document.querySelectorAll(".filtered").forEach(addFilters);
document.querySelectorAll(".sortable").forEach(addSorting);
document.querySelectorAll(".scroll > table").forEach(addSaving);
