package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.solver.SolvedLaw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models with tables, through the public classes. */
@Slow
class TablesTest {
    private static final String REST = "\nstart = 0.5, horizon = 1";

    @TempDir
    Path scratch;

    private static double[] draws(Model model) {
        return Fit.sample(50, model.sampler().stream(1)::next);
    }

    @Test
    void aFileTheBuilderAndTypedValuesGiveTheSameDraws() throws IOException {
        Path data = Files.writeString(
                Files.createDirectory(scratch.resolve("data")).resolve("k.csv"), "K;z\n1;0\n2,5;1\n2;3");
        Model inFile = Model.read(Files.writeString(
                scratch.resolve("m.conf"),
                "tables.K.file = data/k.csv, tables.K.x = z, tables.K.y = 1, diffusivity = \"K(x)\"" + REST));
        double[] expected = draws(Model.parse(
                "parameters = {top = \"1 + 1.5\"}, tables.K = {x = [0, 1, 3], y = [1, top, 2]}, diffusivity = \"K(x)\""
                        + REST));
        Model.Builder builder =
                Model.builder().variable("z").diffusivity("K(z)").start(0.5).horizon(1);
        assertThat(draws(builder.table("K", data, "z", "K", Interpolation.PCHIP).build()))
                .isEqualTo(expected);
        assertThat(draws(builder.table("K", new double[] {3, 1, 0}, new double[] {2, 2.5, 1}, Interpolation.PCHIP)
                        .build()))
                .isEqualTo(expected);
        Files.delete(data);
        assertThat(draws(inFile)).as("a model does not change with its files").isEqualTo(expected);
    }

    @Test
    void aStepTableIsItsLayers() {
        String rest = ", diffusivity = %1$s, porosity = %1$s, killing = %1$s" + REST;
        Sampler table = Model.parse("tables.n = {x = [0, 1, 1.5, 2], y = [0.3, 0.1, 0.1, 0.4], interpolation = step}"
                        + rest.formatted("\"n(x)\""))
                .sampler();
        SolvedLaw layers = Models.solvedLaw("interfaces = [{at = 1}, {at = 2}]" + rest.formatted("[0.3, 0.1, 0.4]"));
        Fit.assertLaw(Fit.sample(300_000, table.stream(1)::next), Fit.grid(-2, 2.5, 45), layers::cdf);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        diffusivity = "K(x)", tables.K.interpolation = pchip                 | 0
        diffusivity = 1, potential = "K(x)", drift = "abs(x - 0.3) + K(x)"   | 0
        diffusivity = 1, drift = "K(x)", tables.K.interpolation = linear     | 0
        diffusivity = "K(x)", tables.K.interpolation = linear                | 3
        diffusivity = 1, killing = "K(x)", tables.K.interpolation = step     | 2
        diffusivity = "K(x) + 1e-9*abs(x - 0.3)"                             | 1
        """)
    void aRowIsAJunctionOnlyIfSomethingJumpsThere(String keys, int junctions) {
        UnitDiffusion diffusion = Parts.diffusion("tables.K.x = [0, 0.2, 0.4, 0.7, 1], tables.K.y = [1, 2, 2, 5, 4], "
                + keys + ", lower = {at = 0, kind = reflecting}, upper = {at = 1, kind = reflecting}" + REST);
        assertThat(diffusion.regionCount()).isEqualTo(junctions + 1);
    }

    /** With D = x at the surface, the table's first piece is a singular end, and 2X is a squared Bessel process of dimension 2. */
    @Test
    void aTableMayVanishAtAWall() {
        Sampler sampler = Model.parse("""
                        tables.K = {x = [0, -0.5, -1, -100], y = [0, 0.5, 1, 100]}, diffusivity = "K(-x)"
                        lower = {at = 0, kind = reflecting}, start = 0, horizon = 1""").sampler();
        Fit.assertLaw(Fit.sample(200_000, sampler.stream(1)::next), Fit.grid(0.01, 6, 50), x -> 1 - Math.exp(-x));
    }

    @Large
    @Test
    void theSolverTakesMoreRowsThanItHasElements() {
        String rest =
                ", lower = {at = 0, kind = reflecting}, upper = {at = 1, kind = absorbing}, start = 0.5, horizon = 0.1";
        double[] x = Fit.grid(0, 1, 8000);
        String table = "tables.K = {x = " + Arrays.toString(x) + ", y = "
                + Arrays.toString(Arrays.stream(x).map(Math::exp).toArray()) + "}, diffusivity = \"K(x)\"";
        List<Solution> solutions = Stream.of(table, "diffusivity = \"exp(x)\"")
                .map(keys -> new ForwardSolver(Models.equation(keys + rest), new double[] {0.1}).solve())
                .toList();
        assertThat(solutions.get(0).error()).isLessThan(Solution.TOLERANCE);
        assertThat(solutions.get(0).at(0.1).cdf(0.4))
                .isCloseTo(solutions.get(1).at(0.1).cdf(0.4), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        diffusivity = "K(x)"                                  | diffusivity: this is negative beyond x = 1.2
        diffusivity = "K(x)", tables.K.interpolation = step   | diffusivity: this is negative beyond x = 5
        a = "K(x)", tables.K.interpolation = linear, drift = 9 | a: this is negative beyond x = 1.66667
        diffusivity = 9, porosity = "K(x)"                    | porosity: this is -
        diffusivity = 9, killing = "K(x)"                     | killing: this is -
        """)
    void aNegativeValueIsReportedWithItsRow(String keys, String message) throws IOException {
        Files.writeString(scratch.resolve("k.csv"), "z,K\n0,10\n5,-20\n20,1");
        Model model = Model.read(Files.writeString(scratch.resolve("m.conf"), "tables.K.file = k.csv, " + keys + REST));
        assertThatThrownBy(model::sampler).hasMessageContainingAll(message, "the table K has -20 at k.csv:3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        K = { file = "k.csv" }                          | a model given as text reads no file
        K = { file = "hdfs://127.0.0.1/k.csv" }         | is a URL
        K = "k.csv"                                     | give a table as
        K = { x = [0, 1], y = [1, 2, 3] }               | x has 2 values and y has 3
        K = { x = [0, 1, 1], y = [1, 2, 3] }            | row 3: x = 1 is repeated
        K = { x = [0, 1], y = [1, "K(0)"] }             | depends on itself
        K = { x = [0, 1], y = [1, 2], interpolation = cubic } | did you mean pchip?
        """)
    void aWrongDefinitionIsRefused(String table, String message) {
        assertThatThrownBy(() -> Model.parse("tables = { " + table + " }, sigma = 1" + REST))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("model:1: tables.K", message);
    }
}
