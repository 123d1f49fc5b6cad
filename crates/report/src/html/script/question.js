// What the reader asks: the keys `link` and `require` of the state, which are the flags of `report`.
// A key that the address lacks has the run's own value, and an empty one has none.

function questionOf(data) {
  const grammar = grammarOf(data);
  const texts = (key) => (state.get(key) ?? data.given[key]).map(trimmed).filter(Boolean);
  const isGiven = (key, values) => JSON.stringify(values) === JSON.stringify(data.given[key]);

  return {
    ...grammar,

    /** `{ link, requirements }` as the grammar reads them, errors included. */
    read() {
      const requirements = texts("require").map(grammar.readRequirement);
      requirements.slice(data.maxRequirements).forEach((one) => (one.error ??= "too_many"));
      return { link: texts("link").map(grammar.readLink).at(-1), requirements };
    },

    ask(key, values, options) {
      state.set({ [key]: isGiven(key, values) ? [] : values.length ? values : [""] }, options);
    },

    reset: () => state.set({ link: [], require: [] }),
    isTheRunsOwn: () => ["link", "require"].every((key) => isGiven(key, texts(key))),

    /** The flags that ask the same; null if they cannot, since no flag takes a run's own value away. */
    flags() {
      const keys = ["link", "require"];
      if (keys.some((key) => data.given[key].length && !texts(key).length)) return null;
      const quoted = (text) => (/^[\w./]+$/.test(text) ? text : `'${text}'`);
      return keys.flatMap((key) => texts(key).map((text) => `--${key} ${quoted(text)}`)).join(" ");
    },
  };
}
