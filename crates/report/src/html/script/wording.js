// The answer in words: the sentences of `answer/wording.rs`, in the same order.

function wordingOf({ sentences, metrics, maxNamed }) {
  const say = (key, values) => fill(sentences[key], values);
  const listed = (requirements) => requirements.map(({ text }) => text).join(", ");
  const quantity = (metric, value) =>
    metric.quantity === "cycles" ? say("cycles", { value: format.significant(value) }) : format[metric.quantity](value);

  /** A candidate's value of the metric with this name, with its unit; empty if it has none. */
  function shown(candidate, name) {
    const metric = metrics.find((known) => known.name === name);
    const value = figure(candidate, metric);
    return value === undefined ? "" : quantity(metric, value);
  }

  /** The values for a sentence about `candidate`. */
  const about = ({ link, cost, plainSeconds }, candidate) => ({
    codec: candidate.name,
    ratio: shown(candidate, "ratio"),
    ...(link && { link: format.link(link), time: format.time(cost(candidate)), plain: format.time(plainSeconds) }),
  });

  function explain({ candidates, eligible, requirements }) {
    if (eligible.length) return say("untimed");
    const unmet = requirements.find((one) => !candidates.some((candidate) => meets(candidate, one)));
    if (!unmet) return say("conflict", { requirements: listed(requirements) });
    const value = (candidate) => figure(candidate, unmet.metric);
    const measured = candidates.filter((candidate) => value(candidate) !== undefined);
    const [nearest] = measured.sort((a, b) => (unmet.isFloor ? -1 : 1) * (value(a) - value(b)));
    if (!nearest) return say("unmeasured", { requirement: unmet.text });
    return say("unmet", { requirement: unmet.text, codec: nearest.name, value: quantity(unmet.metric, value(nearest)) });
  }

  function pick(choice) {
    const { link, requirements, rankings: [[best, second]] } = choice;
    const by = link ? "by_link" : "by_size";
    const [encode, decode] = ["encode-speed", "decode-speed"].map((name) => shown(best, name));
    return [
      say(`${requirements.length ? "qualified" : "pick"}_${by}`, about(choice, best)),
      !link && encode && decode && say("speeds", { encode, decode }),
      second && say(`${choice.tie(best, second) ? "tie" : "second"}_${by}`, about(choice, second)),
      link && choice.cost(best) >= choice.plainSeconds && say("no_gain"),
    ];
  }

  function againstCompressing(choice, [reason, other]) {
    const both = (...keys) => keys.map((key) => say(key, about(choice, other)));
    if (reason === "nothingShrinks") return both("nothing_shrinks", "nearest_to_shrinking");
    if (!choice.link) return both("limits_leave_no_size", "unlimited_by_size");
    if (reason === "requirements") return both("limits_leave_no_time", "unlimited_by_link");
    return both("link_too_fast", choice.cost(other, LOW) < choice.plainSeconds ? "quickest_ties" : "quickest");
  }

  function caveats(choice) {
    const { best, requirements } = choice;
    const close = choice.metWithinNoise();
    const stack = requirements.map(({ metric }) => best.largeStacks[metric.name]).find(Boolean);
    return [
      close.length && say("barely", { requirements: listed(close) }),
      stack && say("stack", { size: format.size(stack) }),
      best.dictionary !== null && say("dictionary", { size: format.size(best.dictionary) }),
    ];
  }

  function narrowMiss({ candidate, requirement: { metric, text }, gap }) {
    const written = metric.quantity === "ratio" ? format.significant(gap)
      : quantity(metric, metric.quantity === "size" ? Math.ceil(gap) : gap);
    return say(gap ? "narrow_miss" : "at_the_limit", { codec: candidate.name, requirement: text, gap: written });
  }

  function nearMisses(choice) {
    const missed = choice.missedWithinNoise().map(({ name }) => name);
    const [named, rest] = [missed.slice(0, maxNamed.withinNoise).join(", "), missed.length - maxNamed.withinNoise];
    const codecs = rest > 0 ? say("and_more", { named, rest: format.whole(rest) }) : named;
    return [
      ...choice.narrowMisses().slice(0, maxNamed.narrow).map(narrowMiss),
      missed.length && say("missed_within_noise", { codecs }),
    ];
  }

  function answer(choice) {
    const { best, link, requirements, rankings } = choice;
    if (!best) return [explain(choice), ...nearMisses(choice)].filter(Boolean);
    const noGain = choice.noGain();
    const [met, all] = [choice.eligible, choice.candidates].map(({ length }) => format.whole(length));
    const apart = rankings.slice(1).flat().length;
    return [
      ...(noGain ? againstCompressing(choice, noGain) : pick(choice)),
      requirements.length && say("eligible", { requirements: listed(requirements), met, all }),
      ...nearMisses(choice),
      ...(noGain ? [] : caveats(choice)),
      apart && say("apart", { apart: format.whole(apart) }),
      link && best.isRough && noGain?.[0] !== "nothingShrinks" && say("rough"),
    ].filter(Boolean);
  }

  return { say, listed, quantity, shown, narrowMiss, answer };
}
