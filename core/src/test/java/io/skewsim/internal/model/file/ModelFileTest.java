package io.skewsim.internal.model.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skewsim.Fit;
import io.skewsim.InvalidInputException;
import io.skewsim.Model;
import io.skewsim.ScaledProperty;
import io.skewsim.WallKind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {
    private static final String CLEAN = """
            # Étoré's example
            parameters = { k = 2 }
            interfaces = [{ at = 0, beta = -0.6 }]
            drift = "-pi/k * cos(x^2)"
            sigma = 1
            upper = { at = 3, kind = reflecting }
            start = 2e-1
            horizon = 1
            """;
    private static final double[] CLEAN_DRAWS = draws(CLEAN);

    private static double[] draws(String text) {
        return Fit.sample(20, Model.parse(text).sampler().stream(1)::next);
    }

    private static ModelFile.Request read(String text) {
        return ModelFile.parse("m.conf", text).read();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "windows-1252, false"
    })
    void anyEncodingGivesTheSameDraws(String charset, boolean marked) throws IOException {
        String pasted = CLEAN.replace("\n", "\r\n").replace("\"-pi/k * cos(x^2)\"", "“–pi/k\u00a0× cos(x²)”");
        byte[] bytes = ((marked ? "\ufeff" : "") + pasted).getBytes(Charset.forName(charset));
        assertThat(draws(ModelText.read(new ByteArrayInputStream(bytes), "m.conf")))
                .isEqualTo(CLEAN_DRAWS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            drift                  | Drift
            at = 0, beta           | AT = 0, Beta
            reflecting             | ‘Reflecting’
            -0.6                   | −0.6
            -pi/k * cos            | −π/k·cos
            sigma = 1              | "sigma" : 1.0 // unit
            sigma = 1              | sigma\u00a0=\u202f[1, +1]
            2e-1                   | 2/10
            parameters = { k = 2 } | parameters { k = half/0.25, half = .5 }
            parameters = { k = 2 } | parameters.k = 2
            """)
    void soDoesAnySpelling(String clean, String typed) {
        assertThat(CLEAN).contains(clean);
        assertThat(draws(CLEAN.replace(clean, typed))).isEqualTo(CLEAN_DRAWS);
    }

    @Test
    void andJsonAndTheBuilder() {
        assertThat(draws("""
                {"interfaces": [{"at": 0, "beta": -0.6}], "drift": "-pi\\/2 * cos(x**2)", "sigma": 1,
                 "upper": {"at": 3, "kind": "reflecting"}, "start": 0.2, "horizon": 1}""")).isEqualTo(CLEAN_DRAWS);
        Model built = Model.builder()
                .parameter("k", 2)
                .interfaceAt(0, -0.6)
                .drift("-pi/k * cos(x^2)")
                .sigma("1")
                .upper(3, WallKind.REFLECTING)
                .start(0.2)
                .horizon(1)
                .build();
        assertThat(Fit.sample(20, built.sampler().stream(1)::next)).isEqualTo(CLEAN_DRAWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e7", "10_000_000", "10^7", "10000000", "\"10**7\"", "10⁷", "1E+7"})
    void countsMayBeWrittenInManyWays(String count) {
        assertThat(read(CLEAN + "draws = " + count).settings().draws()).isEqualTo(10_000_000);
    }

    @Test
    void aSeedKeepsAllItsBits() {
        assertThat(read(CLEAN + "seed = 9223372036854775807").settings().seed()).isEqualTo(Long.MAX_VALUE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sigma = 1   | sigma = 1,5                  | m.conf:5: sigma: a decimal comma
            sigma = 1   | sigma = [1,5, 2,5]           | decimal comma
            sigma = 1   | sigma = 2*x                  | m.conf:5: sigma: HOCON would garble this unquoted formula
            sigma = 1   | sigma = [max(x, 1), 1]       | unquoted formula
            sigma = 1   | sigma = x >= 2               | unquoted formula
            sigma = 1   | sigma = 4//2                 | unquoted formula
            sigma = 1   | sigma = 2x                   | m.conf:5: sigma: in "2x": an operator is missing
            sigma = 1   | sigma = 1, sigma = 2         | m.conf:5: sigma: this key is given twice
            sigma = 1   | sigma = 1, Sigma = 2         | given twice
            sigma = 1   | sigma = 1, upper.at = 4      | given twice
            at = 3,     | at = 3, at = 4,              | m.conf:6: upper.at: this key is given twice
            sigma = 1   | sigma = 1, a = 1             | exactly one of sigma, a and diffusivity
            sigma = 1   | a = 1                        | m.conf:3: interfaces.beta: beta follows from the jump in a
            sigma = 1   | simga = 1                    | m.conf:5: simga: unknown key; did you mean sigma?
            sigma = 1   | sigma = 1, colour = red      | m.conf:5: colour: unknown key; choose from parameters
            sigma = 1   | sigma = 1, variable = k      | name a parameter with letters, digits and _, and not k
            2e-1        | stationery                   | did you mean stationary?
            2e-1        | { normal = [0, 0] }          | must be greater than 0
            2e-1        | { density = 1 }              | range = [0, 1]
            2e-1        | {density = 1, range = [0,4]} | outside the walls
            sigma = 1   | sigma = 0                    | must be greater than 0
            sigma = 1   | sigma = ${HOME}              | environment
            sigma = 1   | sigma = ${?HOME}             | environment
            sigma = 1   | include "other.conf"         | cannot include
            sigma = 1   | include url("file:/none")    | cannot include
            sigma = 1   | sigma = "1" "2"              | text follows the value
            horizon = 1 | horizon = 1, times = [1      | never closed
            -0.6        | 1.2                          | between -1 and 1
            k = 2       | k = j, j = k                 | depends on itself
            k = 2       | kk = 2                       | unknown name k; did you mean kk?
            reflecting  | reflect                      | did you mean reflecting?
            2e-1        | 4                            | m.conf:7: start: the start lies outside the walls
            horizon = 1 | horizon = x                  | must be a number
            horizon = 1 | horizon = 1, times = [1, 2]  | up to the horizon
            horizon = 1 | horizon = 1, draws = 2.5     | whole number
            horizon = 1 | horizon = 1, draws = 10.000  | thousands point
            horizon = 1 | horizon = 1, draws = 2e13    | limit of 1e13 draws
            horizon = 1 | horizon = 1, step = 0.1      | exact methods have no step
            horizon = 1 | horizon = 1, method = euler  | needs a step
            horizon = 1 | #                            | horizon is missing
            """)
    void aMistakeIsRefusedWithItsKeyLineAndCure(String clean, String typed, String message) {
        assertThatThrownBy(() -> read(CLEAN.replace(clean, typed)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void eachLimitIsNamed() {
        String base = "sigma = 1, start = 0, horizon = 1e5\n";
        String numbers =
                IntStream.rangeClosed(1, 10_001).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        assertThatThrownBy(() -> read(base + "times = [" + numbers + "]")).hasMessageContaining("10,000 times");
        assertThatThrownBy(() -> read(base + "interfaces = [" + numbers.replaceAll("\\d+", "{at = $0}") + "]"))
                .hasMessageContaining("10,000 interfaces");
        assertThatThrownBy(() -> read(base + "times = [1], bins = 500001")).hasMessageContaining("1e6 bins");
        assertThatThrownBy(() -> read(base + "drift = " + "[".repeat(100_000))).hasMessageContaining("nested");
        assertThatThrownBy(() -> read(base + "#".repeat(1 << 20))).hasMessageContaining("1 MB");
        byte[] large = (base + "#".repeat(1 << 24)).getBytes(UTF_8);
        assertThatThrownBy(() -> ModelText.read(new ByteArrayInputStream(large), "m.conf"))
                .hasMessageContaining("16 MB");
    }

    @Test
    void overridesWinAndAreCheckedLikeKeys() {
        ModelFile file = ModelFile.parse("m.conf", CLEAN);
        ModelFile.Request request = file.assign("--set k", "k", "2*2")
                .set("--set", "upper.at", "5")
                .set("--times", "times", "0.25,1/2")
                .read();
        assertThat(request.equation().drift().get(0).at(0)).isEqualTo(-Math.PI / 4);
        assertThat(request.equation().upper().at()).isEqualTo(5);
        assertThat(request.settings().times()).containsExactly(0.25, 0.5, 1.0);
        assertThatThrownBy(() -> file.assign("--set kk", "kk", "1")).hasMessageContaining("did you mean k?");
        assertThatThrownBy(() -> file.set("--set", "parameters.j", "1")).hasMessageContaining("no such parameter");
    }

    @ScaledProperty
    @Property(tries = 5000, seed = "1")
    void aDamagedFileIsReadOrRefusedCleanly(
            @ForAll @IntRange(max = 160) int at,
            @ForAll @IntRange(max = 3) int removed,
            @ForAll @IntRange(max = 17) int inserted) {
        String damaged =
                CLEAN.substring(0, at) + "{}[]\",.=:#\n\\$ “x1-".charAt(inserted) + CLEAN.substring(at + removed);
        try {
            assertThat(read(damaged).equation().horizon()).isPositive();
        } catch (InvalidInputException e) {
            assertThat(e.getMessage()).startsWith("m.conf");
        }
    }

    @Test
    void everyShippedExampleSamplesExactly() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../conf"))) {
            List<Path> models =
                    files.filter(file -> file.toString().endsWith(".conf")).toList();
            assertThat(models)
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(
                                    Model.read(file).sampler().stream(1).next())
                            .isFinite());
        }
    }
}
