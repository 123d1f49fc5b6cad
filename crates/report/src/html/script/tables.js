// Sorts, filters and pages a table. Its keys in the state are `filter.ID`, `pareto.ID` and `sort.ID`.

const LINES_AT_ONCE = 200;
const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });

/** `text` with its sizes in bytes, so that W = 400 sorts before W = 8k, and 512 KiB before 1 MiB. */
function withSizesInBytes(text) {
  const scales = { k: 2 ** 10, K: 2 ** 10, m: 2 ** 20, M: 2 ** 20, G: 2 ** 30 };
  return text.replace(/(\d[\d.,]*)(?:([km])\b| ([KMG])iB)/g, (_, count, short, long) =>
    Math.round(shownNumber(count) * scales[short ?? long]));
}

/** The lines that are laid out, and then those that travel as text. See `html/table.rs`. */
function linesOf(box, columns) {
  const ownText = (cell) => [...cell.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE).map(({ data }) => data).join("");
  const laidOut = [...box.querySelector("tbody").rows].map((row) => {
    const { spec, case: key, optimal } = row.dataset;
    return { cells: [...row.cells].map(ownText), spec, key, isOptimal: optimal !== undefined };
  });
  const rest = (box.querySelector("template")?.content.textContent.split("\n") ?? []).map((line) => {
    const cells = line.split("\t");
    const [spec, key, optimal] = cells.splice(columns);
    return { cells, spec, key, isOptimal: Boolean(optimal) };
  });
  return [...laidOut, ...rest];
}

/** `lines` in the order of a column's cells. Empty cells go last either way. */
function sortedBy(lines, column, isNumeric, sign) {
  const texts = lines.map(({ cells }) => cells[column]);
  let keys;
  if (isNumeric) {
    keys = texts.map(shownNumber);
  } else {
    // Texts repeat, so each distinct one is ranked once.
    const distinct = [...new Set(texts)].map((text) => [text, withSizesInBytes(text)]);
    distinct.sort((a, b) => collator.compare(a[1], b[1]));
    const ranks = new Map(distinct.map(([text], rank) => [text, text ? rank : NaN]));
    keys = texts.map((text) => ranks.get(text));
  }
  const order = (a, b) => isNaN(keys[a]) - isNaN(keys[b]) || sign * (keys[a] - keys[b]) || 0;
  return [...lines.keys()].sort(order).map((place) => lines[place]);
}

function setUpTable(box) {
  const body = box.querySelector("tbody");
  const headings = [...box.querySelectorAll("th")];
  const [search, pareto, status, more] =
    ["[type=search]", "[type=checkbox]", "output", ".more"].map((selector) => box.querySelector(selector));
  const isNumeric = headings.map((heading) => heading.classList.contains("n"));
  const all = linesOf(box, headings.length);
  const matcherFor = searchIn(all.map(({ cells, spec }) =>
    [...cells.filter((_, column) => !isNumeric[column]), spec ?? ""].join(" ")));
  const id = box.id.replace("table-", "") || `_${box.closest("section").id}`;
  const setting = (name) => state.get(`${name}.${id}`)?.at(-1) ?? "";
  const change = (name, value) => state.set({ [`${name}.${id}`]: value ? [value] : [] });
  let found = all;

  const showCount = () => {
    if (more) more.hidden = body.rows.length >= found.length;
    const [shown, matched, total] = [body.rows, found, all].map(({ length }) => format.whole(length));
    if (status) status.value = fill(status.dataset.text, { shown, found: matched, all: total });
  };
  const showMore = (count = LINES_AT_ONCE) => {
    for (const { cells, spec, key } of found.slice(body.rows.length, body.rows.length + count)) {
      const row = body.insertRow();
      if (key) row.dataset.case = key;
      cells.forEach((text, column) => {
        const cell = make(row, "td", { className: headings[column].className });
        if (cell.classList.contains("codec")) nameCodec(cell, text, spec);
        else cell.append(text);
      });
    }
    fadeExcluded(body);
    showCount();
  };

  // A click sorts up, a second down, and a third restores the plan's order.
  headings.forEach((heading, column) => heading.addEventListener("click", () => {
    const [up, down] = [`${column + 1}`, `-${column + 1}`];
    change("sort", setting("sort") === up ? down : setting("sort") === down ? "" : up);
  }));
  search?.addEventListener("input", () => change("filter", search.value));
  pareto?.addEventListener("change", () => change("pareto", pareto.checked ? "only" : ""));
  more?.addEventListener("click", () => {
    showMore();
    if (more.hidden) box.querySelector(".scroll").focus({ preventScroll: true });
  });
  addEventListener("beforeprint", () => showMore(found.length));

  let shownFor = JSON.stringify(["", false, 0]);
  state.watch(() => {
    const [filter, isOptimalOnly] = [search ? setting("filter") : "", Boolean(pareto && setting("pareto"))];
    const sort = headings[Math.abs(setting("sort")) - 1] ? Number(setting("sort")) : 0;
    if (search && search.value !== filter) search.value = filter;
    if (pareto) pareto.checked = isOptimalOnly;
    const key = JSON.stringify([filter, isOptimalOnly, sort]);
    if (key === shownFor) return;
    shownFor = key;
    const column = Math.abs(sort) - 1;
    headings.forEach((heading, place) => (heading.ariaSort = place !== column ? null : sort > 0 ? "ascending" : "descending"));
    const matches = matcherFor(filter);
    found = all.filter((line, place) => (line.isOptimal || !isOptimalOnly) && matches(place));
    if (sort) found = sortedBy(found, column, isNumeric[column], Math.sign(sort));
    body.replaceChildren();
    showMore();
  });
  box.querySelector(".controls")?.removeAttribute("hidden");
  showCount();

  // A second column of names stays in view beside the first, so it must know that one's width.
  const measure = () => box.style.setProperty("--first-width", `${headings[0].getBoundingClientRect().width}px`);
  if (headings[0].classList.contains("name")) new ResizeObserver(measure).observe(headings[0]);
}
