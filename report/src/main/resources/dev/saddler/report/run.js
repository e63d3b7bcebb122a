// The data that the page holds. An entry is one record, with its line of the log and its mode if the page has them.

export const run = JSON.parse(document.getElementById("run").textContent);

/** As in the log itself, a later line replaces an earlier one, and an incomplete or damaged one is dropped. */
function readLines() {
  const byNumber = new Map();
  for (const text of document.getElementById("lines").textContent.split("\n").slice(0, -1)) {
    try {
      const line = JSON.parse(text);
      const sound = line.records.length > 0 && line.records.every((record) => record.status && record.evaluations);
      if (sound && line.number >= 1 && line.number <= run.tasks) byNumber.set(line.number, line);
    } catch {
      continue;
    }
  }
  return d3.sort(byNumber.values(), (line) => line.number);
}

/** Whether the run was asked for stationary points alone, without the index check. */
export const unchecked = run.options.verify?.trim().toLowerCase() === "none";

/** A point whose index check left a doubt is no success. */
export function succeeded({ status }) {
  return status === "converged" || status === "stationary" || (status === "unverified" && unchecked);
}

/** On a path, barriers mark a saddle even where its index was not checked. */
export function isSaddle(record) {
  return record.index > 0 || Boolean(record.barriers);
}

/** The calls and products of the search and its descents; for `check`, which has no search, those of the index check too. */
export function cost({ evaluations }) {
  const { search, verify, hessian_products: products, connect = 0 } = evaluations;
  return search + products + connect + (run.command === "check" ? verify : 0);
}

export const lines = readLines();
for (const line of lines) {
  line.entries = line.records.map((record, place) => ({
    ...record,
    number: line.number,
    line,
    place,
    mode: line.modes?.[place],
    scene: line.scene,
  }));
}

for (const line of lines) {
  for (const [place, { point, mode, ...atoms }] of Object.entries(line.excerpts ?? {})) {
    Object.assign(line.entries[place], {
      point,
      mode,
      scene: { kind: "atoms", periodic: line.scene.periodic, ...atoms },
    });
  }
}

function readRows() {
  const detailed = new Set(lines.map((line) => line.number));
  return (run.rows ?? [])
    .filter(([task]) => !detailed.has(task))
    .map(([task, name, status, energy, gradient, index, search, verify, products, connect]) => ({
      number: task,
      name,
      status,
      energy,
      gradient_norm: gradient,
      index,
      evaluations: { search, verify, hessian_products: products, connect },
    }));
}

export const entries = d3.sort([...lines.flatMap((line) => line.entries), ...readRows()], (entry) => entry.number);

/** The totals of the whole run, also of what the page leaves out. */
export const tally = run.tally ?? {
  searches: lines.length,
  search: d3.sum(entries, (entry) => entry.evaluations.search),
  verify: d3.sum(entries, (entry) => entry.evaluations.verify),
  hessian_products: d3.sum(entries, (entry) => entry.evaluations.hessian_products),
  connect: d3.sum(entries, (entry) => entry.evaluations.connect),
  helper: d3.sum(entries, (entry) => entry.evaluations.helper),
  groups: entries.map((entry) => ({ status: entry.status, cost: cost(entry), count: 1 })),
};

function readSummary() {
  try {
    const summary = JSON.parse(document.getElementById("summary").textContent);
    // A run that was resumed and stopped again has more searches than its summary knows.
    return summary.statuses && d3.sum(Object.values(summary.statuses)) !== tally.searches ? {} : summary;
  } catch {
    return {};
  }
}

/** Which searches reached the same point, if the run has ended and compared them. */
export const summary = readSummary();

export const wantedIndex = Number(run.options.index ?? 1);

/** The main result of the run: a path's highest saddle, the lowest of a landscape or of the ways out, the lowest success, or the first. */
export function foremost() {
  const detailed = entries.filter((entry) => entry.line);
  const good = detailed.filter(succeeded);
  const saddles = good.filter(isSaddle);
  const summit = d3.greatest(
    saddles.filter((entry) => entry.line === saddles[0].line && entry.line.profile),
    (entry) => entry.energy,
  );
  return (
    summit ??
    d3.least(
      ["landscape", "escapes"].includes(run.command) && saddles.length > 0 ? saddles : good,
      (entry) => entry.energy,
    ) ??
    detailed[0] ??
    entries[0]
  );
}

/** The numbers of an array that `PackedArray.java` wrote. */
export function unpack({ floats, low }) {
  const bytes = new DataView(Uint8Array.from(atob(floats), (letter) => letter.charCodeAt(0)).buffer);
  return Float64Array.from({ length: bytes.byteLength / 4 }, (_, i) => low + bytes.getFloat32(4 * i, true));
}
