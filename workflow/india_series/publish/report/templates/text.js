// Searching and saving, for both the chart and the tables.
const folded = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

function saveCsv(name, rows) {
  // As in the results' own CSV files, what a spreadsheet would run gets an apostrophe.
  const inert = (text) => (/^[=+\-@]/.test(text) && !/^-[\d.]+$/.test(text) ? `'${text}` : text);
  const quoted = (text) => (/[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const lines = rows.map((row) => row.map((cell) => quoted(inert(`${cell}`))).join(","));
  const text = `\ufeff${lines.join("\n")}\n`; // without the mark, Excel garbles Devanagari
  const link = document.createElement("a");
  link.download = `${name.toLowerCase().match(/[a-z0-9]+/g).join("-")}.csv`;
  link.href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  link.click();
}
