// Numbers as the report's language writes them, digit for digit as `lang.rs` does.

const { thousands, point } = document.documentElement.dataset;

/** `value` to so many decimals. An exact tie goes to the even digit, where `toFixed` rounds up. */
function fixed(value, decimals) {
  const exact = value.toFixed(100);
  const end = exact.indexOf(".") + 1 + decimals;
  const kept = exact.slice(0, end).replace(/\.$/, "");
  return /^50*$/.test(exact.slice(end)) && kept.at(-1) % 2 === 0 ? kept : value.toFixed(decimals);
}

function localised(digits) {
  const [whole, fraction] = digits.split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, thousands) + (fraction ? point + fraction : "");
}

function threeDigits(value) {
  const magnitude = value ? Math.floor(Math.log10(Number(value.toPrecision(3)))) : 2;
  return fixed(value, Math.min(Math.max(2 - magnitude, 0), 12));
}

const TIME_UNITS = [[1, "s"], [1e-3, "ms"], [1e-6, "µs"], [1e-9, "ns"]];
const SIZE_UNITS = [[2 ** 30, "GiB"], [2 ** 20, "MiB"], [2 ** 10, "KiB"], [1, "B"]];
const BIT_RATE_UNITS = [[1e12, "T"], [1e9, "G"], [1e6, "M"], [1e3, "k"], [1, ""]];

/** The largest of `units` that `value` reaches, or reaches `share` of. */
const unitFor = (value, units, share = 0.9995) =>
  units.find(([scale]) => value >= share * scale) ?? units.at(-1);

const format = {
  whole: (value) => localised(fixed(value, 0)),
  significant: (value) => localised(threeDigits(value)),
  ratio: (value) => (value && value < 0.1 ** 3 / 2 ? format.significant(value) : localised(fixed(value, 3))),
  speed: (value) => `${format.significant(value / 1e6)} MB/s`,
  time(value) {
    const [scale, unit] = unitFor(value, TIME_UNITS);
    return `${format.significant(value / scale)} ${unit}`;
  },
  size(value) {
    const [scale, unit] = unitFor(value, SIZE_UNITS, 1);
    return `${(scale > 1 ? format.significant : format.whole)(value / scale)} ${unit}`;
  },
  link(bytesPerSecond) {
    const [scale, prefix] = unitFor(8 * bytesPerSecond, BIT_RATE_UNITS);
    return `${localised(String(Number(threeDigits((8 * bytesPerSecond) / scale))))} ${prefix}bit/s`;
  },
};

/** A number that the page shows, read back. */
const shownNumber = (text) => parseFloat(text.replaceAll(thousands, "").replace(point, "."));
