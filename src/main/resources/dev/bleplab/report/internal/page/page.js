// Sorts the ranking by any column. A row without that figure stays last either way.
for (const table of document.querySelectorAll("table.ranking")) {
  const headings = [...table.tHead.rows[0].cells];
  // A table that starts with names, and not with a rank, is not in their order.
  if (!headings[0].classList.contains("text")) headings[0].setAttribute("aria-sort", "ascending");
  headings.forEach((heading, column) => {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach(other => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const compare = (a, b) => {
        if (heading.classList.contains("text")) {
          return sign * a.name.localeCompare(b.name, "en", { numeric: true });
        }
        return isNaN(a.order) - isNaN(b.order) || sign * (a.order - b.order) || 0;
      };
      const keyed = [...table.tBodies[0].rows].map(row => {
        const cell = row.cells[column];
        const text = [...(cell.querySelector("a") ?? cell).childNodes].find(node => node.nodeType === Node.TEXT_NODE);
        return { row, order: Number(cell.dataset.order), name: text ? text.data : "" };
      });
      table.tBodies[0].append(...keyed.sort(compare).map(item => item.row));
    });
  });
}

// Two players at once would add up, and hide each other.
document.addEventListener("play", event => {
  for (const player of document.querySelectorAll("audio")) {
    if (player !== event.target) player.pause();
  }
}, true);

// On a narrow screen the contents are a menu, which would go on covering the section it led to.
const menu = document.querySelector("nav details");
menu.addEventListener("click", event => {
  if (event.target.closest("a")) menu.open = false;
});
