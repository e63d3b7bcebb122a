import { add, freshId, shifted } from "./figure.js";
import { number, powerOfTen } from "./format.js";
import { FAINT, INK, MUTED } from "./palette.js";

// A framed plot with labelled axes.

/** The mean width of a character at the figures' size, in pixels. */
export const LETTER = 6.6;
const TOP = 8;
const BOTTOM = 42;

/** The range of some values with a margin, which is never empty. */
export function padded(values, share = 0.06) {
  const [low = 0, high = 0] = d3.extent(values.filter(Number.isFinite));
  const margin = high - low > 1e-12 * Math.abs(low) ? share * (high - low) : Math.abs(low) / 100 || 1;
  return [low - margin, high + margin];
}

/** The powers of ten around some positive values. */
export function decades(values) {
  const [low = 1, high = 1] = d3.extent(values.filter((value) => value > 0));
  return [10 ** Math.floor(Math.log10(low) - 0.01), 10 ** Math.min(308, Math.ceil(Math.log10(high) + 0.01))];
}

/** About `count` ticks of an axis, each with a value and a text. */
export function ticksOf({ domain, log, integer, ticks }, count) {
  if (ticks) return ticks;
  if (log) {
    const [first, last] = domain.map((end) => Math.round(Math.log10(end)));
    return d3
      .ticks(first, last, Math.min(count, last - first))
      .map((power) => ({ value: 10 ** power, text: powerOfTen(power) }));
  }
  const values = d3.ticks(...domain, count).filter((value) => !integer || Number.isInteger(value));
  const step = Math.abs(d3.tickStep(...domain, count));
  const largest = d3.max(values, Math.abs);
  const plain = largest < 1e6 && largest >= 1e-3;
  const fixed = d3.format(`.${integer ? 0 : d3.precisionFixed(step)}f`);
  return values.map((value) => ({ value, text: plain ? fixed(value) : number(value, 12) }));
}

export function widthOfTicks(ticks) {
  return LETTER * (d3.max(ticks, (tick) => tick.text.length) ?? 0);
}

function scaleOf(axis, range) {
  return (axis.log ? d3.scaleLog() : d3.scaleLinear()).domain(axis.domain).range(range);
}

/**
 * Draws axes `x` and `y`, each a `{domain, label}` that may be `log`, `integer`, or have its own `ticks`.
 * The plot has a `height`, or else a `ratio` of height to width. `right` is room kept free beside it.
 * Returns the scales, the clipped `area`, the unclipped `over`, the plot's size, and where it ends below.
 */
export function axes(svg, { width, height, ratio, x, y, left = 0, top = 0, right = 12, grid = true }) {
  const yTicks = ticksOf(y, Math.max(3, Math.min(7, (height ?? ratio * width) / 55)));
  const margin = Math.ceil(widthOfTicks(yTicks)) + 30;
  const w = width - margin - right;
  const h = Math.round(height ? height - TOP - BOTTOM : ratio * w);
  const xTicks = ticksOf(x, Math.max(2, w / Math.max(70, 2 * widthOfTicks(ticksOf(x, 5)))));
  const [toX, toY] = [scaleOf(x, [0, w]), scaleOf(y, [h, 0])];

  const root = add(svg, "g", { transform: shifted(left + margin + 0.5, top + TOP + 0.5) });
  const clip = freshId();
  add(add(root, "clipPath", { id: clip }), "rect", { width: w, height: h });
  const area = add(root, "g", { class: "plot", "clip-path": `url(#${clip})` });
  for (const { value, text } of xTicks) {
    add(root, "path", { d: `M${toX(value)},${h}v4`, stroke: MUTED });
    add(root, "text", { x: toX(value), y: h + 17, "text-anchor": "middle", fill: MUTED }).text(text);
  }
  for (const { value, text } of yTicks) {
    if (grid) add(area, "path", { d: `M0,${toY(value)}h${w}`, stroke: FAINT });
    add(root, "path", { d: `M0,${toY(value)}h-4`, stroke: MUTED });
    add(root, "text", { x: -7, y: toY(value) + 4, "text-anchor": "end", fill: MUTED }).text(text);
  }
  add(root, "rect", { width: w, height: h, fill: "none", stroke: MUTED });
  const title = { class: "label", "text-anchor": "middle", "font-size": 13, fill: INK };
  add(root, "text", { ...title, x: w / 2, y: h + 36 }).text(x.label);
  add(root, "text", { ...title, transform: `${shifted(13 - margin, h / 2)} rotate(-90)` }).text(y.label);
  return { x: toX, y: toY, area, over: root.append("g"), w, h, bottom: top + TOP + h + BOTTOM, margin };
}

/** Joins points `[x, y]` of a plot, leaving gaps at those that it cannot show. */
export function curve(plot, points, colour, attributes = {}) {
  // Browsers draw nothing of a path that has a huge coordinate.
  const near = (pixel) => Math.max(-1e6, Math.min(1e6, pixel));
  const path = d3
    .line(
      (point) => near(plot.x(point[0])),
      (point) => near(plot.y(point[1])),
    )
    .defined((point) => shown(plot, point));
  return add(plot.area, "path", {
    class: "curve",
    d: path(points),
    fill: "none",
    stroke: colour,
    "stroke-width": 1.8,
    "stroke-linejoin": "round",
    ...attributes,
  });
}

export function dots(plot, points, attributes) {
  for (const point of points.filter((each) => inside(plot, each))) {
    add(plot.area, "circle", { cx: plot.x(point[0]), cy: plot.y(point[1]), r: 2.5, ...attributes });
  }
}

function shown(plot, [x, y]) {
  return x !== null && y !== null && Number.isFinite(plot.x(x)) && Number.isFinite(plot.y(y));
}

export function inside(plot, point) {
  return (
    shown(plot, point) &&
    Math.abs(2 * plot.x(point[0]) - plot.w) <= plot.w + 1 &&
    Math.abs(2 * plot.y(point[1]) - plot.h) <= plot.h + 1
  );
}
