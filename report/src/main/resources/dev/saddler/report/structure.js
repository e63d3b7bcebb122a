import { cellVectors } from "./cell.js";
import { elementOf } from "./elements.js";
import { run } from "./run.js";
import { cross, distanceBetween, dot, meanOf, norm, plus, principalView, turned, unit } from "./space.js";

// What is drawn of a structure: its atoms, bonds and cell, around the origin.

/** Atoms are bonded within this multiple of the sum of their radii. */
const BONDED = 1.2;

/** A bond forms or breaks if it is within this multiple, and the mode stretches it by this share of the most. */
const HALF_BONDED = 1.75;
const STRETCHED = 0.6;

/** Above this many bonds for each atom, a periodic structure is close-packed, and sticks would only hide it. */
const CLOSE_PACKED = 3.2;

/** An atom takes part in the mode if it moves by this share of the most. */
const MOVING = 0.25;

/** The labels of a list of pairs: a label, and how many atoms in a row have it. */
function unrolled(runs) {
  return d3.range(0, runs.length, 2).flatMap((i) => Array(runs[i + 1]).fill(runs[i]));
}

/** Bonds of an entry's atoms, such as "C1–H5, O3–H5". */
export function bondsText({ line }, bonds) {
  if (!bonds) return "";
  const labels = unrolled(line.scene.species);
  return bonds.map((pair) => pair.map((serial) => `${labels[serial - 1]}${serial}`).join("–")).join(", ") || "none";
}

function readAtoms({ point, scene }, { mode }) {
  const frozen = unrolled(scene.frozen);
  const atoms = unrolled(scene.species).map((label, i) => ({
    label,
    serial: scene.serials?.[i] ?? i + 1,
    frozen: frozen[i] === "T",
    ...elementOf(label),
    at: point.slice(3 * i, 3 * i + 3),
    motion: mode?.slice(3 * i, 3 * i + 3) ?? [0, 0, 0],
  }));
  const most = d3.max(atoms, (atom) => norm(atom.motion)) || 1;
  atoms.forEach((atom) => (atom.motion = atom.motion.map((part) => part / most)));
  return atoms;
}

/** A model potential sets its own length, whatever the atoms are called. */
function fitRadii(atoms) {
  const some = atoms.filter((_, i) => i % Math.ceil(atoms.length / 100) === 0);
  const nearest = d3.median(some, (atom) =>
    d3.min(atoms, (other) => (other === atom ? undefined : distanceBetween(atom.at, other.at))),
  );
  if (nearest > 0) atoms.forEach((atom) => (atom.radius = nearest / 2));
}

function findBonds(atoms, chemical) {
  const near = [];
  const sorted = d3.sort(atoms, (atom) => atom.at[0]);
  const reach = 2 * HALF_BONDED * d3.max(atoms, (atom) => atom.radius);
  sorted.forEach((a, i) => {
    for (let j = i + 1; j < sorted.length && sorted[j].at[0] - a.at[0] < reach; j++) {
      const b = sorted[j];
      const length = distanceBetween(a.at, b.at) / (a.radius + b.radius);
      if (length > 0 && length < HALF_BONDED) {
        near.push({ a, b, length, stretch: Math.abs(dot(unit(plus(a.at, -1, b.at)), plus(a.motion, -1, b.motion))) });
      }
    }
  });
  const most = Math.max(MOVING, d3.max(near, (bond) => bond.stretch) ?? 0);
  near.forEach((bond) => (bond.changing = bond.stretch > STRETCHED * most && bond.length > (chemical ? 1.05 : BONDED)));
  return near.filter((bond) => bond.changing || bond.length < BONDED);
}

/**
 * Marks the bonds that a step is known to form and to break, in place of those that its mode suggests. At the saddle they are
 * all partial. A minimum shows those that it has.
 */
function markReaction(bonds, atoms, step, atSaddle) {
  const bySerial = d3.index(atoms, (atom) => atom.serial);
  let marked = bonds.filter((bond) => bond.length < BONDED).map((bond) => ({ ...bond, changing: false }));
  for (const fate of ["formed", "broken"]) {
    for (const [a, b] of step[fate].map((pair) => pair.map((serial) => bySerial.get(serial)))) {
      if (!a || !b) continue;
      a.numbered = b.numbered = true;
      const length = distanceBetween(a.at, b.at) / (a.radius + b.radius);
      marked = marked.filter((bond) => ![bond.a, bond.b].every((atom) => atom === a || atom === b));
      // The two may lie on opposite faces of a cell.
      if (length < (atSaddle ? 2 * BONDED : BONDED)) marked.push({ a, b, length, fate, changing: atSaddle });
    }
  }
  return marked;
}

/** Moves atoms into a periodic cell, unless they are within `slack` of it, which keeps layers on its faces whole. */
function wrapInto(cell, periodic, atoms, slack) {
  cell.forEach((vector, axis) => {
    const normal = cross(cell[(axis + 1) % 3], cell[(axis + 2) % 3]);
    for (const atom of periodic[axis] && dot(vector, normal) !== 0 ? atoms : []) {
      const share = dot(atom.at, normal) / dot(vector, normal);
      if (share < -slack || share >= 1 + slack) atom.at = plus(atom.at, -Math.floor(share), vector);
    }
  });
}

/** Shifts a crystal so that the atom that moves most is in the middle of the cell, with all its neighbours around it. */
function centreMotion(cell, periodic, atoms, { point }) {
  const fastest = d3.maxIndex(atoms, (atom) => norm(atom.motion));
  const at = point.slice(3 * fastest, 3 * fastest + 3);
  const shift = cell.reduce((sum, vector) => plus(sum, 0.5, vector), plus([0, 0, 0], -1, at));
  atoms.forEach((atom) => (atom.at = plus(atom.at, 1, shift)));
  wrapInto(cell, periodic, atoms, 0);
}

/** The edges of the cell. Along a direction that does not repeat it bounds nothing, so a slab gets only its base. */
function cellEdges(cell, periodic, origin) {
  const ends = (axis) => (periodic[axis] || !periodic.includes(true) ? [0, 1] : [0]);
  return [0, 1, 2]
    .filter((axis) => ends(axis).length > 1)
    .flatMap((axis) => {
      const [second, third] = [(axis + 1) % 3, (axis + 2) % 3];
      return d3.cross(ends(second), ends(third), (i, j) => {
        const from = plus(plus(origin, i, cell[second]), j, cell[third]);
        return [from, plus(from, 1, cell[axis])];
      });
    });
}

function centredAtoms({ point }) {
  const places = d3.range(0, point.length, 3).map((i) => point.slice(i, i + 3));
  const centre = meanOf(places);
  return places.map((at) => plus(at, -1, centre));
}

/**
 * In a `packed` structure the moving atoms are tinted, and where they are `buried` the others start out faded. The view, the
 * moving atoms and the changing bonds are those of `guide`, so that a minimum can be drawn as the saddle beside it is.
 */
export function buildStructure(entry, guide = entry) {
  const { periodic = [] } = entry.scene;
  const cell = entry.cell && entry.scene.cell ? cellVectors(entry.cell) : entry.scene.cell;
  const atoms = readAtoms(entry, guide);
  const chemical = !/^\s*(lj|morse)/i.test(run.options.potential ?? "");
  if (!chemical) fitRadii(atoms);
  if (cell) wrapInto(cell, periodic, atoms, 0.25);
  const near = findBonds(atoms, chemical);
  const bonds = guide.formed ? markReaction(near, atoms, guide, guide === entry) : near;
  const crystal = periodic.includes(true);
  const packed = crystal && bonds.length > CLOSE_PACKED * atoms.length;
  const buried = packed && Boolean(guide.mode) && !periodic.includes(false) && !atoms.some((atom) => atom.frozen);
  if (buried && cell) centreMotion(cell, periodic, atoms, guide);
  const centre = meanOf(atoms.map((atom) => atom.at));
  const movers = d3.sort(
    atoms.filter((atom) => norm(atom.motion) >= MOVING),
    (atom) => -norm(atom.motion),
  );
  for (const atom of atoms) {
    atom.at = plus(atom.at, -1, centre);
    atom.ball = packed ? 0.85 * atom.radius : chemical ? 0.16 + 0.32 * atom.radius : 0.52 * atom.radius;
  }
  for (const atom of atoms) {
    atom.moving = movers.includes(atom);
    atom.tinted = packed && atom.moving;
    atom.beside = movers.some((mover) => distanceBetween(atom.at, mover.at) < BONDED * (atom.radius + mover.radius));
  }
  const upright = [
    [1, 0, 0],
    [0, 0, 1],
    [0, -1, 0],
  ];
  return {
    atoms,
    movers,
    arrows: true,
    packed,
    bonds: packed ? [] : bonds,
    stick: chemical ? 0.15 : 0.11 * atoms[0].radius,
    edges: cell
      ? cellEdges(
          cell,
          periodic,
          centre.map((part) => -part),
        )
      : [],
    buried,
    view: crystal ? turned(upright, -0.3, buried ? 0.22 : 0.7) : turned(principalView(centredAtoms(guide)), 0.2, 0.25),
  };
}
