import { LETTER, ticksOf, widthOfTicks } from "./axes.js";
import { add, shifted } from "./figure.js";
import { MUTED } from "./palette.js";
import { raster } from "./raster.js";

// Legends are part of a figure's SVG, so that a downloaded figure explains itself.

export const SWATCH = "M-6,-6h12v12h-12z";
export const STROKE = "M-8,0h16";

/** Lays out items `{text, ...attributes of a path}` in rows from `top` on, and returns where they end. */
export function legend(svg, items, { left = 0, top, width }) {
  let [x, y] = [left, top + 10];
  for (const { text, ...attributes } of items) {
    const length = 36 + 0.9 * LETTER * text.length;
    if (x > left && x + length - 12 > width) [x, y] = [left, y + 19];
    const item = add(svg, "g", { class: "legend", transform: shifted(x + 8, y) });
    add(item, "path", attributes);
    add(item, "text", { x: 13, y: 4 }).text(text);
    x += length;
  }
  return items.length > 0 ? y + 11 : top;
}

/** The room that a colour bar takes beside a plot. */
export function roomForBar(domain) {
  return widthOfTicks(ticksOf({ domain }, 5)) + 50;
}

/** Draws what the colours of a plot mean, on its right. */
export function colourBar(plot, { domain, colour, label }) {
  const STEPS = 256;
  const bar = add(plot.over, "g", { transform: shifted(plot.w + 10, 0) });
  const value = d3.scaleLinear([0, STEPS - 1], domain);
  raster(bar, [1, STEPS], (_, step) => colour(value(step)), { width: 11, height: plot.h });
  add(bar, "rect", { width: 11, height: plot.h, fill: "none", stroke: MUTED });
  const y = d3.scaleLinear(domain, [plot.h, 0]);
  for (const tick of ticksOf({ domain }, 5)) {
    add(bar, "path", { d: `M11,${y(tick.value)}h3`, stroke: MUTED });
    add(bar, "text", { x: 17, y: y(tick.value) + 4, fill: MUTED }).text(tick.text);
  }
  const transform = `${shifted(roomForBar(domain) - 16, plot.h / 2)} rotate(-90)`;
  add(bar, "text", { transform, "text-anchor": "middle", "font-size": 13 }).text(label);
}
