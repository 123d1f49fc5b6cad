// The chart of the best codec at each link speed, as `figures/by_link.rs` makes it. The link moves
// its marker and the limits change its bars, so the page draws it anew for each question.

/** How far from the speed `start`, in steps of `factor`, `candidate` stays within noise of the best. */
function lastTie(candidate, leads, start, factor, [slowest, fastest]) {
  const time = (one, part, speed) => one.work[part] + one.bytes / speed;
  const ties = (speed) => {
    const best = leads.find(({ to }) => speed < to)?.candidate;
    return best && speed >= slowest && speed <= fastest && time(candidate, LOW, speed) <= time(best, HIGH, speed);
  };
  let speed = start;
  while (ties(speed * factor)) speed *= factor;
  return speed;
}

/** Fills `holder` with the chart for `choice`, which is null while the question cannot be read. */
function drawLinkChart(holder, choice, { say, listed }) {
  const NOISE_STEP = 1.02;
  holder.replaceChildren();
  const chart = make(holder, "div", { className: "by-link" });
  if (!choice?.timedAlike.length) {
    make(chart, "p", { textContent: say("nothing_to_draw") });
    return;
  }
  const { link, requirements, timedAlike } = choice;
  const asked = link ? Math.log10(8 * link) : 5;
  const [first, last] = [Math.min(5, Math.floor(asked)), Math.max(11, Math.ceil(asked))];
  const ends = [10 ** first / 8, 10 ** last / 8];
  const share = (speed) => (100 * (Math.log10(8 * speed) - first)) / (last - first);
  const place = (element, from, to = from) =>
    Object.assign(element.style, { left: `${share(from)}%`, right: `${100 - share(to)}%` });

  const key = make(chart, "p", { className: "key" });
  make(key, "span", { className: "solid", textContent: say("solid") });
  make(key, "span", { className: "pale", textContent: say("pale") });
  if (link) make(key, "span", { className: "line", textContent: format.link(link) });

  const plot = make(chart, "div", { className: "plot" });
  for (let power = first; power <= last; power++) {
    const tick = make(plot, "div", { className: "tick" });
    make(tick, "span", { textContent: format.link(10 ** power / 8).replace(/ |bit\/s/g, "") });
    place(tick, 10 ** power / 8);
  }
  const leads = leaders(timedAlike).filter(({ from, to }) => to > ends[0] && from < ends[1]);
  for (const { candidate, from, to } of leads) {
    const key = from > 0 ? (to < Infinity ? "between" : "above") : to < Infinity ? "below" : "always";
    const speeds = say(key, { from: format.link(from), to: to < Infinity && format.link(to) });
    const lead = make(plot, "div", { className: link && choice.isPicked(candidate) ? "lead chosen" : "lead" });
    const caption = make(lead, "p");
    make(caption, "b", { textContent: candidate.label });
    caption.append(" ");
    make(caption, "span", { textContent: speeds });
    const [start, end] = [Math.max(from, ends[0]), Math.min(to, ends[1])];
    const reach = (speed, factor) => lastTie(candidate, leads, speed, factor, ends);
    place(make(lead, "div", { className: "pale" }), reach(start, 1 / NOISE_STEP), reach(end, NOISE_STEP));
    const bar = make(lead, "div", { className: "solid point" });
    bar.dataset.name = `${candidate.label}: ${speeds}`;
    place(bar, start, end);
  }
  if (link) place(make(plot, "div", { className: "marker" }), link);

  make(chart, "p", { className: "axis", textContent: say("axis") });
  const notes = [say("method", { all: format.whole(timedAlike.length) })];
  if (requirements.length) notes.push(say("required", { requirements: listed(requirements) }));
  make(chart, "p", { className: "small-print", textContent: notes.join(" ") });
}
