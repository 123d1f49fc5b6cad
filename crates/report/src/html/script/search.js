// Finding a table's lines by the words that a reader types: a name from a chart, a spec, or parts.

/** The runs of letters and digits in `text`, in lower case and without accents. */
const wordsOf = (text) =>
  text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** Returns the test of whether one of `texts`, given by its place, matches `typed`. */
function searchIn(texts) {
  let spaced;
  return (typed) => {
    const words = wordsOf(typed);
    if (!words.length) return (line) => texts[line].includes(typed.trim());
    spaced ??= texts.map((text) => ` ${wordsOf(text).join(" ")} `);
    const patterns = words.map((word, place) => {
      // A word may be part of a longer one, but a number may not: "lz7" and "lz77" differ.
      if (!/^\d/.test(word)) return new RegExp(/\d$/.test(word) ? `${word}(?!\\d)` : word);
      // A number is a whole word, so "4k" is not "64k". After its key, as in "W = 4k" or
      // "level 1", it counts only there.
      const key = words[place - 1];
      const isKeyed = key && new RegExp(` ${key} \\d`);
      return new RegExp(isKeyed && spaced.some((text) => isKeyed.test(text)) ? ` ${key} ${word} ` : ` ${word} `);
    });
    return (line) => patterns.every((pattern) => pattern.test(spaced[line]));
  };
}
