package io.skewsim.internal.model.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.table.Records;
import io.skewsim.internal.sampling.Plan;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    private static final ModelFile FILE = ModelFile.parse(
            "m.conf",
            "parameters = { k = 1, Se = 0.5, e = 3 }\ndrift = \"-k*x\", sigma = 1, start = 0, horizon = 1, seed = 40");

    private static Sweep grid(String... grids) {
        return Sweep.of(FILE, Optional.empty(), "--sweep", List.of(grids)).orElseThrow();
    }

    private static Axis listed(byte[] bytes) throws IOException {
        Axis.Builder axis = new Axis.Builder(FILE, "c.csv");
        Records.read("c.csv", new ByteArrayInputStream(bytes), axis);
        return axis.build();
    }

    private static Sweep listed(String text, String... grids) throws IOException {
        return Sweep.of(FILE, Optional.of(listed(text.translateEscapes().getBytes(UTF_8))), "--sweep", List.of(grids))
                .orElseThrow();
    }

    private static List<String> values(Sweep sweep) {
        return IntStream.range(0, sweep.size())
                .mapToObj(index ->
                        sweep.swept().stream().map(swept -> swept.text(index)).collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void theLastAxisVariesFastestAndSeedsCountOn() throws IOException {
        Sweep sweep = listed("k,Se\n1,0.1\n2,0.2", "start=0:1:3");
        assertThat(values(sweep)).containsExactly("1 0.1 0", "1 0.1 0.5", "1 0.1 1", "2 0.2 0", "2 0.2 0.5", "2 0.2 1");
        ModelFile.Request fifth = sweep.fileOf(4).read();
        assertThat(fifth.equation().parameters()).containsEntry("k", 2.0).containsEntry("Se", 0.2);
        assertThat(fifth.equation().start().lower()).isEqualTo(0.5);
        assertThat(fifth.settings().seed()).isEqualTo(44);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            k=0:0.3:4                          | 0/0.1/0.2/0.3                             | true
            k = 3:1:3 , 10                     | 3/2/1/10                                  | true
            k=0:pi:2,1e-3                      | 0/3.1415926535897931/0.001                | true
            horizon=sqrt(4),inf                | sqrt(4)/inf                               | true
            k=e,1                              | e/1                                       | false
            drift=max(x,0),-x                  | max(x,0)/-x                               | false
            start={ normal: [0, 1] },0         | { normal: [0, 1] }/0                      | false
            k=1,2; start=5                     | 1 5/2 5                                   | true
            """)
    void aGridTakesListsRangesAndFormulas(String text, String expected, boolean numeric) {
        assertThat(values(grid(text))).containsExactly(expected.split("/", -1));
        assertThat(grid(text).swept().get(0).column().isNumeric()).isEqualTo(numeric);
    }

    @Test
    void aSeedKeepsEveryBit() throws IOException {
        assertThat(grid("seed=9223372036854775805:9223372036854775807:3").seed(1))
                .isEqualTo(Long.MAX_VALUE - 1);
        assertThat(listed("k,seed\n1,-9007199254740993")
                        .fileOf(0)
                        .read()
                        .settings()
                        .seed())
                .isEqualTo(-9007199254740993L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            k                             | write name=0.5,1,2
            k=1,,2                        | a value is missing
            k=0:0.1:1                     | not lo:step:hi
            k=0:1                         | lo:hi:count
            horizn=1,2                    | did you mean horizon?
            parameters.kk=1               | no such parameter
            k=1,2; parameters.k=3         | swept twice
            lower.at=-1; Lower={ at = 1 } | swept twice
            out=a,b                       | holds for the whole sweep
            seed=1,1.5                    | give a whole number
            k=0:1:1e7                     | limit of 1e6 cases
            k=0:1:1001; start=0:1:1000    | limit of 1e6 cases
            """)
    void aBadGridIsRefused(String text, String message) {
        assertThatThrownBy(() -> grid(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "k,Se\n0.5,1250\n2,-0.001\n",
                "\uFEFF\"k\",\"Se\"\r\n\"0.5\",\"1,250.0\"\r\n\r\n2,-1d-3\r\n,\r\n",
                "sep=;\nk;Se;\n0,5;1.250,0;\n2;-0,001;",
                "Calibration, second try\nk = 3 was too much\n\nK (1/s)\tse [-]\n0.5\t1250\n2\t\t−0.001\n\n2 rows in all",
                "# made by numpy\n# k Se\n5.0e-01,1.25e+03\n# a remark\n2.0e+00,-1.0e-03",
                "# start\n   k    Se\n 0.5  1250  # the first\n   2 -.001",
                ",k,Se\n0,0.5,1250\n1,2,-0.001",
                "\"k\" \"Se\"\n\"1\" 0.5 1250\n\"2\" 2 -0.001",
                "case,k,Se\n0,0.5,1250\ncase,k,Se\n1,2,-0.001",
                "k,Se\n(1/s),(mm)\n0.5,1250\n2,-0.001"
            })
    void aFileIsReadAsPeopleSaveIt(String text) throws IOException {
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
            Sweep sweep = Sweep.of(FILE, Optional.of(listed(text.getBytes(charset))), "", List.of())
                    .orElseThrow();
            assertThat(values(sweep)).containsExactly("0.5 1250", "2 -0.001");
            assertThat(sweep.swept())
                    .map(swept -> swept.column().path())
                    .containsExactly("parameters.k", "parameters.Se");
        }
    }

    @Test
    void aCellMayBeAnyValueOfAKey() throws IOException {
        assertThat(values(listed("drift\nk\nmax(x, 0)\n0.5"))).containsExactly("k", "max(x, 0)", "0.5");
        assertThat(values(listed("k\n0,5\n1,25"))).containsExactly("0.5", "1.25");
        assertThat(values(listed("horizon,start\ninf,\"{ normal = [0, 1] }\"")))
                .containsExactly("inf { normal = [0, 1] }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                         | it is empty
            k,Se                       | it has no case
            1,2\\n3,4                  | c.csv:1: there is no header
            Title\\nk,horizn\\n1,2     | c.csv:2: horizn: unknown key; did you mean horizon?
            k,Se\\n1,\\n2,3            | c.csv:2: Se is missing
            k,Se\\n1,2\\nNaN,3         | c.csv:3: k is missing
            k,Se\\n1,2\\n3             | c.csv:3: the row does not have a cell for each
            k,Se\\n1,2\\n3;4           | c.csv:3: the row does not have a cell for each
            k,Se\\n0,5,1,5             | c.csv:2: the row does not have a cell for each
            k,Se\\n1,2\\nsecond batch\\n3,4 | c.csv:3: this line is no row
            k Se\\n1,250 2             | decimal mark or a thousands mark
            case,k\\n1,5\\n2,6         | c.csv:2: case: cases are numbered by their rows
            k,k\\n1,2                  | swept twice
            """)
    void whatCouldBeMisreadIsRefusedAtItsLine(String text, String message) {
        assertThatThrownBy(() -> listed(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMistakeIsCommonOnlyIfNoCaseIsFreeOfIt() {
        assertThat(Probe.readable(grid("horizon=-1:0:300,1,-1:0:700")).index()).isEqualTo(300);
        assertThatThrownBy(() -> Probe.readable(grid("horizon=-2,-1")))
                .hasMessageStartingWith(
                        "every case is refused; for case 0 (horizon = -2): --sweep horizon: this must be greater");
        assertThatThrownBy(() -> Probe.compiled(grid("k=1,2", "drift=x^3"), Plan::of))
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aThinnedGridKeepsItsCorners() {
        assertThat(grid("k=0:1:101", "start=0:1:1001").thinned(9))
                .containsExactly(0, 500, 1000, 50_050, 50_550, 51_050, 100_100, 100_600, 101_100);
    }
}
