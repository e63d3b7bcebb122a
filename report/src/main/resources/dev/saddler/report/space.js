// Vectors of three numbers, and rotations as their three rows: the screen's right, up, and towards the viewer.

export function dot(a, b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function norm(a) {
  return Math.sqrt(dot(a, a));
}

/** a + factor × b */
export function plus(a, factor, b) {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function distanceBetween(a, b) {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

export function cross(a, b) {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function unit(a) {
  return a.map((part) => part / norm(a));
}

export function meanOf(vectors) {
  return [0, 1, 2].map((axis) => d3.mean(vectors, (vector) => vector[axis]));
}

/** Turns a view about the screen's vertical and then its horizontal, in radians. */
export function turned([right, up, out], yaw, pitch) {
  const mix = (a, b, angle) => a.map((part, axis) => Math.cos(angle) * part + Math.sin(angle) * b[axis]);
  const between = mix(out, right, -yaw);
  return [mix(right, out, yaw), mix(up, between, -pitch), mix(between, up, pitch)];
}

/** The view in which some vectors spread most from left to right, and least in depth. */
export function principalView(vectors) {
  const scale = d3.sum(vectors, (vector) => dot(vector, vector)) || 1;
  function widest(guess, excluded) {
    let axis = guess;
    // Power iteration. The small shift keeps the guess where the vectors span too little.
    for (let step = 0; step < 60; step++) {
      const last = axis;
      axis = vectors.reduce(
        (sum, vector) => plus(sum, dot(vector, last) / scale, vector),
        last.map((part) => 1e-3 * part),
      );
      axis = unit(plus(axis, -dot(axis, excluded), excluded));
    }
    return axis;
  }
  const right = widest([0.9, 0.37, 0.23], [0, 0, 0]);
  const up = widest([-0.31, 0.87, 0.41], right);
  return [right, up, cross(right, up)];
}
