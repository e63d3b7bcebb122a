import { showAbout } from "./about.js";
import { showAnswer } from "./answer.js";
import { showBasins } from "./basins.js";
import { showCellPath } from "./cell.js";
import { showConvergence } from "./convergence.js";
import { showCoordinates } from "./coordinates.js";
import { showDisconnectivity } from "./disconnectivity.js";
import { showMechanisms, showWaysOut } from "./escapes.js";
import { showFacts } from "./facts.js";
import { showField } from "./field.js";
import { paintFigures } from "./figure.js";
import { showChainStructures } from "./gallery.js";
import { showGraph } from "./graph.js";
import { showCosts, showEnergies } from "./histogram.js";
import { showFreeEnergies, showLevels } from "./levels.js";
import { showProfile } from "./profile.js";
import { entries, foremost, run, succeeded, tally } from "./run.js";
import { showScan } from "./scan.js";
import { onSelect, select } from "./selection.js";
import { showCurve, showPlane } from "./surface.js";
import { showTable } from "./table.js";
import { showStructure } from "./viewer.js";

// Lays out the page: the answer, then the figures that fit the run, then its command.

function block(parent, classes) {
  return parent.append("div").attr("class", classes);
}

function showPicture(parent, entry) {
  const { line, point } = entry;
  if (line?.fields?.[entry.place]) return showField(parent, entry);
  if (!point || point.includes(null) || line.scene?.kind === "field") return;
  if (line.scene?.kind === "atoms") return showStructure(parent, entry);
  const others = (line.entries.length > 1 ? line.entries : entries).filter(
    (other) => other.point && (succeeded(other) || other === entry),
  );
  if (point.length === 2) return showPlane(parent, entry, others);
  return point.length === 1 && run.plot ? showCurve(parent, entry, others) : showCoordinates(parent, entry);
}

/** The figures of a task that found several points. */
function showConnections(parent, line) {
  if (line?.profile) (run.command === "barrier" ? showLevels : showProfile)(parent, line);
  if (line?.cell_path) showCellPath(parent, line.cell_path);
  if (line?.profile) showFreeEnergies(parent, line);
  if (line && run.command === "escapes") showWaysOut(parent, line);
  if (line && run.command === "scan") showScan(parent, line);
  const points = run.command === "landscape" ? (line?.entries.filter((entry) => "id" in entry) ?? []) : [];
  if (points.length > 0) {
    showGraph(parent, points);
    showDisconnectivity(parent, points);
  }
}

function showOverview(page) {
  page.append("h2").text("All searches");
  const grid = block(page, "grid");
  if (run.basins) showBasins(grid);
  showCosts(grid);
  showEnergies(grid);
}

function showPoints(page) {
  const several = entries.length > 1;
  page.append("h2").text(several ? "The points" : "The point");
  const gallery = block(page, "gallery");
  const split = block(page, several ? "split" : "");
  const left = several ? block(split, "stack") : null;
  const panel = block(split, several ? "point stack" : "point lone");
  const history = page.append("section");
  if (several)
    showTable(left, run.command === "scan" ? "Points" : tally.searches > 1 ? "Searches" : "Stationary points");
  let shownLine;
  onSelect((entry) => {
    [panel, history].forEach((part) => part.selectChildren().remove());
    if (several && entry.line !== shownLine) {
      shownLine = entry.line;
      [gallery, left].forEach((part) => part.selectChildren("figure").remove());
      if (shownLine?.profile && run.command === "barrier") showChainStructures(gallery, shownLine);
      if (shownLine && run.command === "escapes") showMechanisms(gallery, shownLine);
      const table = left.selectChild();
      showConnections(left, shownLine);
      if (left.selectChildren().size() > 1) table.raise();
    }
    showPicture(panel, entry);
    showFacts(panel, entry);
    if (entry.line?.history?.calls.length > 1) {
      history.append("h2").text(several && tally.searches > 1 ? `Convergence of ${entry.name}` : "Convergence");
      showConvergence(block(history, "grid four"), entry.line.history);
    }
    paintFigures();
  });
}

function showPage() {
  const page = d3.select("main");
  showAnswer(page);
  if (tally.searches > 1) showOverview(page);
  if (entries.length > 0) showPoints(page);
  showAbout(page);
  if (entries.length > 0) select(foremost());
  new ResizeObserver(() => requestAnimationFrame(paintFigures)).observe(page.node());
}

showPage();
