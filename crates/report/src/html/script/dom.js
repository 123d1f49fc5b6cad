// Making elements. Whatever a user wrote is only ever set as text, never as markup.

const make = (parent, tag, properties = {}) =>
  parent.appendChild(Object.assign(document.createElement(tag), properties));

/** `template` with each `{name}` replaced by that one of `values`. */
const fill = (template, values) => template.replace(/\{(\w+)\}/g, (_, name) => values[name]);

/** Adds `text` to `parent` so that it may wrap after each comma, as a long spec needs to. */
function appendWrappable(parent, text) {
  const parts = text.split(/(?<=,)/);
  parent.append(...parts.flatMap((part) => [document.createElement("wbr"), part]).slice(1));
}

/** Puts a codec's name in `cell`, with its spec below unless that says the same. */
function nameCodec(cell, name, spec) {
  cell.append(name);
  if (spec.toLowerCase() !== name.toLowerCase()) appendWrappable(make(cell, "code"), spec);
}
