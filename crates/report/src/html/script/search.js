// Finding a table's lines by the words that a reader types: a name from a chart, a spec, or parts.

/** The runs of letters and digits in `text`, in lower case and without accents. */
const wordsOf = (text) =>
  text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** Returns the test of whether one of `texts`, given by its place, matches `typed`. */
function searchIn(texts) {
  let spaced;
  const occurs = (pattern) => spaced.some((text) => pattern.test(text));
  return (typed) => {
    const words = wordsOf(typed);
    if (!words.length) return (line) => texts[line].includes(typed.trim());
    spaced ??= texts.map((text) => ` ${wordsOf(text).join(" ")} `);
    const patterns = words.map((word, place) => {
      // A word may be part of a longer one, but a number may not: "lz7" and "lz77" differ.
      if (!/^\d/.test(word)) return new RegExp(/\d$/.test(word) ? `${word}(?!\\d)` : word);
      // After its key, as in "W = 4k" or "level 1", a number counts only there.
      const key = words[place - 1];
      if (key && occurs(new RegExp(` ${key} \\d`))) return new RegExp(` ${key} ${word} `);
      // It is a whole word if it can be, and never part of a longer number: "4k" is not "64k".
      const whole = new RegExp(` ${word} `);
      return occurs(whole) ? whole : new RegExp(`(?<!\\d)${word}(?!\\d)`);
    });
    return (line) => patterns.every((pattern) => pattern.test(spaced[line]));
  };
}
