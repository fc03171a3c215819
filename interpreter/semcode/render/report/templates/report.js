// Sorts a table by the column whose heading is pressed. Each cell carries its rank, worked out exactly
// beforehand, so nothing here reads a number or a date.
for (const table of document.querySelectorAll("table.sortable")) {
  const headings = [...table.tHead.rows[0].cells];
  for (const heading of headings) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const current = heading.getAttribute("aria-sort");
      const falls = current ? current === "ascending" : heading.classList.contains("number");
      const rank = (row) => Number(row.cells[heading.cellIndex].dataset.rank);
      const rows = [...table.tBodies[0].rows].sort((a, b) => (falls ? -1 : 1) * (rank(a) - rank(b)));
      table.tBodies[0].append(...rows);
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", falls ? "descending" : "ascending");
    });
  }
}
