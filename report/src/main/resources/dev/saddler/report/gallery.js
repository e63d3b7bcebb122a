import { drawBalls } from "./balls.js";
import { add, figure, shifted } from "./figure.js";
import { number, shortName } from "./format.js";
import { relativeEnergies } from "./levels.js";
import { legend } from "./legend.js";
import { MUTED } from "./palette.js";
import { isSaddle } from "./run.js";
import { selectable } from "./selection.js";
import { buildStructure } from "./structure.js";
import { measured, units } from "./units.js";

// Several structures side by side, at rest. A click shows one in the viewer.

const NARROWEST_PANEL = 210;
const MOST_PANELS = 12;

/** Above this many atoms in all, drawing would hold up the page. */
const MOST_BALLS = 3500;

/** Draws panels `{entry, title, detail, guide}` to one scale. The `guide` is as for `buildStructure`. */
export function showGallery(parent, about, all) {
  const drawable = all.filter(({ entry }) => entry.point && entry.scene?.kind === "atoms");
  if (drawable.length === 0) return;
  const most = Math.max(3, Math.min(MOST_PANELS, Math.floor(MOST_BALLS / (drawable[0].entry.point.length / 3))));
  const panels = drawable.slice(0, most).map((panel) => ({
    ...panel,
    structure: { ...buildStructure(panel.entry, panel.guide), arrows: about.arrows, edges: [] },
  }));
  const cut = panels.length < all.length ? ` These are the first ${panels.length} of ${all.length}.` : "";
  figure(parent, { ...about, caption: about.caption + cut }, (svg, width) => {
    const rows = Math.ceil(panels.length / Math.max(1, Math.floor(width / NARROWEST_PANEL)));
    const columns = Math.ceil(panels.length / rows);
    const side = width / columns;
    const height = Math.min(280, 0.85 * side);
    const items = new Map();
    const drawings = panels.map(({ entry, title, detail, structure }, i) => {
      const transform = shifted(side * (i % columns), (height + 44) * Math.floor(i / columns));
      const panel = add(svg, "g", { class: "node panel", role: "button", transform }).datum(entry).call(selectable);
      add(panel, "rect", { class: "transient", width: side, height: height + 36, fill: "transparent" });
      const label = { x: side / 2, "text-anchor": "middle" };
      add(panel, "text", { ...label, y: height + 14, "font-size": 13, "font-weight": "bold" }).text(title);
      add(panel, "text", { ...label, y: height + 31, fill: MUTED }).text(detail);
      const drawn = drawBalls(panel, structure, side, height);
      drawn.items.forEach((item) => items.set(item.text, item));
      return drawn;
    });
    const fit = d3.min(drawings, (drawn) => drawn.fit);
    drawings.forEach((drawn, i) => {
      const { view, buried } = panels[i].structure;
      drawn.pose({ view, zoom: fit / drawn.fit, phase: 0, faded: buried });
    });
    return legend(svg, [...items.values()], { top: rows * (height + 44), width });
  });
}

/** The points of a chain. A minimum is drawn with the bonds and the moving atoms of the step after it, or else before it. */
export function showChainStructures(parent, line) {
  const points = line.entries.filter((entry) => entry.energy !== null);
  const heights = relativeEnergies(points);
  const panels = points.map((entry, i) => {
    const step = [0, 1, -1].map((shift) => line.entries[entry.place + shift]).find((each) => each && isSaddle(each));
    return {
      entry,
      guide: step?.point?.length === entry.point?.length ? step : entry,
      title: shortName(entry),
      detail: measured(number(heights[i], 4), units.energy),
    };
  });
  const caption = "From the start to the end. Click one to turn it.";
  if (panels.length > 1) showGallery(parent, { name: "steps", title: "The structures", caption }, panels);
}
