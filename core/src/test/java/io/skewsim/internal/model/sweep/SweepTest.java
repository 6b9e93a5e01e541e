package io.skewsim.internal.model.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skewsim.InvalidInputException;
import io.skewsim.ScaledProperty;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.table.NamedRows;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    private static final ModelFile FILE = ModelFile.parse(
            "m.conf",
            "parameters = { k = 1, Se = 0.5, e = 3, m = 1 }\ndrift = \"-k*x\", sigma = 1, start = 0, horizon = 1, seed = 40");

    private static Sweep grid(String... grids) {
        return Sweep.of(FILE, Optional.empty(), "--sweep", List.of(grids)).orElseThrow();
    }

    private static Axis listed(byte[] bytes) throws IOException {
        Axis.Builder axis = new Axis.Builder(FILE, "c.csv");
        NamedRows.read("c.csv", new ByteArrayInputStream(bytes), axis);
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
            drift=x>0 ? 1 : 2,0                | x>0 ? 1 : 2/0                             | false
            k [1]=1,2                          | 1/2                                       | true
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
            seed=1,random                 | give --seed random
            drift[1]=0,5                  | takes no subscript
            drift (2)=0,5                 | takes no subscript
            drift[x>0]=0,5                | takes no subscript
            k[0]=0,5                      | takes no subscript
            parameters[k]=0,5             | takes no subscript
            interfaces[0].at=0,5          | takes no subscript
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            drift\\n(k-x)\\n(k-2*x)                 | (k-x)/(k-2*x)
            drift\\n(k)\\n1                         | (k)/1
            drift\\n(kk-y)\\n1                      | (kk-y)/1
            drift\\n(m/s)\\n1                       | 1
            drift\\n0\\n1\\nk if x > 0 else Se      | 0/1/k if x > 0 else Se
            drift\\n0\\nx > 0 ? k: Se               | 0/x > 0 ? k: Se
            drift\\n0\\nk mod Se                    | 0/k mod Se
            k\\n1\\n  \\n2                          | 1/2
            drift\\n0\\nx % k                       | 0/x % k
            drift\\n0\\n!(x > 0)                    | 0/!(x > 0)
            start\\n0\\n{ normal: [0, 1] }          | 0/{ normal: [0, 1] }
            k\\n\\n1\\n\\n2\\n\\nSource: the lab    | 1/2
            k\\n1\\n\\n# the second batch\\n2       | 1/2
            k\\n(-0.75)\\n(1/2)                     | (-0.75)/(1/2)
            """)
    void aRowIsToldFromUnitsAndRemarks(String text, String expected) throws IOException {
        assertThat(String.join("/", values(listed(text)))).isEqualTo(expected);
    }

    @ScaledProperty
    @Property(tries = 2000, seed = "1")
    void everyRowIsACaseOrTheFileIsRefused(@ForAll("cells") List<String> cells, @ForAll boolean indexed)
            throws IOException {
        String text = IntStream.range(0, cells.size())
                .mapToObj(row -> (indexed ? row + "," : "") + cells.get(row) + "\n")
                .collect(Collectors.joining("", indexed ? ",drift\n" : "drift\n", ""));
        try {
            assertThat(values(listed(text))).isEqualTo(cells);
        } catch (InvalidInputException e) {
            assertThat(cells).as(e.getMessage()).containsAnyOf("\"\"", "NaN", "(0.75)", "(m)");
        }
    }

    @Provide
    Arbitrary<List<String>> cells() {
        return Arbitraries.of(
                        "0",
                        "-1.5",
                        "k",
                        "(k-x)",
                        "(Se)",
                        "[k]",
                        "k if x > 0 else Se",
                        "x > 0 ? k: Se",
                        "\"\"",
                        "NaN",
                        "(0.75)",
                        "(m)")
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    /** The first row has a fault of its own, which only a reading of the rows would find. */
    @Test
    void tooManyRowsAreRefusedBeforeAnyIsRead() {
        assertThatThrownBy(() -> listed(("k,Se\n1\n" + "1,2\n".repeat(Sweep.MAX_CASES)).getBytes(UTF_8)))
                .hasMessageContaining("limit of 1e6 cases");
    }

    @Test
    void aFlagThatEveryCaseReplacesIsWarnedOf() throws IOException {
        ModelFile flagged = FILE.set("--draws", "draws", "5")
                .assign("--set k", "k", "2")
                .assign("--set Se", "Se", "2")
                .set("--set upper", "upper", "{ at = 1, kind = absorbing }")
                .set("--set lower.at", "lower.at", "-1");
        Sweep sweep = Sweep.of(
                        flagged,
                        Optional.of(listed("draws\n10".getBytes(UTF_8))),
                        "--sweep",
                        List.of("parameters.k=1; upper.at=2; lower={ at = -2, kind = absorbing }"))
                .orElseThrow();
        assertThat(sweep.warnings())
                .containsExactly(
                        "--draws has no effect, since c.csv gives each case its own draws; remove one of the two",
                        "--set k has no effect, since --sweep gives each case its own parameters.k; remove one of the two",
                        "--set lower.at has no effect, since --sweep gives each case its own lower; remove one of the two");
    }

    @Test
    void proseUnderTheRowsIsLeftOutWithAWarning() throws IOException {
        Sweep sweep = listed("k\\n1\\n2\\nnot known\\n");
        assertThat(sweep.size()).isEqualTo(2);
        assertThat(sweep.warnings()).singleElement().asString().contains("c.csv:4", "not known");
    }

    @Test
    void theSeedsOfASweepAreKnown() {
        assertThat(grid("k=1,2,3").seeds()).isEqualTo(new Sweep.Seeds(40, 42));
        assertThat(grid("seed=7,3,5", "k=1,2").seeds()).isEqualTo(new Sweep.Seeds(3, 7));
        assertThat(grid("k=1,2").withRandomSeed(90).fileOf(1).read().settings().seed())
                .isEqualTo(91);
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
            k\\n0.1\\n""\\n0.3         | c.csv:3: k is missing
            k\\n0.1\\n""\\n            | c.csv:3: k is missing
            k\\n0.1\\n\\n0.3           | c.csv:3: this row is empty
            k\\n\\n0.1\\n0.3           | c.csv:2: this row is empty
            k\\n0.1\\n---\\n0.3        | c.csv:3: this row is empty
            k,Se\\n1,2\\n,\\n3,4       | c.csv:3: this row is empty
            k,Se\\n1,2\\n3,4,too high  | c.csv:3: the row does not have a cell for each
            ,k\\n0,2\\n1,3\\nTotal,5   | c.csv:4: the row "Total" may be no case
            drif\\n0\\nk\\n1           | c.csv:2: this may be a title, or a part of the table
            drift,sigm\\nk,Se\\n1,2    | c.csv:1: this may be a title, or a part of the table
            drift[1]\\nk\\nSe          | c.csv:1: drift[1]: a name takes no subscript
            drift\\n(m)\\n1            | c.csv:2: this row may hold units or formulas
            k\\n1\\n(0.75)             | c.csv:3: k: (0.75) may be an accountant
            k;Se\\n(1.250,5);2         | c.csv:2: k: (1.250,5) may be an accountant
            """)
    void whatCouldBeMisreadIsRefusedAtItsLine(String text, String message) {
        assertThatThrownBy(() -> listed(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMistakeIsCommonOnlyIfNoCaseIsFreeOfIt() {
        assertThat(SweepProbe.readable(grid("horizon=-1:0:300,1,-1:0:700")).index())
                .isEqualTo(300);
        assertThatThrownBy(() -> SweepProbe.readable(grid("horizon=-2,-1")))
                .hasMessageStartingWith(
                        "every case is refused; for case 0 (horizon = -2): --sweep horizon: this must be greater");
        assertThatThrownBy(() -> SweepProbe.compiled(grid("k=1,2"), request -> {
                    throw new InvalidInputException("it explodes");
                }))
                .hasMessage("it explodes");
    }

    @Test
    void aSearchWithoutPatienceRefusesOnlyWhatIsSurelyCommonToAllCases() {
        List<Double> tried = new ArrayList<>();
        Function<ModelFile.Request, String> refusingByValue = request -> {
            tried.add(request.equation().parameters().get("k"));
            throw new InvalidInputException("k is " + tried.get(tried.size() - 1));
        };
        assertThat(SweepProbe.search(grid("k=2,3,4"), refusingByValue, false, Duration.ZERO))
                .isEmpty();
        assertThat(tried).as("the first case, and the model itself").containsExactly(2.0, 1.0);

        assertThatThrownBy(() -> SweepProbe.search(grid("k=2,3"), refusingByValue, false, Duration.ZERO))
                .hasMessage("every case is refused; for case 0 (k = 2): k is 2.0");
        assertThatThrownBy(() -> SweepProbe.search(grid("k=2,3,4"), refusingByValue, true, Duration.ZERO))
                .hasMessage("every case is refused; for case 0 (k = 2): k is 2.0");

        tried.clear();
        assertThatThrownBy(() -> SweepProbe.search(grid("Se=2,3,4"), refusingByValue, false, Duration.ZERO))
                .hasMessage("k is 1.0");
        assertThat(tried).hasSize(2);
    }

    @Test
    void aThinnedGridKeepsItsCorners() {
        assertThat(grid("k=0:1:101", "start=0:1:1001").thinned(9))
                .containsExactly(0, 500, 1000, 50_050, 50_550, 51_050, 100_100, 100_600, 101_100);
    }
}
