import { add, freshId } from "./figure.js";
import { STROKE } from "./legend.js";
import { GREEN, GREY, INK, MUTED, PURPLE, RED } from "./palette.js";
import { distanceBetween, dot, norm, plus } from "./space.js";

// Draws a structure as balls and sticks, the farthest first.

/** Atoms carry their symbols up to this many, so that colour alone need not tell elements apart. */
const MOST_LABELLED = 40;
const MOST_ARROWS = 30;

const FATES = { formed: { text: "forms", stroke: GREEN }, broken: { text: "breaks", stroke: PURPLE } };

function ballColour(atom) {
  if (atom.tinted) return d3.interpolateRgb(atom.colour, "#ffc83d")(0.75);
  return atom.frozen ? d3.interpolateRgb(atom.colour, "#59626f")(0.6) : atom.colour;
}

function shadeBalls(svg, atoms) {
  const definitions = svg.append("defs");
  return d3.rollup(
    atoms,
    ([atom]) => {
      const [id, colour] = [freshId(), ballColour(atom)];
      const gradient = add(definitions, "radialGradient", { id, cx: 0.36, cy: 0.32, r: 0.75 });
      add(gradient, "stop", { offset: 0, "stop-color": d3.interpolateRgb(colour, "#fff")(0.75) });
      add(gradient, "stop", { offset: 0.45, "stop-color": colour });
      add(gradient, "stop", { offset: 1, "stop-color": d3.rgb(colour).darker(1).formatHex() });
      return `url(#${id})`;
    },
    ballColour,
  );
}

function ballPart(layer, atom, fill, lettered) {
  const name = atom.numbered ? `${atom.label}${atom.serial}` : atom.label;
  const group = add(layer, "g", { class: atom.frozen ? "atom frozen" : "atom" });
  const ball = add(group, "circle", { fill, stroke: INK, "stroke-opacity": 0.55, "stroke-width": 0.7 });
  const mark = atom.frozen ? add(group, "path", { stroke: INK, "stroke-opacity": 0.4, "stroke-width": 0.8 }) : null;
  const text = lettered
    ? add(group, "text", {
        dy: "0.35em",
        "text-anchor": "middle",
        fill: d3.lab(ballColour(atom)).l > 48 ? INK : "#fff",
      }).text(name)
    : null;
  group.append("title").text(`${atom.label} ${atom.serial}`);
  return {
    element: group,
    place({ project, moved, scale, faded }) {
      const [x, y, depth] = project(moved(atom));
      const [size, opacity] = !faded || atom.moving ? [1, null] : atom.beside ? [0.6, 0.85] : [0.35, 0.25];
      const r = scale * atom.ball * size;
      group.attr("transform", `translate(${x.toFixed(2)},${y.toFixed(2)})`).attr("opacity", opacity);
      ball.attr("r", r);
      mark?.attr("d", `M${-0.7 * r},${-0.7 * r}L${0.7 * r},${0.7 * r}M${-0.7 * r},${0.7 * r}L${0.7 * r},${-0.7 * r}`);
      text?.attr("font-size", Math.min(16, (2 * r) / Math.max(2, name.length)));
      return depth;
    },
  };
}

function bondPart(layer, { a, b, changing, fate }, stick) {
  const element = add(layer, "path", {
    class: fate ? `bond ${fate}` : "bond",
    stroke: FATES[fate]?.stroke ?? (changing ? INK : "#a3abb7"),
    "stroke-linecap": changing ? null : "round",
  });
  return {
    element,
    place({ project, moved, scale, faded }) {
      const [from, to] = [moved(a), moved(b)];
      const along = plus(to, -1, from).map((part) => part / distanceBetween(from, to));
      const ends = [project(plus(from, 0.95 * a.ball, along)), project(plus(to, -0.95 * b.ball, along))];
      const width = scale * stick * (changing ? 0.6 : 1);
      element.attr("d", `M${ends[0].slice(0, 2)}L${ends[1].slice(0, 2)}`).attr("stroke-width", width);
      element
        .attr("stroke-dasharray", changing ? Math.max(3, 1.3 * width) : null)
        .attr("opacity", faded && !changing ? 0.2 : null);
      return (ends[0][2] + ends[1][2]) / 2;
    },
  };
}

function arrowPart(layer, atom, length, inFront) {
  const element = add(layer, "path", { class: "mode", fill: RED, stroke: "#fff", "stroke-width": 0.8 });
  return {
    element,
    place({ project, moved }) {
      const tail = plus(moved(atom), atom.ball / norm(atom.motion), atom.motion);
      const [from, to] = [project(tail), project(plus(tail, length, atom.motion))];
      const long = Math.hypot(to[0] - from[0], to[1] - from[1]);
      const neck = Math.max(0, long - 11);
      const angle = (180 / Math.PI) * Math.atan2(to[1] - from[1], to[0] - from[0]);
      element
        .attr("d", `M0,-2H${neck}v-4L${long},0L${neck},6v-4H0z`)
        .attr("transform", `translate(${from.slice(0, 2)}) rotate(${angle})`);
      return inFront ? Number.MAX_VALUE : Math.max(from[2], to[2]);
    },
  };
}

/** Edges come in pieces, each at its own depth. */
function edgeParts(layer, [from, to]) {
  const PIECES = 6;
  return d3.range(PIECES).map((piece) => {
    const element = add(layer, "path", { class: "cell", stroke: MUTED });
    return {
      element,
      place({ project }) {
        const [a, b] = [piece, piece + 1].map((end) => project(plus(from, end / PIECES, plus(to, -1, from))));
        element.attr("d", `M${a.slice(0, 2)}L${b.slice(0, 2)}`);
        return (a[2] + b[2]) / 2;
      },
    };
  });
}

/** The point in the middle of the picture, and the pixels for each unit of length, that fit the first view. */
function framing({ atoms, movers, edges, view }, arrow, width, height) {
  const margin = d3.max(atoms, (atom) => atom.ball);
  const points = [...atoms.map((atom) => atom.at), ...movers.map((atom) => plus(atom.at, arrow, atom.motion))];
  const ranges = view.map((axis) => {
    const [low, high] = d3.extent(points, (point) => dot(axis, point));
    // A cell with much vacuum may run out of the picture.
    const slack = 0.7 * (high - low);
    const corners = edges.flat().map((corner) => Math.max(low - slack, Math.min(high + slack, dot(axis, corner))));
    return d3.extent([low - margin, high + margin, ...corners]);
  });
  return {
    middle: view.reduce((sum, axis, i) => plus(sum, d3.mean(ranges[i]), axis), [0, 0, 0]),
    fit: 0.9 * Math.min(width / (ranges[0][1] - ranges[0][0]), height / (ranges[1][1] - ranges[1][0])),
  };
}

/** Returns the legend's items, the scale that would `fit`, and `pose({view, zoom, phase, faded})`, which moves what was drawn. */
export function drawBalls(svg, structure, width, height) {
  const { atoms, bonds, stick, edges, packed } = structure;
  const fills = shadeBalls(svg, atoms);
  const layer = add(add(svg, "svg", { width, height }), "g");
  const labels = d3.group(atoms, (atom) => atom.label + (atom.frozen ? ", frozen" : atom.tinted ? ", moving" : ""));
  const lettered = atoms.length <= MOST_LABELLED && new Set(atoms.map((atom) => atom.label)).size > 1;
  const typical = d3.mean(atoms, (atom) => atom.radius);
  const movers = structure.arrows ? structure.movers.slice(0, MOST_ARROWS) : [];
  const parts = [
    ...atoms.map((atom) => ballPart(layer, atom, fills.get(ballColour(atom)), lettered || (atom.numbered && !packed))),
    ...bonds.map((bond) => bondPart(layer, bond, stick)),
    ...movers.map((atom) => arrowPart(layer, atom, (packed ? 1.6 : 1) * typical, packed)),
    ...edges.flatMap((edge) => edgeParts(layer, edge)),
  ];
  const { middle, fit } = framing({ ...structure, movers }, typical, width, height);

  function pose({ view, zoom, phase, faded }) {
    const scale = fit * zoom;
    const project = (point) => {
      const [right, up, depth] = view.map((axis) => dot(axis, point) - dot(axis, middle));
      return [width / 2 + scale * right, height / 2 - scale * up, depth];
    };
    const moved = (atom) => plus(atom.at, 0.45 * typical * Math.sin(phase), atom.motion);
    parts.forEach((part) => (part.depth = part.place({ project, moved, scale, faded })));
    layer.selectAll(() => d3.sort(parts, (part) => part.depth).map((part) => part.element.node())).order();
  }

  const items = Array.from(labels, ([text, [atom]]) => ({
    text,
    d: d3.symbol(d3.symbolCircle, 130)(),
    fill: fills.get(ballColour(atom)),
    stroke: GREY,
  }));
  if (movers.length > 0) items.push({ text: "unstable mode", d: "M-8,-1.5H1v-3L8,0L1,4.5v-3H-8z", fill: RED });
  for (const [fate, item] of Object.entries(FATES)) {
    if (bonds.some((bond) => bond.fate === fate)) items.push({ ...item, d: STROKE, "stroke-width": 4 });
  }
  if (bonds.some((bond) => bond.changing && !bond.fate))
    items.push({ text: "forms or breaks", d: STROKE, stroke: INK, "stroke-width": 2.5, "stroke-dasharray": 3.2 });
  return { items, pose, fit };
}
