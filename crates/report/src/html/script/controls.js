// The fields and sliders for the link and the limits.

const SLIDER_STEPS = 100;
const SIGNS = { ">=": "≥", "<=": "≤" };

/** A value as the command line takes it, rounded for a slider. */
function typable(value, quantity) {
  const rounded = (number, digits = 2) =>
    number.toLocaleString("en", { maximumSignificantDigits: digits, useGrouping: false });
  const withUnit = (number, units) => {
    const [scale, unit] = unitFor(number, units);
    return rounded(number / scale) + unit;
  };
  switch (quantity) {
    case "link": return `${withUnit(8 * value, BIT_RATE_UNITS)}bit`;
    case "speed": return `${rounded(value / 1e6)}MB/s`;
    case "time": return withUnit(value, TIME_UNITS);
    case "size": return withUnit(value, SIZE_UNITS);
    default: return rounded(value, 3);
  }
}

/**
 * A labelled field with a line for a message. With a `range` it also has a slider, which runs from
 * `least` to `most` on a logarithmic scale, and empties the field at its end `offAt`.
 */
function addControl(form, { name, label, placeholder, range, onChange }) {
  const id = `control-${form.childElementCount}`;
  const box = make(form, "div", { className: range ? "control" : "control written" });
  make(box, "label", { textContent: label, htmlFor: id });
  const field = make(box, "input", { type: "text", id, name, placeholder, autocomplete: "off", spellcheck: false });
  const slider = range && make(box, "input", { type: "range", max: SLIDER_STEPS, ariaLabel: label, autocomplete: "off" });
  const message = make(box, "p", { id: `${id}-message`, className: "message" });
  field.setAttribute("autocapitalize", "off");
  field.setAttribute("aria-describedby", message.id);
  field.addEventListener("input", () => onChange());

  // The text that the slider last wrote. It is rounded, and must not pull the slider back.
  let slid = null;
  const slide = (isPassing) => {
    const { least, most, offAt, quantity } = range;
    const step = slider.valueAsNumber;
    field.value = slid = step === offAt ? "" : typable(least * (most / least) ** (step / SLIDER_STEPS), quantity);
    onChange({ isPassing });
  };
  slider?.addEventListener("input", () => slide(true));
  slider?.addEventListener("change", () => slide(false));

  return {
    label,
    field,
    /** Shows what became of the field's text: its `value` if it has one, and a `note`. */
    show({ value, isWrong, note }) {
      field.ariaInvalid = isWrong;
      message.textContent = note;
      if (!slider) return;
      slider.ariaValueText = field.value || placeholder;
      if (field.value === slid) return;
      slid = null;
      const { least, most, offAt } = range;
      const step = (SLIDER_STEPS * Math.log(Math.max(value, least) / least)) / Math.log(most / least);
      const [first, last] = offAt ? [0, SLIDER_STEPS - 1] : [1, SLIDER_STEPS];
      slider.value = value === undefined ? offAt : Math.min(Math.max(step, first), last);
    },
  };
}

/** Returns the functions that build the controls for a question, and that show how it was read. */
function controlsOf(form, data, question, { say, quantity, narrowMiss }) {
  const metricNamed = (name) => data.metrics.find((metric) => metric.name === name);
  const measured = data.metrics.filter(({ index }) => data.candidates.some(({ figures }) => figures[index])).map(({ name }) => name);
  let link;
  // Each has its `control`, the `prefix` that makes its text a requirement, and its `order` in the state.
  let limits;

  const textOf = ({ control, prefix, given }) => {
    const typed = trimmed(control.field.value);
    // A space keeps a typed "=" from joining the sign, where it would change the comparison.
    return typed && (typed === given?.amount ? given.text : prefix + typed.replace(/^=/, " ="));
  };
  const filled = () => limits.filter(textOf).sort((a, b) => a.order - b.order);

  function addLimit(settings, prefix, given) {
    const onChange = (options) => question.ask("require", filled().map(textOf), options);
    const control = addControl(form, { ...settings, onChange });
    control.field.value = (prefix ? given?.amount : given?.text) ?? "";
    limits.push({ control, prefix, given: prefix ? given : undefined, order: given?.order ?? 1e6 + limits.length });
  }
  function addLimitOn(metric, sign, given) {
    const values = data.candidates.map((one) => figure(one, metric)).filter((value) => value > 0);
    if (!values.length && !given) return;
    const range = values.length ? {
      least: Math.min(...values) / 1.2, most: Math.max(...values) * 1.2,
      offAt: sign[0] === ">" ? 0 : SLIDER_STEPS, quantity: metric.quantity,
    } : undefined;
    const label = `${metric.label}\u{a0}${SIGNS[sign] ?? sign}`;
    addLimit({ name: metric.name, label, placeholder: say("off"), range }, metric.name + sign, given);
  }
  const addWrittenLimit = (given) =>
    addLimit({ name: "require", label: say("other_limit"), placeholder: say("such_as", { example: "decode-memory<=1MiB" }) }, "", given);

  function build(asked) {
    form.replaceChildren();
    link = addControl(form, {
      name: "link", label: say("link_speed"), placeholder: say("off"),
      range: { least: 1e5 / 8, most: 1e11 / 8, offAt: 0, quantity: "link" },
      onChange: (options) => question.ask("link", [trimmed(link.field.value)].filter(Boolean), options),
    });
    link.field.value = asked.link?.text ?? "";
    limits = [];
    const rest = asked.requirements.map((requirement, order) => ({ ...requirement, order }));
    for (const [name, sign] of data.usualLimits) {
      const place = rest.findIndex((one) => one.amount && one.metric.name === name && one.sign[0] === sign[0]);
      const [given] = place < 0 ? [] : rest.splice(place, 1);
      addLimitOn(metricNamed(name), given?.sign ?? sign, given);
    }
    rest.forEach((given) => (given.amount ? addLimitOn(given.metric, given.sign, given) : addWrittenLimit(given)));
  }

  /** A bare size is in bytes, and "1.500" is not the 1500 that a Portuguese page writes that way. */
  const maySurprise = (amount, kind) =>
    (kind === "size" && /^[\d.]+$/.test(amount)) || (thousands === "." && /^[1-9]\d{0,2}\.\d{3}(?!\d)/.test(amount));

  /** `otherwise` is the note for a text that was read without surprise. */
  function report(control, { error, value, amount, kind, write }, otherwise = "") {
    const most = error === "too_many" ? data.maxRequirements : data.maxLength;
    const note = error ? say(error, { most, metrics: measured.join(", ") })
      : amount && maySurprise(amount, kind) ? say("read_as", { value: write(value) }) : otherwise;
    control.show({ value: error ? undefined : value, isWrong: Boolean(error), note });
    return error && control.label;
  }

  /** Returns the label of the first control whose text cannot be read, if there is one. */
  function show(asked, narrowMisses) {
    if (!limits.some((limit) => !limit.prefix && !textOf(limit))) addWrittenLimit();
    const inOrder = filled();
    const wrong = limits.map((limit) => {
      const requirement = asked.requirements[inOrder.indexOf(limit)];
      const { error, limit: value, amount, metric } = requirement ?? {};
      const write = (number) => quantity(metric, number);
      const miss = narrowMisses.find((one) => one.requirement === requirement);
      return report(limit.control, { error, value, amount, kind: metric?.quantity, write }, miss && narrowMiss(miss));
    });
    return report(link, { ...asked.link, amount: asked.link?.text, write: format.link }) || wrong.find(Boolean);
  }

  return { build, show };
}
