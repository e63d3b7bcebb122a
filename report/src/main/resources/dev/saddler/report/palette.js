// Colours are those of Okabe and Ito, which colour-blind readers tell apart. Where it matters, shapes differ too.

export const INK = "#1b2430";
export const MUTED = "#5a6575";
export const FAINT = "#e8ebef";
export const GREY = "#aab2bd";
export const BLUE = "#0072b2";
export const RED = "#d55e00";
export const GREEN = "#009e73";
export const PURPLE = "#cc79a7";
export const SERIES = [BLUE, RED, GREEN, PURPLE, "#e69f00", "#56b4e9", "#f0e442"];

const STATUS_COLOURS = {
  converged: BLUE,
  stationary: BLUE,
  unverified: "#56b4e9",
  "wrong-index": "#e69f00",
  "other-reaction": "#8c6d31",
  budget: PURPLE,
  "calculator-failed": INK,
};
const SHAPES = [d3.symbolCircle, d3.symbolDiamond2, d3.symbolTriangle, d3.symbolSquare, d3.symbolStar, d3.symbolWye];

export function statusColour(status) {
  return STATUS_COLOURS[status] ?? RED;
}

export function indexColour(index) {
  return Number.isInteger(index) ? SERIES[index % SHAPES.length] : INK;
}

export function indexShape(index, area = 90) {
  return d3.symbol(
    Number.isInteger(index) ? SHAPES[index % SHAPES.length] : d3.symbolCross,
    index === 1 ? 1.5 * area : area,
  )();
}
