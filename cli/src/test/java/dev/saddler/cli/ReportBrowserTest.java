package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.saddler.testing.Needs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of report, in a real browser. */
class ReportBrowserTest {
    private static final Path THREE_HOLE = Cli.example("three-hole.toml");
    private static final String MARKUP = "</script><b>x<!--";

    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    @TempDir
    Path temp;

    private Path run(Object... arguments) throws IOException {
        Path folder = Files.createTempDirectory(temp, "run");
        Cli run = Cli.run(List.of(arguments), "--out", folder);
        assertThat(folder.resolve("report.html")).as(run.err()).exists();
        return folder;
    }

    private Page open(Object... arguments) throws IOException {
        return CHROMIUM.open(run(arguments));
    }

    private static Locator in(Page page, String figure, String selector) {
        return page.locator("[data-figure=" + figure + "] " + selector);
    }

    private static Path download(Page page, String figure, String format) {
        return page.waitForDownload(() ->
                        in(page, figure, "button:text-is('" + format + "')").click())
                .path();
    }

    /** The middle of an element, in the units of a plot whose frame spans a box. */
    private static double[] placeOf(Page page, String figure, Locator element, double... box) {
        BoundingBox frame = in(page, figure, "svg > g > rect").first().boundingBox();
        BoundingBox mark = element.boundingBox();
        return new double[] {
            box[0] + (box[1] - box[0]) * (mark.x + mark.width / 2 - frame.x) / frame.width,
            box[3] - (box[3] - box[2]) * (mark.y + mark.height / 2 - frame.y) / frame.height
        };
    }

    @Test
    void aFormulaShowsItsAnswerContoursAndConvergence() throws Exception {
        Page page = open("find", THREE_HOLE);
        assertThat(page.innerText("#answer"))
                .contains("Found an index-1 saddle", "converged", "−1.6466875", "−5.36, 6.28");
        assertThat(Chromium.figures(page)).containsExactly("contours", "gradient", "energy", "eigenvalues", "rho");
        assertThat(in(page, "contours", ".contour[d]").count()).isGreaterThan(10);
        assertThat(in(page, "contours", ".track").getAttribute("d")).contains("L");
        assertThat(in(page, "contours", ".label").allTextContents()).containsExactly("x", "y");

        var svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(download(page, "contours", "SVG").toFile());
        assertThat(svg.getDocumentElement().getAttribute("xmlns")).isEqualTo("http://www.w3.org/2000/svg");
        assertThat(svg.getElementsByTagName("path").getLength()).isGreaterThan(20);
        var png = ImageIO.read(download(page, "contours", "PNG").toFile());
        assertThat(png.getWidth()).isGreaterThan(2000);
        assertThat(png.getRGB(png.getWidth() / 2, png.getHeight() / 2)).isNotIn(0, 0xffffffff);
    }

    @Test
    void formulasOfOtherDimensionsHaveTheirOwnFigures() throws IOException {
        assertThat(Chromium.figures(open("find", "--formula", "x*log(x)*sin(x)", "--start", 2)))
                .startsWith("curve");
        Page page = open("check", "--formula", "(x^2-1)^2+2*(y^2-1)^2+3*(z^2-1)^2", "--start", "0,0,1");
        assertThat(page.innerText("h1")).isEqualTo("This point is an index-2 saddle");
        assertThat(Chromium.figures(page)).containsExactly("coordinates");
    }

    @Test
    void basinsAreDrawnWhereTheyLie() throws IOException {
        Page page = open("basins", THREE_HOLE, "--box", "-1.5,1.5,-1.5,2", "--resolution", 12);
        assertThat(Chromium.figures(page)).startsWith("basins", "regions", "costs");
        assertThat(in(page, "basins", ".legend").allTextContents().toString())
                .contains("(0.617, 1.1)", "(−0.617, 1.1)", "(0, −0.316)");
        List<double[]> marks = in(page, "basins", ".end").all().stream()
                .map(mark -> placeOf(page, "basins", mark, -1.5, 1.5, -1.5, 2))
                .toList();
        assertThat(marks)
                .anySatisfy(mark -> assertThat(mark).containsExactly(new double[] {0.617, 1.103}, within(0.02)));
    }

    @Test
    void fieldsShowAProfileAMapOrSlicesBesideTheMode() throws IOException {
        List<Object> field = List.of("check", "--field", "allen-cahn", "--kappa", 0.1, "--start");
        assertThat(in(open(field, "0.8*cos(2*pi*x)", "--grid", 50), "field", ".curve")
                        .count())
                .isEqualTo(2);

        Page slices = open(field, "0.5*exp(-((x-0.25)^2+(y-0.5)^2+(z-0.75)^2)/0.02)", "--grid", "8x8x8");
        assertThat(in(slices, "field", ".plot").count()).isEqualTo(6);
        assertThat(in(slices, "field", "svg").textContent())
                .contains("x = 0.25", "y = 0.5", "z = 0.75", "Unstable mode");
    }

    @Test
    void spinsOnADiscShowEachComponentWithArrowsAndTheEdge() throws IOException {
        Page page = open(
                List.of(("check --components a,b,c --unit-length --density grad2(a)+grad2(b)+grad2(c) --verify none"
                                + " --grid 24x24 --size 2 --origin -1 --boundary neumann --domain 1-x^2-y^2 --start x;y;0.5")
                        .split(" ")));
        assertThat(in(page, "field", ".plot").count()).isEqualTo(3);
        assertThat(in(page, "field", ".edge").count()).isEqualTo(3);
        assertThat(in(page, "field", ".spins").getAttribute("d")).startsWith("M");
        assertThat(placeOf(page, "field", in(page, "field", ".edge").first(), -1, 1, -1, 1))
                .containsExactly(new double[] {0, 0}, within(0.02));
    }

    @Test
    void aLargeFieldIsThinnedAndKeepsItsOrientation() throws IOException {
        Path folder = run(
                "check",
                "--field",
                "allen-cahn",
                "--kappa",
                0.1,
                "--grid",
                "1024x1024",
                "--verify",
                "none",
                "--start",
                "exp(-((x-0.75)^2+(y-0.25)^2)/0.02)");
        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(5_000_000);
        Page page = CHROMIUM.open(folder);
        assertThat(page.innerText("#thinned")).contains("one grid point in 3");
        String source = in(page, "field", ".plot image").first().getAttribute("href");
        var map = ImageIO.read(
                new ByteArrayInputStream(Base64.getDecoder().decode(source.substring(source.indexOf(',') + 1))));
        // The two ends of viridis.
        assertThat(map.getRGB(3 * map.getWidth() / 4, 3 * map.getHeight() / 4)).isEqualTo(0xfffde725);
        assertThat(map.getRGB(map.getWidth() / 4, map.getHeight() / 4)).isEqualTo(0xff440154);
    }

    @Test
    void aMoleculeTurnsAndSwings() throws IOException {
        Page page = open("find", "--atoms", Cli.example("lj7.xyz"), "--potential", "lj");
        assertThat(in(page, "structure", ".atom").count()).isEqualTo(7);
        assertThat(in(page, "structure", ".mode").count()).isPositive();
        assertThat(in(page, "energy", ".label").allTextContents()).contains("Energy (ε)");
        Locator picture = in(page, "structure", ".turnable");
        String before = picture.innerHTML();
        picture.hover();
        assertThat(picture.innerHTML()).isEqualTo(before);
        page.mouse().down();
        page.mouse().move(200, 500);
        page.mouse().up();
        String turned = picture.innerHTML();
        assertThat(turned).isNotEqualTo(before);
        page.click("text=Play");
        page.waitForCondition(() -> !picture.innerHTML().equals(turned));
        page.click("text=Pause");
        assertThat(picture.innerHTML()).isEqualTo(turned);
    }

    @Test
    void aSlabShowsItsCellAndFrozenAtoms() throws IOException {
        Page page = open(
                "check",
                "--atoms",
                Cli.example("cu-vacancy.extxyz"),
                "--potential",
                "morse",
                "--set",
                "D=0.34,a=1.36,re=2.87,cutoff=4",
                "--fix",
                "1-40",
                "--verify",
                "none");
        assertThat(in(page, "structure", ".atom").count()).isEqualTo(255);
        assertThat(in(page, "structure", ".frozen").count()).isEqualTo(40);
        assertThat(in(page, "structure", ".cell").count()).isPositive();
        assertThat(page.innerText("#answer")).contains("Cu₂₅₅", "eV");
    }

    @Test
    void aHugeStructureShowsAnExcerpt() throws IOException {
        String atoms = IntStream.range(0, 4096)
                .mapToObj(i -> "Ar " + i / 256 + " " + i / 16 % 16 + " " + i % 16 + "\n")
                .collect(Collectors.joining());
        Path file = Files.writeString(temp.resolve("cube.xyz"), "4096\n\n" + atoms);
        Page page = open("check", "--atoms", file, "--potential", "lj", "--set", "cutoff=1.5", "--verify", "none");
        assertThat(in(page, "structure", ".atom").count()).isEqualTo(1000);
        assertThat(page.innerText("#thinned")).contains("1,000 atoms");
    }

    @Test
    void manySearchesSortAndSayWhatWasThinned() throws IOException {
        Path folder = run("find", "--formula", "cos(2*pi*x)+x", "--start", 0, "--random-starts", 10_000, "--spread", 2);
        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(5_000_000);
        Page page = CHROMIUM.open(folder);
        assertThat(page.innerText("h1")).contains("of 10,000 searches");
        assertThat(page.innerText("#thinned")).contains("of the 10,000 searches");
        assertThat(in(page, "costs", ".bin title").allTextContents().stream()
                        .mapToInt(text -> Integer.parseInt(text.split(" ", -1)[0]))
                        .sum())
                .isEqualTo(10_000);
        Supplier<List<Double>> energies = () -> page.locator("td:nth-child(3)").allTextContents().stream()
                .map(text -> Double.valueOf(text.replace('−', '-')))
                .toList();
        page.click("th:has-text('Energy')");
        assertThat(energies.get()).isSorted().allMatch(energy -> energy < -2);
        page.click("th:has-text('Energy')");
        assertThat(energies.get())
                .isSortedAccordingTo(Comparator.reverseOrder())
                .allMatch(energy -> energy > 2);
        page.click("tbody tr");
        assertThat(page.innerText(".facts h3")).isEqualTo(page.innerText("tbody td"));
    }

    @Test
    void aPathShowsItsBarriersAndProfile() throws IOException {
        Page page = open("path", THREE_HOLE, "--start", "-1,0", "--end", "0,1.5", "--temperature", 0.2);
        // From −3.994861 over −1.646687 to −2.172154.
        assertThat(page.innerText("#answer")).contains("joins two minima", "2.3482", "0.52547");
        assertThat(Chromium.figures(page)).containsExactly("profile", "contours");
        assertThat(page.innerText(".facts")).contains("−1.646687", "Rates");
        in(page, "profile", ".node").last().click();
        assertThat(page.innerText(".facts")).contains("−2.172153");
    }

    @Test
    void aPathThatIsCutShortSaysSo() throws IOException {
        Page page = open("path", THREE_HOLE, "--start", "-1,0", "--end", "0,1.5", "--max-evaluations", 30);
        assertThat(page.innerText("h1")).isEqualTo("The path is not complete");
        assertThat(page.innerText(".alert")).contains("max-evaluations");
    }

    @Test
    void aClickOnALandscapeShowsThePoint() throws IOException {
        Page page = open("landscape", THREE_HOLE, "--start", "-1,0", "--max-index", 2);
        assertThat(page.innerText("h1")).isEqualTo("A landscape of 7 stationary points");
        assertThat(Chromium.figures(page)).containsExactly("graph", "disconnectivity", "contours");
        assertThat(in(page, "graph", ".node").count()).isEqualTo(7);
        assertThat(in(page, "graph", ".edge").count()).isEqualTo(9);
        in(page, "graph", ".node circle").first().click();
        assertThat(page.innerText(".facts")).contains("−0.71522988", "(0, 0.51918");

        // Three minima and the two lower saddles, since the highest joins nothing new.
        List<String> tree = in(page, "disconnectivity", ".node title").allTextContents();
        assertThat(tree).hasSize(5).noneMatch(title -> title.contains("−1.38458"));
        in(page, "disconnectivity", ".node:has-text('−2.17215')").click();
        assertThat(page.innerText(".facts")).contains("(0, 1.53708");
    }

    @Test
    void aFailureLeadsWithItsCauseAndRemedy() throws IOException {
        Page page = open("find", THREE_HOLE, "--max-iterations", 1);
        assertThat(page.innerText("#answer")).contains("ran out of its budget", "Raise max-iterations");
    }

    @Test
    void markupInANameOrAnErrorStaysText() throws IOException {
        String frame = Files.readString(Cli.example("lj7.xyz")).replaceFirst("\n.*\n", "\nname=\"" + MARKUP + "\"\n");
        Page named = open(
                "find",
                "--atoms",
                Files.writeString(temp.resolve("named.xyz"), frame.repeat(2)),
                "--potential",
                "lj",
                "--index",
                0);
        assertThat(named.innerText(".tiles")).containsPattern("Distinct points\\s+1\\b");
        assertThat(named.innerText("tbody td")).isEqualTo(MARKUP);
        assertThat(named.innerText(".facts h3")).isEqualTo(MARKUP);

        String command = "echo '" + MARKUP + "' >&2; exit 1";
        Page failed = open("find", "--command", command, "--start", "1,2");
        assertThat(failed.innerText("h1")).isEqualTo("The calculator failed");
        assertThat(failed.innerText(".alert")).contains(MARKUP);
        assertThat(failed.innerText(".subject")).isEqualTo(command);
        assertThat(List.of(named, failed))
                .allSatisfy(
                        page -> assertThat(page.locator("b").allTextContents()).containsExactly("saddler"));
    }

    @Test
    void anUnfinishedLogCountsEachTaskOnceAndDropsATornLine() throws IOException {
        Path folder = run(
                "find", "--atoms", Cli.example("lj7.xyz"), "--potential", "lj", "--random-starts", 3, "--threads", 1);
        Path log = folder.resolve("searches.jsonl");
        List<String> lines = Files.readAllLines(log);
        Files.writeString(
                log,
                lines.get(0) + "\n\0junk\n" + lines.get(1) + "\n" + lines.get(0).replaceFirst("\"name\":\"", "$0later ")
                        + "\n" + lines.get(2));
        assertThat(Cli.run("report", folder).exit()).isZero();
        Page page = CHROMIUM.open(folder);
        assertThat(page.innerText("#answer")).contains("unfinished: 2 of 3", "saddler resume " + folder);
        assertThat(page.locator("tbody td:first-child").allTextContents())
                .hasSize(2)
                .first()
                .asString()
                .startsWith("later ");
    }

    @Test
    void aBarrierShowsItsLevelsItsStructuresAndItsBonds() throws IOException {
        Needs.program("xtb");
        Path folder = run(
                "barrier", "--atoms", Cli.example("hcn.xyz"), "--end", Cli.example("hnc.xyz"), "--potential", "xtb");
        Page page = CHROMIUM.open(folder);
        assertThat(page.innerText("#answer"))
                .contains("A barrier of 3.175 eV, in one step", "ts1 breaks C1–H3 and forms N2–H3.");
        assertThat(in(page, "levels", ".level").count()).isEqualTo(3);
        assertThat(in(page, "steps", ".panel").all().stream()
                        .map(panel -> panel.locator(".broken").count() + " "
                                + panel.locator(".formed").count()))
                .containsExactly("1 0", "1 1", "0 1");
        in(page, "steps", ".panel").last().click();
        assertThat(page.innerText(".facts h3")).endsWith(".min2");
    }

    @Test
    void aTemperatureAddsTheFreeEnergyDiagram() throws IOException {
        Needs.program("xtb");
        Page page =
                open("descend", "--atoms", Cli.example("hcn-guess.xyz"), "--potential", "xtb", "--temperature", 600);
        assertThat(in(page, "free-energy", ".level").count()).isEqualTo(3);
        assertThat(page.innerText("[data-figure=free-energy]"))
                .contains("600 K and 1 atm")
                .containsPattern("2\\.91|2\\.06");
        assertThat(page.innerText(".facts")).contains("Tunnelling factor", "Symmetry number");
    }

    @Test
    void aFreeCellIsShownAlongThePath() throws IOException {
        String table = "eam:" + Needs.file("/usr/share/lammps/potentials/Cu_mishin1.eam.alloy");
        Page page = open("descend", "--atoms", Cli.example("cu-bct.extxyz"), "--potential", table, "--cell", "free");
        assertThat(in(page, "cell-lengths", ".curve").count()).isEqualTo(3);
        assertThat(page.innerText(".facts")).contains("2.9410", "2.7343", "GPa");
    }

    @Test
    void aHelpersCallsStandApartFromTheCostlyOnes() throws IOException {
        List<Object> search = List.of("find", "--atoms", Cli.example("lj7.xyz"), "--potential", "lj", "--index", 0);
        JsonObject calls = Cli.run(search, "--helper", "lj", "--json").record().getAsJsonObject("evaluations");
        Page page = open(search, "--helper", "lj");
        assertThat(page.innerText("#answer"))
                .contains("costly call", calls.get("helper") + " cheap ones of the helper");
        assertThat(page.innerText(".facts")).contains(calls.get("helper") + " cheap calls");
    }

    @Test
    void aBarriersCostHasItsDescentsAndNoBarrierIsSaidSo() throws IOException {
        List<Object> well = List.of("barrier", "--formula", "(x^2-1)^2+y^2", "--start", "-1,0", "--end");
        long calls = Cli.run(well, "1,0", "--json").records().stream()
                .map(record -> record.getAsJsonObject("evaluations"))
                .flatMap(counts -> counts.entrySet().stream())
                .mapToLong(count ->
                        count.getKey().equals("verify") ? 0 : count.getValue().getAsLong())
                .sum();
        assertThat(open(well, "1,0").innerText("#answer")).contains("A barrier of 1, in one step", calls + " calls");
        Page page = open(well, "-0.5,0");
        assertThat(page.innerText("h1")).isEqualTo("No barrier lies between these ends");
        assertThat(in(page, "levels", ".link").count()).isZero();
    }

    @Test
    void escapesShowEachMechanismWithItsShare() throws IOException {
        // A tetrahedron of four atoms opens at any of its six edges to a rhombus, and closes to its mirror image.
        Path atoms = Files.writeString(temp.resolve("lj4.xyz"), "4\n\nAr 0 0 0\nAr .8 .8 0\nAr .8 0 .8\nAr 0 .8 .8\n");
        Page page = open("escapes", "--atoms", atoms, "--potential", "lj", "--temperature", 0.1);
        assertThat(page.innerText("h1")).isEqualTo("6 ways out of this minimum, over 1 distinct saddle");
        assertThat(in(page, "mechanisms", ".panel").textContent()).contains("6 ways, 100% of the rate");
        assertThat(in(page, "mechanisms", ".mode").count()).isPositive();
        assertThat(in(page, "escapes", ".node").count()).isEqualTo(2);
    }

    @Test
    void aScanShowsItsCurveAndItsFold() throws IOException {
        Page page = open("scan", "--formula", "(x^2-1)^2+a*x+y^2", "--start", "0,0", "--vary", "a=0:2:5");
        assertThat(page.innerText("h1")).isEqualTo("The branch ends at a fold near a = 1.5396");
        assertThat(in(page, "scan", ".node").count()).isEqualTo(4);
        assertThat(in(page, "spectrum", ".fold").count()).isOne();
        assertThat(in(page, "contours", ".contour").count()).isZero();
    }

    @Test
    void theHeadlineCountsOnlyVerifiedPoints() throws IOException {
        List<Object> degenerate = List.of("find", "--formula", "x^3+y^2", "--start", "0.3,0.2");
        Page page = open(degenerate, "--random-starts", 3);
        assertThat(page.innerText("h1")).isEqualTo("0 of 3 searches found an index-1 saddle");
        assertThat(page.innerText("#answer")).doesNotContain("Lowest energy");
        assertThat(open("find", THREE_HOLE, "--random-starts", 3, "--verify", "none")
                        .innerText("h1"))
                .isEqualTo("3 of 3 searches found a stationary point, its index unchecked");
    }
}
