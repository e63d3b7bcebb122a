import { shareText, waysOut } from "./escapes.js";
import { counted, kindOfPoint, listed, number, shortName, whole, withArticle } from "./format.js";
import { relativeEnergies } from "./levels.js";
import { entries, foremost, isSaddle, lines, run, succeeded, summary, tally, unchecked, wantedIndex } from "./run.js";
import { scanned } from "./scan.js";
import { bondsText } from "./structure.js";
import { measured, units } from "./units.js";

// The top of the page: what was found, in one sentence and a few numbers, and why not if it was not.

const FAILURE_HEADLINES = {
  budget: "The search ran out of its budget",
  diverged: "The search diverged",
  "calculator-failed": "The calculator failed",
  "not-stationary": "This point is not stationary",
  "other-reaction": "Found the saddle of another reaction",
  unverified: unchecked ? "A stationary point, with its index unchecked" : "The index of this point is not certain",
};

/** Longer lists of steps, or of the bonds of one, are left to the points themselves. */
const MOST_DESCRIBED = 6;

const TASK_NAMES = { barrier: "reactions", escapes: "searches for ways out", scan: "scans" };

export function statusPill(parent, status, text = status) {
  parent
    .append("span")
    .attr("class", "status")
    .classed("good", succeeded({ status }) && status !== "unverified")
    .classed("unsure", status === "unverified")
    .text(text);
}

function energyText(value, digits = 8) {
  return measured(number(value, digits), units.energy);
}

function costTile() {
  const { search, verify, hessian_products: products, connect = 0, helper } = tally;
  const details = [
    products > 0 && `${whole(products)} of them Hessian products`,
    verify > 0 && `${whole(verify)} more for the index check`,
    helper > 0 && `${whole(helper)} cheap ones of the helper`,
  ];
  const calls = counted(search + products + connect, helper > 0 ? "costly call" : "call");
  return ["Cost", calls, details.filter(Boolean).join("; ")];
}

function ofPoint(entry) {
  const kind = withArticle(kindOfPoint(entry.index));
  const headlines = {
    ...FAILURE_HEADLINES,
    converged: `Found ${kind}`,
    stationary: `This point is ${kind}`,
    "wrong-index": `Found ${kind}, not ${withArticle(kindOfPoint(wantedIndex))}`,
  };
  const lowest = entry.eigenvalues?.length > 0 ? `lowest eigenvalues ${listed(entry.eigenvalues.slice(0, 3), 3)}` : "";
  return {
    headline: headlines[entry.status] ?? entry.status,
    tiles: [
      [units.energyName, energyText(entry.energy)],
      ["Index", number(entry.index), lowest],
      [
        "Gradient norm",
        measured(number(entry.gradient_norm, 2), units.gradient),
        entry.iterations > 0 ? `after ${counted(entry.iterations, "iteration")}` : "",
      ],
      costTile(),
    ],
  };
}

function bondChanges(saddle) {
  const changes = [
    saddle.broken?.length > 0 && `breaks ${bondsText(saddle, saddle.broken)}`,
    saddle.formed?.length > 0 && `forms ${bondsText(saddle, saddle.formed)}`,
  ].filter(Boolean);
  const few = saddle.formed?.length + saddle.broken?.length <= MOST_DESCRIBED;
  return few && changes.length > 0 ? `${shortName(saddle)} ${changes.join(" and ")}.` : "";
}

function ofPath(summit) {
  const chain = summit.line.entries;
  const saddles = chain.filter(isSaddle);
  const [first, last] = [chain[0], chain.at(-1)];
  const barrier = (end) => energyText(summit.energy - end.energy, 5);
  if (chain.some((entry) => entry.status === "barrierless")) {
    const rise = energyText(relativeEnergies([first, last])[1], 5);
    return {
      headline: "No barrier lies between these ends",
      tiles: [["Energy of the end", rise, "above the start"], costTile()],
    };
  }
  if (summit.line.exit !== 0 || !chain.every(succeeded)) {
    return {
      headline: "The path is not complete",
      tiles: [["Saddles found", whole(saddles.filter(succeeded).length)], costTile()],
    };
  }
  return {
    headline:
      run.command === "barrier"
        ? `A barrier of ${energyText(summit.energy - first.energy, 4)}, in ${saddles.length === 1 ? "one step" : `${saddles.length} steps`}`
        : `A path over ${saddles.length === 1 ? "one saddle" : `${saddles.length} saddles`} joins two minima`,
    note: saddles.map(bondChanges).filter(Boolean).slice(0, MOST_DESCRIBED).join(" "),
    tiles: [
      ["Forward barrier", barrier(first), "from the first minimum"],
      ["Reverse barrier", barrier(last), "from the last minimum"],
      run.command === "barrier"
        ? ["Energy of the end", energyText(relativeEnergies(chain).at(-1), 5), "above the start"]
        : [
            saddles.length > 1 ? "Highest saddle" : "Saddle",
            energyText(summit.energy),
            `index ${number(summit.index)}`,
          ],
      costTile(),
    ],
  };
}

function ofLandscape({ line }) {
  const points = line.entries.filter(succeeded);
  const byIndex = d3.sort(
    d3.group(points, (entry) => entry.index),
    ([index]) => index,
  );
  const lowest = (group) =>
    `lowest at ${energyText(
      d3.min(group, (entry) => entry.energy),
      7,
    )}`;
  return {
    headline: `A landscape of ${counted(
      d3.sum(tally.groups.filter(succeeded), (group) => group.count),
      "stationary point",
    )}`,

    tiles: [
      ...byIndex.map(([index, group]) => [
        index === 0 ? "Minima" : `Index ${index ?? "unknown"}`,
        whole(group.length),
        lowest(group),
      ]),
      costTile(),
    ],
  };
}

function ofScan({ line }) {
  const { name, unit, held } = scanned();
  const good = line.entries.filter(succeeded);
  const { fold } = line.entries.at(-1);
  const wanted = Number(run.options.vary.split(":").at(-1));
  const at = (entry) => `at ${measured(number(entry.value, 6), unit)}`;
  const [lowest, highest] = [d3.least, d3.greatest].map((pick) => pick(good, (entry) => entry.energy));
  const indices = good.map((entry) => entry.index).filter((index, i, all) => i === 0 || index !== all[i - 1]);
  const reached =
    good.length === wanted ? counted(wanted, "point") : `${whole(good.length)} of ${whole(wanted)} points`;
  return {
    headline:
      fold === undefined
        ? `A ${held ? "relaxed " : ""}scan of ${held ? name.toLowerCase() : name}, with ${reached}`
        : `The branch ends at a fold near ${name} = ${number(fold, 6)}`,
    tiles: [
      [`Lowest ${units.energyName.toLowerCase()}`, energyText(lowest.energy), at(lowest)],
      ["Highest, above that", energyText(highest.energy - lowest.energy, 5), at(highest)],
      [
        "Index",
        indices.map((index) => number(index)).join(" → "),
        held ? "with the coordinate held" : indices.length > 1 ? "changes along the branch" : "at every point",
      ],
      costTile(),
    ],
  };
}

function ofEscapes({ line }) {
  const saddles = waysOut(line).filter(succeeded);
  if (saddles.length === 0) return { headline: "No way out of this minimum was found", tiles: [costTile()] };
  const ways = d3.sum(saddles, (saddle) => saddle.multiplicity);
  const rate = d3.sum(saddles, (saddle) => saddle.multiplicity * saddle.rates?.[0]);
  const fastest = d3.greatest(saddles, (saddle) => saddle.share);
  return {
    headline: `${counted(ways, "way")} out of this minimum, over ${counted(saddles.length, "distinct saddle")}`,
    tiles: [
      ["Lowest barrier", energyText(saddles[0].barriers[0], 5), `in ${counted(saddles[0].multiplicity, "way")}`],
      rate > 0 && ["Total rate", number(rate, 4), fastest.rate_unit],
      rate > 0 && ["Main mechanism", shortName(fastest), `${shareText(fastest.share)} of the rate`],
      costTile(),
    ].filter(Boolean),
  };
}

function medianCost() {
  const groups = d3.sort(tally.groups, (group) => group.cost);
  const reached = d3.cumsum(groups, (group) => group.count);
  return groups[d3.bisectLeft(reached, reached.at(-1) / 2)].cost;
}

function ofMany(best) {
  const total = d3.sum(tally.groups, (group) => group.count);
  const good = d3.sum(tally.groups.filter(succeeded), (group) => group.count);
  const share = `${whole(good)} of ${whole(total)}`;
  const goal = unchecked ? "a stationary point, its index unchecked" : withArticle(kindOfPoint(wantedIndex));
  const headlines = {
    find: `${share} searches found ${goal}`,
    basins: `${share} starts reach ${goal}`,
    check: `${share} points are stationary`,
  };
  const distinct = summary.distinct ?? summary.groups?.length;
  const { ends, inRegion, reachedFromRegion, elsewhere } = run.basins ?? {};

  return {
    headline:
      headlines[run.command] ??
      `${share} points converged, in ${whole(tally.searches)} ${TASK_NAMES[run.command] ?? "searches for a path"}`,
    tiles: [
      ends && ["Points reached", whole(ends.length) + (elsewhere > 0 ? "+" : ""), "distinct ones"],
      ends && [
        `From the index-${wantedIndex} region`,
        `${whole(reachedFromRegion)} of ${whole(inRegion)}`,
        "starts converge",
      ],
      succeeded(best) && [
        run.command in headlines || run.command === "scan"
          ? `Lowest ${units.energyName.toLowerCase()}`
          : "First saddle",
        energyText(best.energy),
        `${best.name}, index ${number(best.index)}`,
      ],
      distinct > 0 && [
        "Distinct points",
        whole(distinct) + (summary.ungrouped > 0 ? "+" : ""),
        run.options.formula && !run.options.periodic ? "" : "symmetric copies count as one",
      ],
      !ends && ["Median cost", whole(medianCost()), "calls for each"],
      costTile(),
    ].filter(Boolean),
  };
}

function summarize(best) {
  if (!best) return { headline: "No search has finished yet", tiles: [] };
  if (tally.searches > 1) return ofMany(best);
  if (run.command === "landscape" && succeeded(best)) return ofLandscape(best);
  if (run.command === "escapes" && succeeded(best)) return ofEscapes(best);
  if (run.command === "scan") return succeeded(best) ? ofScan(best) : ofPoint(best);
  return best.line?.entries.length > 1 ? ofPath(best) : ofPoint(best);
}

function chemicalFormula({ species }) {
  const counts = d3.rollup(
    d3.range(0, species.length, 2),
    (runs) => d3.sum(runs, (i) => species[i + 1]),
    (i) => species[i],
  );
  const subscript = (count) => (count > 1 ? String(count).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]) : "");
  return Array.from(counts, ([symbol, count]) => symbol + subscript(count)).join("");
}

function describeSubject(parent) {
  const { formula, density, field, grid, kappa, mass, potential, command, set, vary = "" } = run.options;
  const compositions = new Set(lines.filter((line) => line.scene?.species).map((line) => chemicalFormula(line.scene)));
  const words = [
    entries.length === 1 && run.tasks === 1 && !/^start-1$/.test(entries[0].name) && entries[0].name,
    compositions.size > 3 ? `${compositions.size} compositions` : [...compositions].join(", "),
    field,
    grid && `grid ${grid}`,
    kappa && !/^\s*kappa/i.test(vary) && `κ = ${kappa}`,
    mass && !/^\s*mass/i.test(vary) && `mass ${mass}`,
    potential && `potential ${potential.replace(/:inputs\/.*/, "")}`,
    set
      ?.split(",")
      .filter((pair) => pair.split("=")[0].trim() !== vary.split("=")[0].trim())
      .join(","),
    vary && `varying ${vary}`,
  ].filter(Boolean);
  const code = formula ?? density ?? command;
  if (code) parent.append("code").text(code.replace(/\s+/g, " "));
  if (words.length > 0) parent.append("span").text((code ? " · " : "") + words.join(" · "));
}

function alertBox(parent, title, text) {
  const box = parent.append("div").attr("class", "alert");
  box.append("h3").text(title);
  box.append("p").text(text);
}

function explainFailures(header, statuses) {
  for (const [status, count] of statuses) {
    const example = entries.find((entry) => entry.status === status && entry.message && status !== "converged");
    const title =
      count > 1 ? `${whole(count)} ended as ${status}, such as ${example?.name}` : `${example?.name}: ${status}`;
    if (example) alertBox(header, title, example.message);
  }
  const [shard, shards] = (run.options.shard ?? "1/1").split("/").map(Number);
  const due = Math.floor((run.tasks - shard) / shards) + 1;
  if (tally.searches < due) {
    alertBox(
      header,
      `This run is unfinished: ${whole(tally.searches)} of ${whole(due)} done`,
      `Go on with: ${run.resume}`,
    );
  }
}

export function showAnswer(parent) {
  const { headline, tiles, note } = summarize(foremost());
  const ending = lines.length === 1 && lines[0].ending;
  document.title = `${headline} · saddler`;
  const header = parent.append("header").attr("id", "answer");
  const brand = header.append("p").attr("class", "brand");
  brand.append("b").text("saddler");
  brand.append("span").text(` ${run.command}${run.options.shard ? ` · shard ${run.options.shard}` : ""}`);
  const top = header.append("div").attr("class", "headline");
  top.append("h1").text(headline);
  const statuses = d3
    .rollups(
      tally.groups,
      (groups) => d3.sum(groups, (group) => group.count),
      (group) => group.status,
    )
    .sort((a, b) => b[1] - a[1]);
  for (const [status, count] of statuses)
    statusPill(top, status, entries.length > 1 ? `${whole(count)} ${status}` : status);
  header.append("p").attr("class", "subject").call(describeSubject);
  if (note) header.append("p").attr("class", "subject").text(note);
  if (ending && lines[0].exit !== 0)
    alertBox(header, `The ${run.command === "scan" ? "scan is not complete" : "exploration stopped early"}`, ending);
  else if (ending) header.append("p").attr("class", "subject").text(ending);
  explainFailures(header, statuses);
  const tile = header.append("dl").attr("class", "tiles").selectAll("div").data(tiles).join("div");
  tile.append("dt").text(([term]) => term);
  tile
    .append("dd")
    .text(([, value]) => value)
    .append("small")
    .text(([, , detail]) => detail);
}
