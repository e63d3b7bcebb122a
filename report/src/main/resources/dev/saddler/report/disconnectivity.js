import { axes, padded } from "./axes.js";
import { add, figure } from "./figure.js";
import { legend } from "./legend.js";
import { INK } from "./palette.js";
import { markItems, node } from "./selection.js";
import { energyLabel } from "./units.js";

// The disconnectivity graph: minima hang from the lowest saddles that join them, at their exact energies.

/** Joins the minima by ever higher saddles. Returns the branches, children first, and the minima from left to right. */
function mergeTree(points) {
  const branches = points
    .filter((entry) => entry.index === 0)
    .map((entry) => ({ entry, leaves: [entry], lowest: entry.energy, children: [] }));
  const topOf = new Map(branches.map((branch) => [branch.entry.id, branch]));
  for (const entry of d3.sort(
    points.filter((each) => each.index === 1),
    (each) => each.energy,
  )) {
    const children = d3.sort(
      new Set(entry.down?.map((id) => topOf.get(id)).filter(Boolean)),
      (branch) => branch.lowest,
    );
    if (children.length < 2) continue;
    // New branches go to either side in turn, which keeps the deepest minimum near the middle.
    if (children[0].leaves.length % 2 === 0) children.reverse();
    const branch = {
      entry,
      children,
      leaves: children.flatMap((child) => child.leaves),
      lowest: d3.min(children, (child) => child.lowest),
    };
    branch.leaves.forEach((leaf) => topOf.set(leaf.id, branch));
    branches.push(branch);
  }
  return { branches, roots: [...new Set(topOf.values())] };
}

export function showDisconnectivity(parent, points) {
  const { branches, roots } = mergeTree(points);
  if (branches.length === 0) return;
  const leaves = roots.flatMap((root) => root.leaves);
  const caption = "Each branch ends at a minimum. Two join at the lowest saddle that connects them.";
  figure(parent, { name: "disconnectivity", title: "Disconnectivity graph", caption }, (svg, width) => {
    const room = (width - 70) / leaves.length;
    const ticks = room > 20 ? leaves.map((leaf, value) => ({ value, text: String(leaf.id) })) : [];
    const y = {
      domain: padded(
        branches.map(({ entry }) => entry.energy),
        0.1,
      ),
      label: energyLabel,
    };
    const plot = axes(svg, {
      width,
      height: 340,
      x: { domain: [-0.7, leaves.length - 0.3], ticks, label: "Minimum" },
      y,
    });
    const stroke = { class: "branch", fill: "none", stroke: INK, "stroke-width": room > 6 ? 1.5 : 0.7 };
    const columns = new Map(leaves.map((leaf, column) => [leaf, column]));
    const pixelOf = ({ entry }) => [plot.x(columns.get(entry)), plot.y(entry.energy)];
    for (const branch of branches) {
      if (branch.children.length > 0)
        columns.set(
          branch.entry,
          d3.mean(branch.children, (child) => columns.get(child.entry)),
        );
      branch.children.forEach((child) =>
        add(plot.area, "path", { ...stroke, d: `M${pixelOf(branch)}H${pixelOf(child)[0]}V${pixelOf(child)[1]}` }),
      );
      node(plot.over, branch.entry, pixelOf(branch), Math.max(14, Math.min(90, 0.4 * room ** 2)));
    }
    roots.forEach((root) => add(plot.area, "path", { ...stroke, d: `M${pixelOf(root)}V0`, "stroke-dasharray": "2 3" }));
    return legend(svg, markItems(branches.map(({ entry }) => entry)), { left: plot.margin, top: plot.bottom, width });
  });
}
