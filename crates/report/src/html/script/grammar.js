// Reads a link or a requirement as `results::plan` does, with the units that it gave the page.
// What cannot be read yields an `error`, which is the key of a message.

const trimmed = (text) => text.replace(/^\p{White_Space}+|\p{White_Space}+$/gu, "");

function grammarOf({ units, metrics, maxLength }) {
  const isTooLong = (text) => new TextEncoder().encode(text).length > maxLength;

  function readValue(text, quantity) {
    const [, digits, rest] = trimmed(text).match(/^([\d.]*)(.*)$/s);
    if (rest.startsWith(",")) return { error: "no_commas" };
    if (!/^(\d+\.?\d*|\.\d+)$/.test(digits)) return { error: "needs_number" };
    const spelling = trimmed(rest).replace(/B(\/[sS]|ps)$/, "byte/s").replace(/bps$/, "bit/s").toLowerCase();
    const [, factor, power] = units[quantity].find(([name]) => name === spelling) ?? [];
    if (factor) return { value: Number(`${digits}e${power}`) * factor };
    const isAmbiguous = quantity === "speed" && /b[/p]s$/.test(spelling);
    return { error: isAmbiguous ? "bits_or_bytes" : `needs_${quantity}` };
  }

  /** `{ text, value }`, in bytes per second. */
  function readLink(typed) {
    const text = trimmed(typed);
    if (isTooLong(text)) return { text, error: "too_long" };
    const { value, error } = readValue(text, "speed");
    if (error) return { text, error };
    return 8 * value >= 1 && 8 * value <= 1e15 ? { text, value } : { text, error: "link_range" };
  }

  /** `{ text, metric, sign, amount, limit }`. A wrong amount leaves the metric and the sign known. */
  function readRequirement(typed) {
    const text = trimmed(typed);
    const parts = text.replaceAll("≥", ">=").replaceAll("≤", "<=").match(/^([^<>]*)([<>]=?)(.*)$/s);
    if (!parts) return { text, error: "needs_comparison" };
    const [, written, sign, amount] = parts;
    const name = trimmed(written).toLowerCase().replace(/[_ ]/g, "-");
    const metric = metrics.find((known) => known.name === name);
    if (!metric) return { text, error: "no_metric" };
    const known = { text, metric, sign, amount: trimmed(amount), isFloor: sign[0] === ">" };
    if (isTooLong(text)) return { ...known, error: "too_long" };
    const { value: limit, error } = readValue(amount, metric.quantity);
    if (metric.quantity === "ratio" && known.isFloor && limit > 1) return { ...known, error: "inverse_ratio" };
    return { ...known, limit, error, isStrict: sign.length === 1 };
  }

  return { readLink, readRequirement };
}
