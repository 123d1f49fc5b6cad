// Names a chart's points on hover, tap and focus. A chart is one stop for the Tab key, and the arrow
// keys go through its points.

const tooltip = make(document.body, "div", { className: "tooltip", role: "tooltip", hidden: true });
let namedPoint = null;

const centreOf = ({ left, right, top, bottom }) => [(left + right) / 2, (top + bottom) / 2];
const drawingOf = (point) => point.closest("svg, .by-link");
const pointsOf = (drawing) => [...drawing.querySelectorAll(".point")];

/** Shows the name of `point`, and of any others that it hides. With null, shows none. */
function namePoint(point) {
  const [MARGIN, SAME_PLACE, MAX_NAMES] = [8, 2, 6];
  namedPoint?.classList.remove("named");
  namedPoint = point;
  tooltip.hidden = !point;
  if (!point) return;
  point.classList.add("named");
  const box = point.getBoundingClientRect();
  const [x, y] = centreOf(box);
  const isHidden = (other) => {
    const [otherX, otherY] = centreOf(other.getBoundingClientRect());
    return Math.hypot(otherX - x, otherY - y) < SAME_PLACE;
  };
  const names = [...new Set([point, ...pointsOf(drawingOf(point)).filter(isHidden)].map(({ dataset }) => dataset.name))];
  tooltip.textContent = [...names.slice(0, MAX_NAMES), ...(names.length > MAX_NAMES ? ["…"] : [])].join("\n");

  tooltip.style.left = "0";
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const left = Math.max(MARGIN, Math.min(x - width / 2, document.documentElement.clientWidth - width - MARGIN));
  const fitsAbove = box.top - height - MARGIN > 0;
  const top = fitsAbove ? box.top - height - MARGIN : box.bottom + MARGIN;
  Object.assign(tooltip.style, { left: `${left + scrollX}px`, top: `${top + scrollY}px` });
}

/** The point nearest to a pointer, if one is within reach. A finger reaches further than a mouse. */
function pointNear({ target, clientX: x, clientY: y, pointerType }) {
  const reach = pointerType === "mouse" ? 10 : 24;
  const drawing = target.closest?.("svg, .by-link");
  const measured = (drawing ? pointsOf(drawing) : []).map((point) => {
    const box = point.getBoundingClientRect();
    const [centreX, centreY] = centreOf(box);
    const outside = Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom));
    return { point, outside, fromCentre: Math.hypot(x - centreX, y - centreY) };
  });
  const near = measured.filter(({ outside }) => outside <= reach);
  return near.sort((a, b) => a.outside - b.outside || a.fromCentre - b.fromCentre)[0]?.point ?? null;
}

/** Lets the keyboard and a screen reader reach the points of the drawings in `holder`. */
function preparePoints(holder) {
  for (const drawing of holder.querySelectorAll("svg, .by-link")) {
    pointsOf(drawing).forEach((point, place) => {
      Object.assign(point, { tabIndex: place ? -1 : 0, role: "img", ariaLabel: point.dataset.name });
      holder.role = "group";
    });
  }
  if (namedPoint && !namedPoint.isConnected) namePoint(null);
}

function setUpPoints() {
  document.querySelectorAll("figure .chart").forEach(preparePoints);
  addEventListener("pointermove", (event) => event.pointerType === "mouse" && namePoint(pointNear(event)));
  addEventListener("pointerup", (event) => namePoint(pointNear(event)));
  // Focus would go to the topmost point under the pointer, which need not be the nearest one.
  addEventListener("mousedown", (event) => event.target.closest?.(".point") && event.preventDefault());
  addEventListener("focusin", ({ target }) => {
    if (!target.matches?.(".point")) return;
    pointsOf(drawingOf(target)).forEach((point) => (point.tabIndex = point === target ? 0 : -1));
    namePoint(target);
  });
  addEventListener("focusout", ({ target }) => target === namedPoint && namePoint(null));
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") namePoint(null);
    if (!event.target.matches(".point") || event.altKey || event.ctrlKey || event.metaKey) return;
    const points = pointsOf(drawingOf(event.target));
    const place = points.indexOf(event.target);
    const places = { ArrowRight: place + 1, ArrowDown: place + 1, ArrowLeft: place - 1, ArrowUp: place - 1, Home: 0, End: -1 };
    if (!(event.key in places)) return;
    event.preventDefault();
    points.at(places[event.key] % points.length).focus();
  });
}
