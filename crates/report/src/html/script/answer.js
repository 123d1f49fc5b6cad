// Works the answer out again whenever the question changes, and brings the page in line with it.

/** The cases that miss the reader's limits, which tables and charts fade. */
const excludedCases = new Set();

const fadeExcluded = (root) =>
  root.querySelectorAll("[data-case]").forEach((element) =>
    element.classList.toggle("excluded", excludedCases.has(element.dataset.case)));

function showRanking(table, choice, { say, shown }) {
  const SHOWN = 5;
  const ranking = choice?.rankings[0] ?? [];
  table.replaceChildren();
  table.parentNode.hidden = !ranking.length;
  if (!ranking.length) return;
  const headings = ["codec", ...(choice.link ? ["link_time"] : []), "ratio", "encode", "decode"];
  const head = table.createTHead().insertRow();
  headings.forEach((key, column) => make(head, "th", { textContent: say(key), scope: "col", className: column ? "n" : "name" }));
  const body = table.createTBody();
  for (const candidate of ranking.slice(0, SHOWN)) {
    const row = body.insertRow();
    row.classList.toggle("chosen", choice.isPicked(candidate));
    nameCodec(make(row, "td", { className: "name" }), candidate.label, candidate.spec);
    const figures = ["ratio", "encode-speed", "decode-speed"].map((name) => shown(candidate, name) || "–");
    if (choice.link) figures.unshift(format.time(choice.cost(candidate)));
    figures.forEach((textContent) => make(row, "td", { textContent, className: "n" }));
  }
}

function setUpAnswer(box) {
  const data = JSON.parse(box.dataset.choice);
  data.metrics.forEach((metric, index) => (metric.index = index));
  const [question, wording] = [questionOf(data), wordingOf(data)];
  const { say } = wording;
  const [pick, reasons] = [".pick", ".reasons"].map((selector) => box.parentNode.querySelector(selector));

  const controls = controlsOf(make(box, "div", { className: "limits" }), data, question, wording);
  const table = make(make(box, "div", { className: "ranking", tabIndex: 0 }), "table");
  const footer = make(box, "p", { className: "same quiet" });
  const command = make(footer, "code");
  const reset = make(footer, "button", { type: "button", textContent: say("reset") });
  const faded = make(box, "p", { className: "quiet", textContent: say("faded") });
  const chart = document.querySelector(".follows-question");
  const chartFiles = chart && make(chart.querySelector(".save"), "span", { textContent: say("saved_as_run") });

  // The answer's room only grows, so that a shorter answer does not pull a slider from under the finger.
  let [room, width] = [0, innerWidth];
  const keepRoom = () => {
    reasons.style.minHeight = "";
    room = Math.max(room, pick.offsetHeight + reasons.offsetHeight);
    reasons.style.minHeight = `${room - pick.offsetHeight}px`;
  };
  addEventListener("resize", () => {
    if (innerWidth === width) return;
    [room, width] = [0, innerWidth];
    keepRoom();
  });

  let shownFor;
  const show = ({ isRestored }) => {
    const asked = question.read();
    const key = JSON.stringify([state.get("link"), state.get("require")]);
    if (key === shownFor) return;
    shownFor = key;
    if (isRestored) controls.build(asked);
    const isReadable = ![asked.link, ...asked.requirements].some((one) => one?.error);
    const choice = isReadable ? choiceOf(data, asked.link?.value ?? null, asked.requirements) : null;
    const wrong = controls.show(asked, choice?.narrowMisses() ?? []);
    const [first, ...rest] = choice ? wording.answer(choice) : [say("unreadable", { control: wrong })];
    pick.textContent = first;
    reasons.textContent = rest.join(" ");
    box.parentNode.classList.toggle("unanswered", !choice?.best);
    keepRoom();
    showRanking(table, choice, wording);

    const flags = choice && question.flags();
    command.textContent = flags ? `experiments report DIR ${flags}` : "";
    reset.hidden = question.isTheRunsOwn();
    const eligible = new Set(choice?.eligible ?? data.candidates);
    excludedCases.clear();
    data.candidates.filter((one) => !eligible.has(one)).forEach((one) => excludedCases.add(one.case));
    faded.hidden = !excludedCases.size;
    fadeExcluded(document);
    if (!chart) return;
    const holder = chart.querySelector(".chart");
    drawLinkChart(holder, choice, wording);
    preparePoints(holder);
    chartFiles.hidden = question.isTheRunsOwn();
  };
  reset.addEventListener("click", () => {
    controls.build({
      link: data.given.link.map(question.readLink)[0],
      requirements: data.given.require.map(question.readRequirement),
    });
    question.reset();
    box.querySelector("input[type=range]").focus();
  });
  box.hidden = false;
  state.watch(show);
}
