package io.skewsim.internal.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.skewsim.InvalidInputException;
import io.skewsim.internal.check.Check;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The run.json files that earlier releases wrote are the reference for the keys, their order and their formats. */
class ManifestTest {
    private static byte[] bytesOf(String fixture) throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources", fixture, "run.json"));
    }

    private static Manifest read(String fixture) throws IOException {
        return Manifest.ofFile(bytesOf(fixture), fixture).orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-1/run", "release-0.2.0/run", "release-0.2.0/sweep"})
    void aReleasedFileIsWrittenAgainByteForByte(String fixture) throws IOException {
        assertThat(read(fixture).toFile()).isEqualTo(bytesOf(fixture));
    }

    @ParameterizedTest
    @CsvSource({
        "format-1/run, method method_reason exact draws seed counts check tables",
        "release-0.2.0/run, method method_reason exact draws seed counts tables",
        "release-0.2.0/sweep, sweep draws seed method exact cautions counts tables"
    })
    void eachPartSurvivesItsRecord(String fixture, String keys) throws IOException {
        Manifest original = read(fixture);
        Manifest copy = new Manifest();
        original.sweep().ifPresent(sweep -> {
            copy.setRepresentativeCase(original.representativeCase());
            copy.setSweep(sweep);
        });
        original.method().ifPresent(copy::setMethod);
        original.cautions().forEach(copy::addCaution);
        copy.setDrawsAndSeed(original.draws(), original.seed());
        copy.setCounts(original.counts());
        original.check().ifPresent(copy::setCheck);
        copy.setTables(original.tables());

        ObjectMapper mapper = new ObjectMapper();
        JsonNode expected = mapper.readTree(bytesOf(fixture));
        JsonNode actual = mapper.readTree(copy.toFile());
        assertThat(actual.fieldNames()).toIterable().containsExactlyInAnyOrder(keys.split(" "));
        actual.fieldNames()
                .forEachRemaining(key -> assertThat(actual.get(key))
                        .hasToString(expected.get(key).toString()));
    }

    @Test
    void theFirstReleaseIsReadWhole() throws IOException {
        Manifest manifest = read("format-1/run");
        assertThat(manifest.release()).isEqualTo("0.1.0");
        assertThat(manifest.streamVersion()).isEqualTo(1);
        assertThat(manifest.savesDraws()).isTrue();
        assertThat(manifest.footer()).isEqualTo(Map.of("skewsim.method", "walk", "skewsim.exact", "true"));
        assertThat(manifest.model().interfaces()).containsExactly(0.0, 0.5);
        assertThat(manifest.model().marks()).containsExactly(-2.0, 0.0, 0.5, 1.5);
        assertThat(manifest.model().equation().horizon()).isEqualTo(1);
        assertThat(ResultText.verdict(new Results(manifest, Map.of())))
                .contains("check PASSED: p = 1 at level 0.0001 (2 tests, 13 more need more draws;"
                        + " worst: distribution function at time 0.5; solver error 5.1e-10)");
    }

    @Test
    void theSweepOfTheSecondReleaseHasItsCountsAndNoSeeds() throws IOException {
        Manifest manifest = read("release-0.2.0/sweep");
        assertThat(manifest.sweep()).contains(new SweepResult(3, 1, 1, 1, Optional.empty(), List.of("bound")));
        assertThat(ResultText.headline(new Results(manifest, Map.of())))
                .isEqualTo("2 of 3 cases finished and 1 failed: 300 exact draws each, by walk");
    }

    /** JSON has no infinite number, so the time of a test at an endless horizon is written as text. */
    @Test
    void aCheckOfASweepAtAnEndlessHorizonIsReadBack() throws IOException {
        List<Check.Test> tests = List.of(new Check.Test("mean", Double.POSITIVE_INFINITY, OptionalDouble.of(0.25)));
        CheckResult check = CheckResult.of(tests, 1e-9, "a caution").asWorstCase(7, Check.Verdict.FAILED, 1e-6, 1e-8);
        Manifest manifest = new Manifest();
        manifest.setCheck(check);
        assertThat(Manifest.ofCompactString(manifest.toCompactString()).check()).contains(check);
    }

    @Test
    void aDamagedFileIsToldFromAForeignOneAndFromALaterOne() throws IOException {
        assertThat(Manifest.ofFile("{\"format_version\": 1,".getBytes(UTF_8), "out"))
                .isEmpty();
        assertThatThrownBy(() -> Manifest.ofFile("[1]".getBytes(UTF_8), "out"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("skewsim did not write");
        assertThatThrownBy(() -> Manifest.ofFile("{\"format_version\": 2}".getBytes(UTF_8), "out"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("upgrade skewsim");
    }
}
