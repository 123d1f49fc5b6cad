// The rules of `results::choice`, under the same names. A browser test holds the two together.

const [VALUE, LOW, HIGH] = [0, 1, 2];

/** A candidate's value of `metric`, or one end of its noise; undefined if it has none. */
const figure = (candidate, metric, part = VALUE) =>
  candidate.figures[metric.index]?.[part] ?? candidate.figures[metric.index]?.[VALUE];

const allows = ({ limit, isFloor, isStrict }, value) =>
  value !== undefined && (value === limit ? !isStrict : value > limit === isFloor);

const meets = (candidate, requirement, part = VALUE) =>
  allows(requirement, figure(candidate, requirement.metric, part));

/** `link` is in bytes per second, or null. */
function choiceOf({ candidates, inputBytes, narrow }, link, requirements) {
  const cost = (one, part = VALUE) => (link ? one.work[part] + one.bytes / link : one.bytes);
  const missedBy = (one) => requirements.filter((requirement) => !meets(one, requirement));
  const byClock = (some) => {
    const timed = some.filter(({ work }) => work);
    const clocks = [...new Set(timed.map(({ clock }) => clock))].sort((a, b) => a - b);
    return clocks.map((clock) => timed.filter((one) => one.clock === clock));
  };
  const rank = (some) =>
    (link ? byClock(some) : [[...some]])
      .filter((ranking) => ranking.length)
      .map((ranking) => ranking.sort((a, b) => cost(a) - cost(b)));
  const leftOutOnlyBy = (isClose) =>
    rank(candidates.filter((one) => missedBy(one).length && missedBy(one).every((it) => isClose(one, it)))).flat();
  const gap = (one, { metric, limit }) => Math.abs(figure(one, metric) - limit);

  const eligible = candidates.filter((one) => !missedBy(one).length);
  const rankings = rank(eligible);
  const best = rankings[0]?.[0];
  const plainSeconds = link && inputBytes / link;

  const firstGains = (ranking) =>
    ranking[0].shrinks && (!link || cost(ranking[0]) < plainSeconds || ranking.some(({ isStore }) => isStore));
  const original = { ratio: 1, "payload-ratio": 1, "compressed-size": inputBytes };
  const allowsTheOriginalSize = requirements.every(
    (one) => !(one.metric.name in original) || allows(one, original[one.metric.name]));

  return {
    candidates, link, requirements, eligible, rankings, best, plainSeconds, cost,
    timedAlike: byClock(eligible)[0] ?? [],
    tie: (a, b) => cost(a, LOW) <= cost(b, HIGH) && cost(b, LOW) <= cost(a, HIGH),
    metWithinNoise: () => requirements.filter((one) => !meets(best, one, LOW) || !meets(best, one, HIGH)),

    /** With the advice not to compress, only `store` can be the pick. */
    isPicked(candidate) {
      return candidate === best && (best.isStore || !this.noGain());
    },

    /** `[reason, candidate]`, or null. */
    noGain() {
      if (firstGains(rankings[0]) || !allowsTheOriginalSize) return null;
      const because = (reason, candidate) => (candidate ? [reason, candidate] : null);
      if (!candidates.some(({ shrinks }) => shrinks)) {
        const codecs = candidates.filter(({ isStore }) => !isStore);
        return because("nothingShrinks", codecs.sort((a, b) => a.bytes - b.bytes)[0]);
      }
      const [unlimited] = rank(candidates);
      if (firstGains(unlimited)) return because("requirements", unlimited[0]);
      return because("link", unlimited.find(({ shrinks }) => shrinks));
    },

    narrowMisses() {
      const most = ({ metric, limit }) => Math.max(narrow.share * limit, metric.quantity === "ratio" ? narrow.ratio : 0);
      return leftOutOnlyBy((one, requirement) => gap(one, requirement) <= most(requirement)).map((candidate) => {
        const [requirement] = missedBy(candidate);
        return { candidate, requirement, gap: gap(candidate, requirement) };
      });
    },

    missedWithinNoise() {
      const isAhead = (one) => (link && one.clock !== best.clock ? one.clock < best.clock : cost(one) < cost(best));
      const missed = leftOutOnlyBy((one, requirement) => meets(one, requirement, LOW) || meets(one, requirement, HIGH));
      return best ? missed.filter(isAhead) : missed;
    },
  };
}

/** The quickest of `candidates` at each link speed, as `{ candidate, from, to }`, slowest first. */
function leaders(candidates) {
  const work = (candidate) => candidate.work[VALUE];
  const leads = [];
  for (const candidate of [...candidates].sort((a, b) => a.bytes - b.bytes || work(a) - work(b))) {
    if (leads.length && work(candidate) >= work(leads.at(-1).candidate)) continue;
    const overtakes = (lead) => (candidate.bytes - lead.candidate.bytes) / (work(lead.candidate) - work(candidate));
    while (leads.length && overtakes(leads.at(-1)) <= leads.at(-1).from) leads.pop();
    const last = leads.at(-1);
    if (last) last.to = overtakes(last);
    leads.push({ candidate, from: last?.to ?? 0, to: Infinity });
  }
  return leads;
}
