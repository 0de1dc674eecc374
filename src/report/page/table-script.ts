// The page's one script, which sorts tables and fits them to the window.

/** Values come first in either direction, and what has none stays last. A third click restores the order. */
const SORT = `
for (const table of document.querySelectorAll("table:not(.fixed)")) {
  const body = table.tBodies[0], rows = [...body.rows], headings = [...table.tHead.rows[0].cells];
  if (rows.length > 1) headings.forEach((heading, at) => {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const order = { null: "ascending", ascending: "descending" }[heading.getAttribute("aria-sort")];
      for (const other of headings) other.removeAttribute("aria-sort");
      if (!order) return body.append(...rows);
      heading.setAttribute("aria-sort", order);
      const sign = order === "ascending" ? 1 : -1;
      body.append(...[...rows].sort((one, other) => {
        const cells = [one.cells[at], other.cells[at]], [a, b] = cells.map((cell) => cell.dataset.value);
        if (a && b) return sign * (a - b);
        if (a || b) return a ? -1 : 1;
        return sign * cells[0].textContent.localeCompare(cells[1].textContent, "en", { numeric: true });
      }));
    });
  });
}
`;

/**
 * A table that is too wide loses some padding. If that is not enough, each row's name gets a line of its own, where
 * it stays in view and covers nothing.
 * A column that an edge cuts is dimmed, so that part of a number is never read as the whole.
 */
const FIT = `
function dimCut(frame) {
  const { left, right } = frame.getBoundingClientRect(), { rows } = frame.firstElementChild;
  const cut = [...rows[0].cells].map((heading) => {
    const box = heading.getBoundingClientRect();
    return !heading.matches(".name") && box.width < right - left && (box.left < left - 4 || box.right > right + 4);
  });
  for (const row of rows) for (const cell of row.cells) cell.classList.toggle("cut", cut[cell.cellIndex]);
}
const frames = [...document.querySelectorAll(".scroll")];
function fit() {
  for (const frame of frames) frame.parentElement.classList.remove("tight", "stacked");
  for (const name of ["tight", "stacked", "scrolls"]) {
    const wide = frames.map((frame) => frame.scrollWidth > frame.clientWidth);
    frames.forEach((frame, at) => frame.parentElement.classList.toggle(name, wide[at]));
  }
  frames.forEach(dimCut);
}
for (const frame of frames) {
  frame.addEventListener("scroll", () => dimCut(frame));
  frame.addEventListener("focusin", ({ target }) => {
    if (target !== frame && target.matches(":focus-visible")) target.parentElement.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
}
for (const event of ["resize", "toggle", "change", "hashchange"]) addEventListener(event, fit, true);
fit();
`;

export const TABLE_SCRIPT = SORT + FIT;
