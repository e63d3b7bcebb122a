import { add } from "./figure.js";

// What is drawn over a field's view: the domain's edge, and arrows for spins.

/** The least distance between two arrows, in pixels. */
const ARROW_SPACING = 17;

/** Outlines the samples that have values, if some have none. */
export function drawEdge(plot, { along: [across, up], field }, values) {
  if (!values.some((value) => isNaN(value))) return;
  const [columns, rows] = field.shape;
  const inside = Array.from(values, (value) => (isNaN(value) ? 0 : 1));
  // A contour's first coordinate runs along the last axis, and a sample lies at the middle of its cell.
  const place = ([row, column]) => [
    plot.x(across.first + (column - 0.5) * across.step),
    plot.y(up.first + (row - 0.5) * up.step),
  ];
  const rings = d3.contours().size([rows, columns]).contour(inside, 0.5).coordinates.flat();
  const d = rings.map((ring) => d3.line()(ring.map(place))).join("");
  add(plot.area, "path", { d, class: "edge", fill: "none", stroke: "#222", "stroke-width": 1.5 });
}

export function spinCaption({ along }) {
  return along.length === 1
    ? "Arrows show the spins, with the first component to the right and the last upwards."
    : "Arrows show the spins' components in the plane.";
}

function arrow(x, y, right, up) {
  const [dx, dy] = [0.45 * ARROW_SPACING * right, -0.45 * ARROW_SPACING * up];
  const barb = (side) => `${x + 0.3 * dx - 0.4 * side * dy},${y + 0.3 * dy + 0.4 * side * dx}`;
  return `M${x - dx},${y - dy}L${x + dx},${y + dy}M${barb(1)}L${x + dx},${y + dy}L${barb(-1)}`;
}

/** The samples along an axis that get an arrow. */
function spaced(count, { step, size }, pixels) {
  const stride = Math.ceil((ARROW_SPACING * size) / (step * pixels));
  return d3.range(Math.floor(((count - 1) % stride) / 2), count, stride);
}

/** Draws arrows from the view's samples of each component: over a map, or in a row across a profile. */
export function drawSpins(plot, { along: [across, up], field }, spins) {
  const [columns, rows = 1] = field.shape;
  const [right, upwards] = up ? [spins[across.axis], spins[up.axis]] : [spins[0], spins.at(-1)];
  const d = d3
    .cross(spaced(columns, across, plot.w), up ? spaced(rows, up, plot.h) : [0])
    .filter(([column, row]) => !isNaN(spins[0][column * rows + row]))
    .map(([column, row]) =>
      arrow(
        plot.x(across.first + column * across.step),
        up ? plot.y(up.first + row * up.step) : plot.h / 2,
        right?.[column * rows + row] ?? 0,
        upwards?.[column * rows + row] ?? 0,
      ),
    )
    .join("");
  add(plot.area, "path", { d, fill: "none", stroke: "#fff", "stroke-width": 3, "stroke-opacity": 0.7 });
  add(plot.area, "path", { d, class: "spins", fill: "none", stroke: "#111", "stroke-width": 1.2 });
}
