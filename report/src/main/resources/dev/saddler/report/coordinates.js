import { axes, curve, padded } from "./axes.js";
import { add, figure } from "./figure.js";
import { BLUE, MUTED, RED } from "./palette.js";
import { run } from "./run.js";

/** More coordinates than this are drawn as a curve. */
const MOST_BARS = 40;

/** A point of any dimension, coordinate by coordinate, above its unstable mode. */
export function showCoordinates(parent, { point, mode }) {
  const largest = d3.max(mode ?? [], Math.abs);
  const panels = [{ values: point, label: "Value", colour: BLUE }];
  if (mode) panels.push({ values: mode.map((part) => part / largest), label: "Unstable mode", colour: RED });
  figure(
    parent,
    { name: "coordinates", title: mode ? "The point and its unstable mode" : "The point" },
    (svg, width) => {
      const named = run.variables && width / point.length > 10 * (1 + d3.max(run.variables, (name) => name.length));
      const ticks = named ? run.variables.map((text, i) => ({ value: i + 1, text })) : null;
      const x = { domain: [0.4, point.length + 0.6], integer: true, ticks, label: "Coordinate" };
      let top = 0;
      for (const { values, label, colour } of panels) {
        const plot = axes(svg, { width, top, height: 190, x, y: { domain: padded([0, ...values]), label } });
        curve(
          plot,
          x.domain.map((end) => [end, 0]),
          MUTED,
          { "stroke-width": 1 },
        );
        if (values.length > MOST_BARS) {
          curve(
            plot,
            values.map((value, i) => [i + 1, value]),
            colour,
          );
        } else {
          const bar = Math.min(36, 0.7 * (plot.x(1) - plot.x(0)));
          values.forEach((value, i) =>
            add(plot.area, "path", {
              d: `M${plot.x(i + 1)},${plot.y(0)}V${plot.y(value ?? 0)}`,
              stroke: colour,
              "stroke-width": bar,
            }),
          );
        }
        top = plot.bottom;
      }
      return top;
    },
  );
}
