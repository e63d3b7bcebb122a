package dev.saddler.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Engine;
import dev.saddler.Options;
import dev.saddler.PaperOptions;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.Status;
import dev.saddler.Verify;
import dev.saddler.formula.Formula;
import dev.saddler.internal.parallel.ParallelLoops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Saddles against values that were computed independently with NumPy and SciPy. */
class NucleusTest {
    private static final Options TIGHT = Options.index(1).withTolerance(1e-9);
    private static final GinzburgLandau CAHN_HILLIARD = GinzburgLandau.cahnHilliard(0.04, 0.6);
    private static final String DIP = "-0.9*exp(-((x-0.5)/0.1)^2)";

    static Result find(Grid grid, FreeEnergy energy, Scheme scheme, String start, Options options) {
        double[] phi = grid.sample(Formula.parse(start, Map.of(), grid.axes())::value);
        return Saddler.find(PhaseField.of(grid, energy, scheme).problem(), phi, options);
    }

    private static long cost(Result result) {
        return result.evaluations().search() + result.evaluations().hessianProducts();
    }

    private static double excessMass(double[] phi, double mass) {
        return Arrays.stream(phi).map(value -> value - mass).average().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "PERIODIC, 100, FD, 0.1, 0.45+0.8*cos(2*pi*x), 0.186561437797, 1, -0.0815413535, 1.14317607",
        "PERIODIC, 200, FD, 0.1, 0.45+0.8*cos(2*pi*x), 0.186587531398, 1, -0.08156105, 1.14315724",
        "PERIODIC, 100, SPECTRAL, 0.1, 0.45+0.8*cos(2*pi*x), 0.186596224884, 1, ,",
        "PERIODIC, 97, SPECTRAL, 0.1, 0.45+0.8*cos(2*pi*x+1), 0.186596224884, 1, ,",
        "NEUMANN, 100, FD, 0.2, 0.8*cos(pi*x), 0.186587531398, 0, -0.08156105, 1.14315724",
        "NEUMANN, 51, SPECTRAL, 0.2, 0.8*cos(pi*x), 0.186596224884, 0, ,",
        "DIRICHLET, 99, FD, 0.1, 0.85*sin(2*pi*x), 0.184061437797, 0, -0.04386979, 1.14317607"
    })
    void allenCahn(
            Boundary boundary,
            int points,
            Scheme scheme,
            double kappa,
            String start,
            double energy,
            int zeroModes,
            Double lowest,
            Double next) {
        Result saddle = find(Grid.of(boundary, points), GinzburgLandau.allenCahn(kappa), scheme, start, TIGHT);
        assertThat(saddle.converged()).as("%s", saddle).isTrue();
        assertThat(saddle.energy()).isCloseTo(energy, within(1e-11));
        assertThat(saddle.spectrum().zeroModes()).hasValue(zeroModes);
        if (lowest != null) {
            assertThat(saddle.spectrum().eigenvalues()).containsExactly(new double[] {lowest, next}, within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource({"100, FD, 0.102848201903", "200, FD, 0.102849179459", "100, SPECTRAL, 0.102849505421"})
    void cahnHilliard(int points, Scheme scheme, double energy) {
        Result saddle = find(Grid.of(Boundary.PERIODIC, points), CAHN_HILLIARD, scheme, DIP, TIGHT);
        assertThat(saddle.converged()).isTrue();
        assertThat(saddle.energy()).isCloseTo(energy, within(1e-11));
        assertThat(saddle.spectrum().zeroModes()).hasValue(1);
        assertThat(excessMass(saddle.point(), 0.6)).isCloseTo(0, within(1e-14));
    }

    @ParameterizedTest
    @EnumSource(
            value = Verify.class,
            names = {"LOWEST", "FULL"})
    void eigenvaluesOfAConservedFieldAreInItsOwnMetric(Verify verify) {
        Result saddle = find(Grid.of(Boundary.PERIODIC, 100), CAHN_HILLIARD, Scheme.FD, DIP, TIGHT.withVerify(verify));
        assertThat(saddle.spectrum().eigenvalues()[0]).isCloseTo(-12.7473755, within(1e-7));
        assertThat(saddle.spectrum().eigenvalues()[1]).isCloseTo(46.15, within(5e-3));
        assertThat(Arrays.stream(saddle.point()).min().orElseThrow()).isCloseTo(0.325634836, within(1e-8));
        assertThat(Arrays.stream(saddle.point()).max().orElseThrow()).isCloseTo(0.692460992, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"64, 0.102478168482", "128, 0.102478394990", "256, 0.102478451597"})
    void theCostInThePlaneDoesNotGrowWithTheGrid(int side, double energy) {
        Result saddle = find(
                Grid.of(Boundary.PERIODIC, side, side),
                CAHN_HILLIARD,
                Scheme.FD,
                "-0.9*exp(-((x-0.5)^2+(y-0.5)^2)/0.01)",
                TIGHT);
        assertThat(saddle.converged()).isTrue();
        assertThat(saddle.energy()).isCloseTo(energy, within(1e-11));
        assertThat(saddle.spectrum().zeroModes()).hasValue(2);
        assertThat(excessMass(saddle.point(), 0.6)).isCloseTo(0, within(1e-14));
        assertThat(cost(saddle)).isLessThan(60);
        assertThat(saddle.evaluations().verify()).isLessThan(60);
    }

    @ParameterizedTest
    @CsvSource({"PERIODIC, 0.1, cos(2*pi*x), 0", "NEUMANN, 0.2, cos(pi*x), 0", "DIRICHLET, 0.1, sin(2*pi*x), 1"})
    void differencesConvergeAtSecondOrder(Boundary boundary, double kappa, String start, int faces) {
        double[] energies = IntStream.of(50, 100, 200)
                .mapToDouble(cells ->
                        find(Grid.of(boundary, cells - faces), GinzburgLandau.allenCahn(kappa), Scheme.FD, start, TIGHT)
                                        .energy()
                                // The sum leaves out the two half cells at Dirichlet faces, where f(0) = 1/4.
                                + faces * 0.25 / cells)
                .toArray();
        assertThat((energies[1] - energies[0]) / (energies[2] - energies[1])).isCloseTo(4, within(0.02));
    }

    @Test
    void thePapersAllenCahnCaseCostsAHundredthOfItsSteps() {
        for (int seed = 0; seed < 10; seed++) {
            Result saddle = find(
                    Grid.of(Boundary.PERIODIC, 100),
                    GinzburgLandau.allenCahn(0.1),
                    Scheme.FD,
                    "0.45+0.8*cos(2*pi*x)",
                    Options.index(1).withSeed(seed));
            assertThat(saddle.converged()).isTrue();
            assertThat(cost(saddle) + saddle.evaluations().verify()).isLessThanOrEqualTo(128);
        }
    }

    @Test
    void anInterfaceIsMovedToItsSaddleFromFarAway() {
        for (int tenths = 0; tenths <= 5; tenths++) {
            Result saddle = find(
                    Grid.of(Boundary.DIRICHLET, 99),
                    GinzburgLandau.allenCahn(0.1),
                    Scheme.FD,
                    tenths + "/10*sin(pi*x)+0.85*sin(2*pi*x)",
                    TIGHT.withRetries(0));
            assertThat(saddle.energy()).isCloseTo(0.184061437797, within(1e-11));
            assertThat(cost(saddle)).isLessThan(128);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1"})
    void aUniformStartIsLeft(String start) {
        Result saddle = find(Grid.of(Boundary.PERIODIC, 100), GinzburgLandau.allenCahn(0.1), Scheme.FD, start, TIGHT);
        assertThat(saddle.converged()).isTrue();
        assertThat(saddle.energy()).isCloseTo(0.186561437797, within(1e-11));
    }

    @Test
    void theDropletStopsThePaperEngineButNotTheDefault() {
        Grid grid = Grid.of(Boundary.PERIODIC, 100);
        String start = "-1.4*exp(-((x-0.5)/0.08)^2)";
        Result droplet = find(
                grid,
                CAHN_HILLIARD,
                Scheme.FD,
                start,
                Options.index(1)
                        .withEngine(Engine.PAPER)
                        .withPaper(PaperOptions.defaults().withTimeStep(0.1)));
        assertThat(droplet.status()).isEqualTo(Status.WRONG_INDEX);
        assertThat(droplet.energy()).isCloseTo(0.074947429144, within(1e-11));
        assertThat(excessMass(droplet.point(), 0.6)).isCloseTo(0, within(1e-14));
        Result saddle = find(grid, CAHN_HILLIARD, Scheme.FD, start, Options.index(1));
        assertThat(saddle.converged()).isTrue();
        assertThat(saddle.energy()).isCloseTo(0.102848201903, within(1e-11));
    }

    @Test
    void aSlabInABoxHasTheEnergyOfTheLineAndOneZeroMode() {
        Grid box = Grid.of(Boundary.PERIODIC, 5, 100, 6).withSize(0.1, 1, 0.2);
        Result saddle = find(box, GinzburgLandau.allenCahn(0.1), Scheme.FD, "0.8*cos(2*pi*y)+0.1*cos(10*pi*z)", TIGHT);
        assertThat(saddle.converged()).isTrue();
        assertThat(saddle.energy() / 0.02).isCloseTo(0.186561437797, within(1e-11));
        assertThat(saddle.spectrum().zeroModes()).hasValue(1);
    }

    @Test
    void aTiltedWellHasTheNucleusOfItsClosedForm() {
        // For f = φ²/2 − φ³/3 the nucleus is (3/2) sech²(x/2κ), with F = 6κ/5 and eigenvalues −5/4, 0 and 3/4.
        FreeEnergy cubic = GinzburgLandau.allenCahn(0.5).withBulk(Formula.parse("phi^2/2-phi^3/3"));
        Result saddle =
                find(Grid.of(Boundary.PERIODIC, 210).withSize(30), cubic, Scheme.SPECTRAL, "exp(-(x-14)^2)", TIGHT);
        assertThat(saddle.energy()).isCloseTo(0.6, within(1e-11));
        assertThat(saddle.spectrum().eigenvalues()).containsExactly(new double[] {-1.25, 0.75}, within(1e-8));
    }

    @Test
    void resultsDoNotDependOnTheThreads() {
        List<Result> results = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            ParallelLoops.limit(
                    threads,
                    () -> results.add(find(
                            Grid.of(Boundary.NEUMANN, 48, 40, 36),
                            CAHN_HILLIARD,
                            Scheme.FD,
                            "-0.9*exp(-(x^2+y^2+z^2)/0.01)",
                            Options.index(1))));
        }
        assertThat(results.get(0).converged()).isTrue();
        assertThat(Arrays.equals(results.get(0).point(), results.get(1).point()))
                .isTrue();
        assertThat(results.get(1).spectrum().eigenvalues())
                .isEqualTo(results.get(0).spectrum().eigenvalues());
    }
}
