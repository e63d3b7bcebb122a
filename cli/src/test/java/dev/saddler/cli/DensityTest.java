package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.saddler.fields.Npy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Typed densities and constrained formulas, against the continuum's values. A command's words contain no spaces. */
class DensityTest {
    private static final String EMDEN = "find --components u --density grad2(u)/2-u^4/4";
    private static final String WELL = "--density 0.005*grad2(phi)+(phi^2-1)^2/4";
    private static final String SPINS = "--components a,b,c --unit-length";

    @TempDir
    Path folder;

    private static Cli run(String line, Object... more) {
        return Cli.run(List.of(line.split(" ")), List.of(more), "--json");
    }

    private static JsonObject example(String name, String options) {
        return run("find " + options, Cli.example(name + ".toml")).record();
    }

    private static double energy(JsonObject record) {
        return record.get("energy").getAsDouble();
    }

    private static double lowest(JsonObject record) {
        return record.getAsJsonArray("eigenvalues").get(0).getAsDouble();
    }

    private static void assertPoint(JsonObject record, int index, int zeroModes, double energy, double percent) {
        assertThat(record.get("index").getAsInt()).isEqualTo(index);
        assertThat(record.get("zero_modes").getAsInt()).isEqualTo(zeroModes);
        assertThat(energy(record)).isCloseTo(energy, withinPercentage(percent));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.005*grad2(phi)", "0.005*phi_x^2", "-0.005*phi*lap(phi)"})
    void allenCahnAsADensityIsTheBuiltInField(String stiffness) {
        String rest = " --grid 128 --start 0.45+0.8*cos(2*pi*x)";
        JsonObject builtIn = run("find --field allen-cahn --kappa 0.1" + rest).record();
        JsonObject typed =
                run("find --density=(phi^2-1)^2/4+" + stiffness + rest).record();
        assertPoint(typed, 1, 1, energy(builtIn), 1e-7);
        assertPoint(typed, 1, 1, 0.18659622, 0.1);
        assertThat(lowest(typed)).isCloseTo(-0.08157, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            condensate | --seed 0                              | 1 | 0 | 2.7653755 | 0.02
            condensate | --set g=0                             | 1 | 0 | 1.5       | 0.02
            condensate | --set g=0 --norm 2 --index 0 --start 1 | 0 | 0 | 1         | 0.02
            diblock    | --seed 0                              | 0 | 1 | 0.0484769 | 0.05
            spin-wall  | --seed 0                              | 1 | 1 | 8         | 0.1
            spin-wall  | --set K=5 --index 0                   | 0 | 1 | 8         | 0.1
            henon      | --seed 0                              | 3 | 0 | 87.92283  | 0.05
            """)
    void theGalleryMeetsItsValues(
            String name, String options, int index, int zeroModes, double energy, double percent) {
        assertPoint(example(name, options), index, zeroModes, energy, percent);
    }

    @Test
    void theCrystalsBarrierIsThatOfThreeWaves() {
        double liquid = energy(run("check --start 0", Cli.example("phase-field-crystal.toml"), "--index", 0)
                .record());
        JsonObject saddle = example("phase-field-crystal", "--seed 0");
        assertThat(saddle.get("zero_modes").getAsInt()).isEqualTo(2);
        assertThat(energy(saddle) - liquid).isCloseTo(8.497e-4, withinPercentage(4));
    }

    @Test
    void theNematicSquareHasItsStates() {
        String diagonal = "--grid 31x31 --index 0 --start y^2-x^2;(1-x^2)*(1-y^2)";
        JsonObject rotated = example("landau-de-gennes", "--grid 31x31 --index 0 --start=-cos(pi*y);sin(pi*y)*(1-x^2)");
        assertThat(energy(rotated) - energy(example("landau-de-gennes", diagonal)))
                .isCloseTo(3.3090, withinPercentage(1));
        JsonObject cross = example("landau-de-gennes", "--grid 31x31 --index 2 --set c=12");
        assertThat(energy(cross) - energy(example("landau-de-gennes", diagonal + " --set c=12")))
                .isCloseTo(1.3748, withinPercentage(1));
    }

    @Test
    void aLandscapeKeepsTheSymmetryOfItsStart() {
        Cli run = run("landscape --grid 11x11 --set c=12", Cli.example("landau-de-gennes.toml"));
        assertThat(run.err()).containsPattern("Finding the symmetries took [1-9]\\d* more");
        List<JsonObject> points = run.records();
        JsonObject top = points.get(points.size() - 1);
        assertThat(points.get(0).get("index").getAsInt()).isZero();
        assertThat(top.get("index").getAsInt()).isEqualTo(2);
        assertThat(top.getAsJsonArray("point").asList().subList(121, 242))
                .allSatisfy(q -> assertThat(q.getAsDouble()).isCloseTo(0, within(1e-4)));
    }

    @Test
    void laneEmdenOnADiscAndOnStrips() {
        String disc =
                " --grid 63x63 --size 2 --origin -1,-1 --domain 1-x^2-y^2 --boundary dirichlet --start 3*(1-x^2-y^2)";
        assertPoint(run(EMDEN + disc).record(), 1, 0, 10.990354, 0.15);
        String strip = EMDEN + " --grid 63x16 --boundary dirichlet,neumann --start 3.5*sin(pi*x)";
        assertPoint(run(strip + " --size 1x0.5").record(), 1, 0, 15.75606 / 2, 0.3);
        assertPoint(run(strip + " --index 2").record(), 2, 0, 15.75606, 0.3);
    }

    @Test
    void swiftHohenbergAsADensity() {
        String line =
                "find --components u --density (u+lap(u))^2/2+0.2*u^2-2*u^3/3+u^4/4 --grid 384 --size " + 12 * Math.PI;
        assertPoint(run(line + " --start 0.6*cos(x-6*pi)/cosh((x-6*pi)/3)").record(), 1, 1, 0.13239355, 1.5);
    }

    @Test
    void theUniformMeltHasItsExactRates() {
        JsonObject uniform = run("check --grid 256 --size 1 --start 0.1 --index 6", Cli.example("diblock.toml"))
                .record();
        double q2 = Math.pow(6 * Math.PI, 2);
        assertPoint(uniform, 6, 0, 0.99 * 0.99 / 4, 1e-9);
        assertThat(lowest(uniform)).isCloseTo(q2 * (0.0016 * q2 - 0.97) + 30, withinPercentage(0.5));
    }

    /** On the unit disc with a Neumann edge, the lowest k² of a wave is 1.8412², twice. The edge is a staircase. */
    @Test
    void aMassOnADiscHasTheRatesOfItsWaves() {
        JsonObject uniform =
                run("check --field cahn-hilliard --kappa 0.4 --mass 0 --start 0 --index 2 --boundary neumann"
                                + " --grid 64x64 --size 2 --origin -1 --domain 1-x^2-y^2")
                        .record();
        double k2 = 1.8412 * 1.8412;
        assertThat(lowest(uniform)).isCloseTo(k2 * (0.16 * k2 - 1), withinPercentage(2));
    }

    @Test
    void spinsKeepTheirLengthAndShowOnlyTangentEigenvalues() {
        JsonObject wall = example("spin-wall", "--grid 64 --verify full");
        double[] spins = wall.getAsJsonArray("point").asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
        for (int i = 0; i < 64; i++) {
            assertThat(Math.hypot(spins[i], Math.hypot(spins[64 + i], spins[128 + i])))
                    .isCloseTo(1, within(1e-12));
        }
        assertThat(lowest(wall)).isCloseTo(1 - 3, withinPercentage(4));
        assertThat(wall.getAsJsonArray("eigenvalues")).hasSizeLessThanOrEqualTo(2 * 64 - 1);
    }

    /** A short magnet turns over as a whole through its easy plane, although its two ends are opposite at each point. */
    @Test
    void aMagnetReversesOverStonerAndWohlfarthsBarrier() {
        List<JsonObject> chain = run("barrier " + SPINS + " --density 0.01*(grad2(a)+grad2(b)+grad2(c))-c^2+b^2/2"
                        + " --grid 8 --size 0.1 --boundary neumann --start 0;0;1 --end 0;0;-1")
                .records();
        assertThat(chain).hasSize(3);
        assertThat(energy(chain.get(1)) - energy(chain.get(0))).isCloseTo(0.1, within(1e-9));
        assertThat(lowest(chain.get(1))).isCloseTo(-2, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1e-12, 1", "1e12, 1, 1, 1", "1e-12, 1e12, 1e-12, 1e-7", "1, 1e-9, 1, 1e12", "1, 1, 200, 1"})
    void unitsScaleTheResultAndNothingElse(double energy, double u, double v, double length) {
        String line = "find --components u,v --grid 64 --density E*(0.005*L^2*(grad2(u)/U^2+grad2(v)/V^2)"
                + "+((u/U)^2-1)^2/4+(v/V-u/U)^2/2) --start U*(0.45+0.8*cos(2*pi*x/L));0";
        double plain = energy(run(line, "--set", "E=1,U=1,V=1,L=1").record());
        JsonObject scaled = run(line, "--set", "E=%s,U=%s,V=%s,L=%s".formatted(energy, u, v, length), "--size", length)
                .record();
        assertPoint(scaled, 1, 1, plain * energy * length, 1e-6);
    }

    @Test
    void aStiffCouplingDoesNotLoosenTheTolerance() {
        String line = "find --components u,v --density 0.0025*(grad2(u)+grad2(v))+(u^2-1)^2/4+1e5*(u-v)^2 --grid 128"
                + " --start 0.45+0.8*cos(2*pi*x);0.45+0.8*cos(2*pi*x)";
        assertPoint(run(line).record(), 1, 1, 0.18659622, 0.1);
    }

    @Test
    void productsDoNotGrowWithTheGrid() {
        int[] products = Stream.of("23x23", "127x127")
                .map(grid -> example("landau-de-gennes", "--set c=12 --index 2 --grid " + grid))
                .mapToInt(record -> record.getAsJsonObject("evaluations")
                        .get("hessian_products")
                        .getAsInt())
                .toArray();
        assertThat(products[1]).isLessThan(3 * products[0] / 2).isLessThan(120);
    }

    @Test
    void thePaperEngineTakesImplicitSteps() {
        assertPoint(
                run("find --engine paper --dt 0.1 --grid 100 --start 0.45+0.8*cos(2*pi*x) " + WELL)
                        .record(),
                1,
                1,
                0.18659622,
                0.1);
    }

    @Test
    void aScanFollowsTheNormButNoEdge() {
        List<JsonObject> branch = run("scan --set g=0 --grid 127 --vary norm=1:3:3", Cli.example("condensate.toml"))
                .records();
        assertPoint(branch.get(2), 1, 0, 3 * 1.5, 0.3);
        Cli moving = run(
                "scan --density grad2(phi)-phi --grid 15 --boundary dirichlet --domain R-x --vary R=1:0.5:3 --start 0");
        assertThat(moving.exit()).isEqualTo(2);
        assertThat(moving.err()).contains("--vary: R changes the grid points");
    }

    @Test
    void filesHaveTheComponentFirstAndStartAFinerGrid() throws IOException {
        Path out = folder.resolve("run");
        run("find --grid 15x11 --set c=12 --index 2", Cli.example("landau-de-gennes.toml"), "--out", out)
                .record();
        Path array = out.resolve("points/1.npy");
        assertThat(Npy.parse(Files.readAllBytes(array)).shape()).containsExactly(2, 15, 11);
        assertThat(Files.readString(out.resolve("points/1.vti")))
                .contains("\"p\"", "\"q\"", "\"mode_q\"", "Origin=\"-0.875 ");
        JsonObject fine = run("find --grid 23x23", out.resolve("problem.toml"), "--start", array)
                .record();
        assertThat(fine.getAsJsonArray("point")).hasSize(2 * 23 * 23);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --density grad2(phi)+psi^2 --start 1                             | --density: formula, column 12: 'psi'
            --density phi_y^2+phi^2 --start 1                                | 'phi_y' is not among
            --density grad2(2*phi) --start 1                                 | write grad2(phi)
            --density u^2 --components u,v --start 1;1                       | does not depend on the component 'v'
            --density u^2+x^2 --components u,x --start 1;1                   | --components: 'x' cannot be
            --density u^2+v^2 --components u,v --start 1;0;0                 | --start: there are 3 formulas
            --density phi^2 --field allen-cahn --kappa 0.1 --start 1         | given as field already
            --density phi^2 --boundary dirichlet --domain=-1-x^2 --start 1   | domain's formula is positive at 0
            --density phi^2 --domain 1-x --start 1                           | cannot be periodic
            --density phi^2 --boundary-value 1 --start 1                     | need a dirichlet boundary
            --density phi^2 --boundary dirichlet --boundary-value 1/x --start 1 | [Infinity] at [0.0]
            --density phi^2 --boundary neumann,neumann --start 1             | --boundary: there are 2
            --density phi^2 --norm 1 --start 0                               | --start: no multiple
            --density phi^2 --mass u=1 --start 0                             | --mass: 'u' is no component
            --density phi^2 --unit-length --start 1                          | two or more components
            --density u^2+v --components u,v --unit-length --start x;0       | --start: all components are 0
            --density phi^2 --kappa 1 --start 1                              | on a density
            --density phi^2 --scheme spectral --start 1                      | --scheme
            """)
    void aBadDensityIsRefusedWithItsPlaceAndCause(String options, String message) {
        Cli run = run("find --grid 16 " + options);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
    }

    /** On the unit sphere the form is stationary at its eigenvalues λᵢ, with the curvatures 2 (λⱼ − λᵢ). */
    @ParameterizedTest
    @CsvSource({"0, '1,1,1'", "1, '1,0.2,-0.8'", "2, '0.5,-0.8,0.4'"})
    void aConstraintGivesTheLagrangiansIndex(int index, String start) {
        JsonObject record = run(
                        "find --formula 2*(x^2+y^2+z^2-x*y-y*z) --constraint x^2+y^2+z^2=r^2 --set r=1",
                        "--index",
                        index,
                        "--start",
                        start)
                .record();
        assertPoint(record, index, 0, 2 + (index - 1) * Math.sqrt(2), 1e-8);
        assertThat(lowest(record)).isCloseTo(2 * Math.sqrt(2) * (index == 0 ? 1 : -index), within(1e-5));
    }

    @Test
    void fiveChargesOnASphereHaveThePyramidAsTheirSaddle() {
        List<String> held = IntStream.rangeClosed(1, 5)
                .mapToObj(i -> "--constraint=x[i]^2+y[i]^2+z[i]^2-1".replace("[i]", "[" + i + "]"))
                .toList();
        JsonObject pyramid = run(
                        "find --formula sum(i=1..5,sum(j=i+1..5,1/sqrt((x[i]-x[j])^2+(y[i]-y[j])^2+(z[i]-z[j])^2)))"
                                + " --start 0.05,1,0,-0.95,0.05,0,0.05,0.95,0,-1,1,-0.2,-0.3,-0.2,-0.25",
                        held)
                .record();
        assertPoint(pyramid, 1, 3, 6.483660520517, 1e-7);
    }

    @Test
    void constraintsThatCannotBeMetAreRefused() {
        for (String constraints : List.of("x^2+y^2+1", "x-1,x-2")) {
            Cli run = run("find --formula x^2+y --start 1,1 --constraint " + constraints);
            assertThat(run.exit()).isEqualTo(2);
            assertThat(run.err()).contains("--start: no point that meets the constraints");
        }
    }
}
