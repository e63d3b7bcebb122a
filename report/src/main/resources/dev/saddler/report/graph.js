import { add, figure } from "./figure.js";
import { GREY, INK, MUTED } from "./palette.js";
import { node } from "./selection.js";

// A landscape as a graph, with one row for each index.

/** Passes of the barycentre heuristic. Crossings hardly fall after a few. */
const SWEEPS = 8;

/** Gives each point a place between 0 and 1 in its row, near its neighbours. */
function arrange(rows, edges) {
  const places = new Map();
  const neighbours = d3.group([...edges, ...edges.map(([upper, lower]) => [lower, upper])], ([from]) => from);
  const spread = (row) => row.forEach((entry, i) => places.set(entry, (i + 0.5) / row.length));
  rows.forEach(spread);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const row of rows) {
      spread(
        d3.sort(row, (entry) => d3.mean(neighbours.get(entry) ?? [], ([, to]) => places.get(to)) ?? places.get(entry)),
      );
    }
  }
  return places;
}

export function showGraph(parent, points) {
  const byId = d3.index(points, (entry) => entry.id);
  const edges = points.flatMap((upper) =>
    [...new Set(upper.down)].filter((id) => byId.has(id)).map((id) => [upper, byId.get(id)]),
  );
  const rows = d3.sort(
    d3
      .group(
        d3.sort(points, (entry) => entry.energy),
        (entry) => entry.index,
      )
      .values(),
    ([entry]) => -entry.index,
  );
  const places = arrange(rows, edges);
  const caption = "A line leads down from a saddle to a point that it reaches. Click a point to see it.";
  figure(parent, { name: "graph", title: "Connections by index", caption }, (svg, width) => {
    const [left, gap] = [58, rows.length > 3 ? 84 : 110];
    const levels = new Map(rows.map(([entry], i) => [entry.index, 30 + gap * i]));
    const pixelOf = (entry) => [left + (width - left) * places.get(entry), levels.get(entry.index)];
    for (const [upper, lower] of edges) {
      const d = d3.linkVertical()({ source: pixelOf(upper), target: pixelOf(lower) });
      add(svg, "path", {
        class: "edge",
        d,
        fill: "none",
        stroke: GREY,
        "stroke-width": edges.length > 200 ? 0.4 : 1.2,
      });
    }
    for (const row of rows) {
      const room = (width - left) / row.length;
      add(svg, "text", { y: levels.get(row[0].index) + 4, fill: MUTED, "font-size": 13 }).text(
        `Index ${row[0].index ?? "?"}`,
      );
      for (const entry of row) {
        const group = node(svg, entry, pixelOf(entry), Math.max(16, Math.min(130, 0.3 * room ** 2)));
        const label = {
          y: entry.index === 0 ? 26 : -17,
          "text-anchor": "middle",
          "font-size": 11,
          fill: INK,
          stroke: "#fff",
          "stroke-width": 4,
          "paint-order": "stroke",
          "pointer-events": "none",
        };
        if (room > 18) add(group, "text", label).text(entry.id);
      }
    }
    return 64 + gap * (rows.length - 1);
  });
}
