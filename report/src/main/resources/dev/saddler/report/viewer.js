import { drawBalls } from "./balls.js";
import { button, figure } from "./figure.js";
import { legend } from "./legend.js";
import { turned } from "./space.js";
import { buildStructure } from "./structure.js";

// A structure that turns with the mouse, a finger or the arrow keys, with its unstable mode in motion.

const RADIANS_PER_PIXEL = 0.01;
const PERIOD_MS = 1800;

/** Larger structures start at rest, since moving them would make the page sluggish. */
const MOST_ANIMATED = 600;
const ARROW_KEYS = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };

function letTurn(svg, turn) {
  let last;
  svg
    .classed("turnable", true)
    .attr("tabindex", 0)
    .on("pointerdown", (event) => {
      last = event;
      svg.node().setPointerCapture(event.pointerId);
    })
    .on("pointermove", (event) => {
      if (!last) return;
      turn(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    })
    .on("pointerup pointercancel", () => (last = undefined))
    .on("keydown", (event) => {
      if (!ARROW_KEYS[event.key]) return;
      event.preventDefault();
      turn(...ARROW_KEYS[event.key]);
    });
}

export function showStructure(parent, entry) {
  const structure = buildStructure(entry);
  const state = { view: structure.view, zoom: 1, phase: 0, faded: structure.buried };
  let playing =
    Boolean(entry.mode) && structure.atoms.length <= MOST_ANIMATED && !matchMedia("(prefers-reduced-motion)").matches;
  let pose;
  const about = {
    name: "structure",
    title: entry.mode ? "The structure and its unstable mode" : "The structure",
    caption: structure.buried && "The atom that moves most is shown in the middle.",
  };
  const element = figure(parent, about, (svg, width) => {
    const height = Math.round(Math.max(280, Math.min(480, 0.72 * width)));
    const drawn = drawBalls(svg, structure, width, height);
    pose = drawn.pose;
    pose(state);
    return legend(svg, drawn.items, { top: height + 4, width });
  });
  const change = (changes) => pose(Object.assign(state, changes));
  letTurn(element.select("svg"), (dx, dy) =>
    change({ view: turned(state.view, RADIANS_PER_PIXEL * dx, RADIANS_PER_PIXEL * dy) }),
  );

  const controls = element.append("div").attr("class", "controls");
  if (entry.mode) {
    const play = button(controls, playing ? "Pause" : "Play", () => {
      playing = !playing;
      play.text(playing ? "Pause" : "Play");
      change({ phase: 0 });
    });
    const fade = button(controls, "Fade still atoms", () => {
      change({ faded: !state.faded });
      fade.attr("aria-pressed", state.faded);
    }).attr("aria-pressed", state.faded);
    // A download shows the stationary point itself, not a moment of the motion.
    element.select(".bar").on("click", () => change({ phase: 0 }), true);
    const timer = d3.timer((elapsed) => {
      const { top, bottom } = element.node().getBoundingClientRect();
      if (!element.node().isConnected) timer.stop();
      else if (playing && bottom > 0 && top < innerHeight) change({ phase: (2 * Math.PI * elapsed) / PERIOD_MS });
    });
  }
  button(controls, "+", () => change({ zoom: 1.25 * state.zoom })).attr("aria-label", "Zoom in");
  button(controls, "−", () => change({ zoom: state.zoom / 1.25 })).attr("aria-label", "Zoom out");
  controls.append("span").text("Drag to turn.");
}
