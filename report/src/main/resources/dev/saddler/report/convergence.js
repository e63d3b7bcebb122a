import { axes, curve, decades, dots, padded } from "./axes.js";
import { figure } from "./figure.js";
import { legend, STROKE } from "./legend.js";
import { MUTED, SERIES } from "./palette.js";
import { tally } from "./run.js";
import { energyLabel, labelled, units } from "./units.js";

/** Beyond this many iterations, their dots would merge. */
const MOST_DOTS = 60;
const MOST_CURVATURES = 4;
const DASHES = [null, "6 3", "2 2", "8 3 2 3"];

function historyFigure(parent, calls, { name, title, label, log, columns }) {
  const values = columns.flat().filter((value) => Number.isFinite(value) && (!log || value > 0));
  if (values.length === 0) return;
  figure(parent, { name, title }, (svg, width) => {
    const x = {
      domain: [0, 1.04 * calls.at(-1)],
      integer: true,
      label: (tally.helper > 0 ? "Costly calls" : "Calls") + (tally.hessian_products > 0 ? " and products" : ""),
    };
    const plot = axes(svg, {
      width,
      height: 240,
      x,
      y: { domain: log ? decades(values) : padded(name === "rho" ? [0, 1] : values), log, label },
    });
    if (name === "eigenvalues")
      curve(
        plot,
        x.domain.map((end) => [end, 0]),
        MUTED,
        { class: null, "stroke-width": 1 },
      );
    const items = columns.map((column, i) => {
      const points = d3.zip(calls, column);
      curve(plot, points, SERIES[i], { "stroke-dasharray": DASHES[i] });
      if (points.length <= MOST_DOTS) dots(plot, points, { fill: SERIES[i] });
      return { text: `λ${"₁₂₃₄"[i]}`, d: STROKE, stroke: SERIES[i], "stroke-width": 2, "stroke-dasharray": DASHES[i] };
    });
    return legend(svg, name === "eigenvalues" ? items : [], { left: plot.margin, top: plot.bottom, width });
  });
}

/** How a search went, against its cost. */
export function showConvergence(parent, { calls, energy, gradient_norm: gradient, rho, curvatures }) {
  const count = Math.min(
    MOST_CURVATURES,
    d3.max(curvatures, (lowest) => lowest.length),
  );
  const eigenvalues = d3.range(count).map((i) => curvatures.map((lowest) => lowest[i] ?? null));
  for (const chart of [
    {
      name: "gradient",
      title: "Gradient norm",
      label: labelled("Gradient norm", units.gradient),
      log: true,
      columns: [gradient],
    },
    { name: "energy", title: units.energyName, label: energyLabel, columns: [energy] },
    { name: "eigenvalues", title: "Eigenvalues", label: "Lowest λ (engine's metric)", columns: eigenvalues },
    { name: "rho", title: "Penalty factor", label: "ρ", log: rho.some((value) => value > 0), columns: [rho] },
  ]) {
    historyFigure(parent, calls, chart);
  }
}
