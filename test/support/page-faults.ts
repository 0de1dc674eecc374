// What a reader could take wrongly. Each function runs in the page, so it uses nothing from outside itself.

/** The headline's numbers that no table has to the same digits, in the same direction and against the same strategy. */
export function unbackedNumbers() {
  const spaced = (node) => (node?.textContent ?? "").replace(/\s+/g, " ");
  const NUMBER = /(?<![\w=.:/-])[−-]?(\d+(?:,\d{3})*(?:\.\d+)?%?)(?![\w-])/g;
  const has = (text, number) => [...text.matchAll(NUMBER)].some(([, digits]) => digits === number);
  const directionOf = (text) => (/less|below|^[−-]/.test(text) ? -1 : /more|above|gap|^\+/.test(text) ? 1 : 0);
  const tables = [...document.querySelectorAll("table")].map((table) => {
    const above = table.closest(".table").previousElementSibling;
    const title = above?.matches("h3") ? spaced(above) : "";
    const cells = [...table.querySelectorAll("td")].map((cell) => ({
      text: spaced(cell),
      context: [spaced(cell.parentElement.cells[0]), spaced(table.rows[0].cells[cell.cellIndex]), title].join(" "),
    }));
    return { labels: [title, ...[...table.rows[0].cells].map(spaced)].join(" "), cells };
  });
  const headline = [...document.querySelectorAll(".answer, .answer + ul li")].map(spaced).join(" ");
  // Flags are advice, 95% names the kind of interval, and the benchmark's seeds are a rule.
  const claims = headline.replace(/--[a-z-]+ \S+|95% interval|the seeds 1 to 5/g, "");
  const strategies = [...document.querySelectorAll("#glossary dt")].map(spaced).filter((name) => name !== "the paper");
  return [...claims.matchAll(NUMBER)].flatMap(({ 0: whole, 1: number, index }) => {
    const [, word = "", next] =
      /^\)? (less|more|below|above)\b(?: than)? ?([\w-]+)?/.exec(claims.slice(index + whole.length)) ?? [];
    const isCount = /^[\d,]+$/.test(number);
    const rival = strategies.includes(next) ? next : "";
    const backs = ({ text, context }) =>
      has(text, number) &&
      // A gain has the opposite sign of a difference in cost.
      !(word && context.includes("gain of")) &&
      (isCount || word === "" || (directionOf(text) || directionOf(context)) === directionOf(word)) &&
      `${text} ${context}`.includes(rival);
    return tables.some(({ labels, cells }) => cells.some(backs) || (isCount && has(labels, number))) ? [] : number;
  });
}

/** Those that the headline names as winners, and no chart has. */
export function unchartedWinners() {
  const charted = [...document.querySelectorAll("figure text")].map((text) => text.textContent.split(/[ :]/)[0]);
  const WINNER = /([^\s:]+)\S* (?:is the (?:cheapest|fastest)|leads|saves \S+ a period|is better|ranks 1 )/g;
  const winners = [...document.querySelector(".answer").textContent.matchAll(WINNER)].map(([, name]) => name);
  return winners.filter((name) => !["It", "it", "which", "strategy"].includes(name) && !charted.includes(name));
}

/** Judgements that do not say of whom, and notes that sorting would make false. */
export function unownedJudgements() {
  const texts = (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent);
  return [
    ...texts("td").filter((text) => /^([\d.]+ )?(better|worse|mixed|wins|loses)$/.test(text)),
    ...texts("th").filter((text) => text === "gain"),
    ...texts(".note").filter((text) => /(first|last|next) row|row (above|below)/.test(text)),
  ];
}

/** With everything unfolded, and each table scrolled to its start, its middle and its end. */
export function tableFaults() {
  for (const details of document.querySelectorAll("details")) details.open = true;
  for (const select of document.querySelectorAll("select")) select.value = "All";
  document.body.dispatchEvent(new Event("toggle"));
  const faults = new Set();
  const { scrollWidth, clientWidth } = document.documentElement;
  if (scrollWidth > clientWidth) faults.add("the page scrolls sideways");
  const overlap = (one, other, from, to) => Math.min(one[to], other[to]) - Math.max(one[from], other[from]) > 1;
  const lettersOf = (cell) => {
    const range = document.createRange();
    range.selectNodeContents(cell);
    return range.getBoundingClientRect();
  };
  for (const table of document.querySelectorAll("table")) {
    const frame = table.parentElement;
    const fault = (node, what) => faults.add(`${table.closest("section")?.id}: ${node.textContent} ${what}`);
    const isInside = ({ left, right }, edges) => left >= edges.left - 1 && right <= edges.right + 1;
    const hidden = frame.scrollWidth - frame.clientWidth;
    const hint = frame.previousElementSibling;
    if (hidden > 0 !== hint.getBoundingClientRect().height > 0) fault(hint, "is wrong");
    for (const scroll of new Set([0, Math.round(hidden / 2), hidden])) {
      frame.scrollLeft = scroll;
      frame.dispatchEvent(new Event("scroll"));
      const edges = frame.getBoundingClientRect();
      for (const row of table.rows) {
        const cells = [...row.cells].filter((cell) => cell.textContent !== "");
        const boxes = cells.map((cell) => cell.getBoundingClientRect());
        cells.forEach((cell, at) => {
          const letters = lettersOf(cell);
          if (cell.cellIndex === 0 && !isInside(letters, edges)) fault(cell, "is out of view");
          if (!isInside(letters, boxes[at])) fault(cell, "leaves its cell");
          const isCut = overlap(letters, edges, "left", "right") && !isInside(letters, edges);
          if (isCut && cell.dataset.value && getComputedStyle(cell).opacity === "1")
            fault(cell, "is cut, and looks whole");
          const covers = (box) => overlap(box, boxes[at], "left", "right") && overlap(box, boxes[at], "top", "bottom");
          if (boxes.slice(0, at).some(covers)) fault(cell, "lies on another cell");
        });
      }
    }
    for (const control of hidden > 0 ? table.querySelectorAll("button") : []) {
      control.focus({ focusVisible: true });
      const box = control.getBoundingClientRect();
      const onTop = document.elementFromPoint((box.left + box.right) / 2, (box.top + box.bottom) / 2);
      if (box.width > 0 && (onTop !== control || !isInside(box, frame.getBoundingClientRect())))
        fault(control, "has the focus, and is hidden");
    }
  }
  return [...faults];
}
