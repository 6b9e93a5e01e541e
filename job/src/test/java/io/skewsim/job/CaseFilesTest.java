package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.sweep.Axis;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.parquet.CaseFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parquet files of cases as pandas 3 and pyarrow write them. These tests need no Spark. */
class CaseFilesTest {
    private static final Path FILES = Path.of("src/test/resources/cases");
    private static final ModelFile MODEL = ModelFile.at(Path.of("../conf/decision.conf"));

    @TempDir
    Path scratch;

    private static String read(Path path) {
        Axis axis = CaseFiles.read(MODEL, "c", path.toString(), new Configuration(false));
        Sweep sweep = Sweep.of(MODEL, Optional.of(axis), "", List.of()).orElseThrow();
        return sweep.swept().stream()
                .map(swept -> IntStream.range(0, sweep.size())
                        .mapToObj(swept::text)
                        .collect(Collectors.joining(" ", swept.column().name() + ": ", "")))
                .collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            named-range   | v: 0.1 0.5 0.9; bound: 1 2 3
            multi-index   | v: 0.5 -1.25 2; bound: 1 1 2; leak: 0.5 3 0.5
            unnamed-index | v: 0.5 -1.25 2
            row-labels    | v: 0.5 -1.25 2
            brotli        | v: 0.5 -1.25 2
            float16       | v: 0.0999755859375 -1.25 5.9604644775390625e-8
            """)
    void allThatSetsSomethingIsRead(String name, String expected) {
        assertThat(read(FILES.resolve(name + ".parquet"))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stale-range    | the index bound as a range, which does not fit the rows
            misspelt-range | did you mean bound?
            date           | the column v has the type DATE
            """)
    void aRefusalNamesItsCause(String name, String message) {
        assertThatThrownBy(() -> read(FILES.resolve(name + ".parquet"))).hasMessageContaining(message);
    }

    private Path put(String folder) throws IOException {
        return Files.copy(
                FILES.resolve("brotli.parquet"),
                Files.createDirectories(scratch.resolve(folder)).resolve("18:05.parquet"));
    }

    @Test
    void partitionFoldersAreColumns() throws IOException {
        put("bound=1/drift=v%2F2+x");
        put("bound=2.5/drift=0");
        put("_temporary");
        assertThat(read(scratch))
                .isEqualTo("v: 0.5 -1.25 2 0.5 -1.25 2; bound: 1 1 1 2.5 2.5 2.5; drift: v/2+x v/2+x v/2+x 0 0 0");
        Path last = put("bound=__HIVE_DEFAULT_PARTITION__/drift=0");
        assertThatThrownBy(() -> read(scratch)).hasMessageContaining("c:7: bound is missing");
        Files.writeString(last, "v\n1\n");
        assertThatThrownBy(() -> read(scratch)).hasMessageContaining("18:05.parquet is no Parquet file");
    }

    @Test
    void aFileThatIsCutShortAnywhereIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(FILES.resolve("named-range.parquet"));
        for (int length = 4; length < whole.length; length += 7) {
            Path cut = Files.write(scratch.resolve("cut.parquet"), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> read(cut))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("cut short");
        }
    }
}
