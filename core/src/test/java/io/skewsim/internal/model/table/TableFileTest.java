package io.skewsim.internal.model.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skewsim.InvalidInputException;
import io.skewsim.Large;
import io.skewsim.ScaledProperty;
import io.skewsim.internal.formula.TableRows;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as they really are: each gives the clean file's rows, or a refusal with the line and the cure. */
class TableFileTest {
    private static final String HEADER = "depth (m),Kz (m2/s),note\n";
    private static final String BODY = "0,0.002,ok\n2.5,0.009,ok\n5,1.6e-2,ok\n9,0.018,ok\n1400,5e-05,ok\n";
    private static final String CLEAN = HEADER + BODY;
    private static final List<String> ROWS =
            List.of("0.0 0.002", "2.5 0.009", "5.0 0.016", "9.0 0.018", "1400.0 5.0E-5");
    private static final TableQuery BY_NAME = new TableQuery("p.csv", "depth (m)", "Kz (m2/s)");
    private static final TableQuery BY_DEFAULT = new TableQuery("p.csv", "", "");

    private static TableRows read(TableQuery query, byte[] bytes) {
        return new TableFiles(path -> new ByteArrayInputStream(bytes)).rows(query);
    }

    private static List<String> rows(TableQuery query, String text) {
        return text(read(query, text.getBytes(UTF_8)));
    }

    private static List<String> text(TableRows rows) {
        return rows.stream().map(row -> row.x() + " " + row.y()).toList();
    }

    private static String withCommas(String text, String separator) {
        return text.replace(",", separator).replace('.', ',');
    }

    static Stream<String> withTheHeader() {
        String falling = BODY.lines().reduce("", (later, line) -> line + "\n" + later);
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "\r\r\n"),
                CLEAN.replace(",", " , "),
                CLEAN.replace(",", ";"),
                CLEAN.replace(",", "\t"),
                CLEAN.replace(",", "   "),
                CLEAN.replace(",", " "),
                CLEAN.replace(",", "\t").replace("5\t", "5\t\t"),
                CLEAN.replace(",", "  ").replace("9  0.018  ok", "9  0.018  sandy clay"),
                withCommas(CLEAN, ";"),
                withCommas(CLEAN, "\t"),
                withCommas(CLEAN, "  "),
                "sep=;\n" + withCommas(CLEAN, ";").replace("1400", "1.400"),
                withCommas(CLEAN, ";").replace("1400", "1\u202f400,0"),
                CLEAN.replace("1400", "\"1,400\""),
                CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                CLEAN.replace("Kz (m2/s)", "\"Kz\n(m²/s)\"").replace("depth", "DEPTH"),
                CLEAN.replace("9,0.018,ok", "9,0.018,\"two\nlines, quoted\""),
                CLEAN.replace("1.6e-2", "1.6D-02").replace("5e-05", "0.5-004").replace("0,0.002", "-0,+.002"),
                CLEAN.replace("5,1.6e-2,ok", "5,1.6e-2,NaN").replace("9,0.018,ok", "9,0.018"),
                CLEAN.replace("\n", ",,\n") + ",,,,\n",
                CLEAN.replace("\n5,", "\n\n# recalibrated, twice\n,,\n5,").replace("0.018,ok", "0.018 # high"),
                CLEAN.replace("\n5,", "\n" + HEADER + "5,"),
                "# " + CLEAN,
                "% " + CLEAN.replace(",", "  "),
                HEADER + "m,m2/s,-\n" + BODY,
                HEADER + "-----------\n" + BODY + "5 rows in all\n",
                HEADER + falling,
                "2019 cruise, station 5\ndt,0.5\n\nwind,tide\n3,4\n5,6\n\n" + CLEAN + "Total,0.05\n",
                CLEAN + "\ntime,wind,tide\n2000,1,2\n3000,1,2\n",
                CLEAN + "time,wind,tide\n2000,1,2\n3000,1,2\n",
                CLEAN + "\n\n1,2,3\n2,3,4\n",
                CLEAN.replace("\n", ",7".repeat(500) + "\n").replaceFirst("(,7)+", ",other".repeat(500)));
    }

    @ParameterizedTest
    @MethodSource("withTheHeader")
    void eachGivesTheCleanRowsByNameAndByDefault(String text) {
        assertThat(rows(BY_NAME, text)).isEqualTo(ROWS);
        assertThat(rows(BY_DEFAULT, text)).isEqualTo(ROWS);
    }

    static Stream<String> withNoHeader() {
        String bare = BODY.replace(",ok", "");
        return Stream.of(
                bare,
                withCommas(bare, " "),
                "5\n" + bare.replace(",", " "),
                "2019-01-01 00:00:00 5 2\n" + bare.replace(",", " "),
                "5 2\n\n" + bare.replace(",", " "),
                "@ title \"K\"\n@TYPE xy\n" + bare.replace(",", "\t") + "&\n");
    }

    @ParameterizedTest
    @MethodSource("withNoHeader")
    void soDoesOneWithNoHeader(String text) {
        assertThat(rows(BY_DEFAULT, text)).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void andAnyEncoding(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\ufeff" : "") + CLEAN.replace("m2", "µm²")).getBytes(Charset.forName(charset));
        assertThat(text(read(new TableQuery("p.csv", "1", "Kz (μm2/s)"), bytes)))
                .isEqualTo(ROWS);
    }

    @Test
    void aNamedBlockWinsOverALongerOneAndOtherColumnsMayHoldAnything() {
        String longer = IntStream.range(0, 9).mapToObj(i -> i + ",1\n").collect(Collectors.joining("", "a,b\n", "\n"));
        assertThat(rows(BY_NAME, longer + CLEAN + "\n" + longer)).isEqualTo(ROWS);
        assertThat(read(BY_DEFAULT, (longer + CLEAN).getBytes(UTF_8)).origin().reading())
                .isEqualTo("lines 2 to 10, and not the numbers on lines 13 to 17");
        assertThat(rows(BY_NAME, "site,when," + HEADER + BODY.replaceAll("(?m)^", "Bay 4,2019-01-01 12:00,")))
                .isEqualTo(ROWS);
        assertThat(rows(new TableQuery("p.csv", "z", "K"), "\"z\" \"K\"\n\"1\" 0 5\n\"2\" 3 6\n"))
                .containsExactly("0.0 5.0", "3.0 6.0");
        assertThat(rows(new TableQuery("p.csv", "z", "0.5"), "z,0,0.5\n1,2,3\n4,5,6\n"))
                .containsExactly("1.0 3.0", "4.0 6.0");
        assertThat(rows(
                        new TableQuery("p.csv", "z", "free energy"),
                        "#! FIELDS z D free energy\n#! SET n 2\n0 1 2\n3 4 5"))
                .containsExactly("0.0 2.0", "3.0 5.0");
        assertThat(rows(BY_DEFAULT, "  0   1.5   7\n  1   2.5\n  2   3.5   9\n"))
                .hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        5,1.6e-2,ok | 5,,ok         | p.csv:4: "Kz (m2/s)" (column 2) is missing; fill it in
        5,1.6e-2,ok | 5             | p.csv:4: "Kz (m2/s)" (column 2) is missing
        5,1.6e-2,ok | 5,NaN,ok      | p.csv:4: "Kz (m2/s)" (column 2) is "NaN"
        5,1.6e-2,ok | ,1.6e-2,ok    | p.csv:4: "depth (m)" (column 1) is missing
        5,1.6e-2,ok | #N/A,#N/A     | p.csv:4: "depth (m)" (column 1) is "#N/A"
        5,1.6e-2,ok | S,1.6e-2,ok   | p.csv:4: this line is no row of numbers
        5,1.6e-2,ok | 5,0,016,ok    | p.csv:4: the row has 4 cells for 3 columns
        5,1.6e-2,ok | 2.5,1.6e-2,ok | p.csv:4: "depth (m)" (column 1) = 2.5 is repeated from p.csv:3
        5,1.6e-2,ok | 1,1.6e-2,ok   | p.csv:4: "depth (m)" (column 1) = 1 turns back
        5,1.6e-2,ok | 5,1e999,ok    | p.csv:4: 1e999 is beyond double precision
        0,0.002,ok  | 0,,ok         | p.csv:2:
            0,0.002,ok  | top,0.002,ok  | p.csv:2:
            1400        | ~1400         | p.csv:6:
        0,0.002,ok  | NaN,0.002,ok  | p.csv:2:
        5e-05,ok    | ``            | p.csv:6:
        1400        | 14OO          | p.csv:6:
        5,1.6e-2,ok | 5,(0.75),ok   | p.csv:4: "Kz (m2/s)" (column 2): (0.75) may be an accountant's negative
        0,0.002,ok  | (1),(0.75),ok | p.csv:2: "depth (m)" (column 1): (1) may be an accountant's negative
        1400,5e-05  | (1400),(2)    | p.csv:6: "depth (m)" (column 1): (1400) may be an accountant's negative
        """)
    void aFaultInAColumnThatIsUsedIsRefusedWithItsLine(String clean, String typed, String message) {
        for (TableQuery query : List.of(BY_NAME, BY_DEFAULT)) {
            assertThatThrownBy(() -> rows(
                            query, CLEAN.replace("\n" + clean, "\n" + typed).replace("," + clean, "," + typed)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(message);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        0 1 7/1 8/2 3 9             | ``    | ``  | p.csv:2: the row has 2 cells and most have 3
        0;1,5/0,5/2;3,5             | ``    | ``  | p.csv:2: column 2 is missing
        0>1>7/1>>8/2>3>9            | ``    | ``  | p.csv:2: column 2 is missing
        1,000>5/2,000>6             | ``    | ``  | p.csv:1: 1,000 may have a decimal mark or a thousands mark
        0,1/1,2//0,3/1,4            | ``    | ``  | are as long as each other
        ,z,K/0,5,1/1,6,2            | ``    | ``  | may only number the rows
        z,K,K/0,5,1/1,6,2           | z     | K   | columns 2 and 3 are both called K
        depth,Kz/0,5/1,6            | depht | Kz  | no column is called "depht"; did you mean "depth"? line 1 has "depth", "Kz"
        z,K/0,5/1,6                 | 1     | 3   | there is no column 3, but only 2: "z", "K"
        z,K/0,5/1,6                 | K     | ``  | x and y are both
        z,K/0,5                     | ``    | ``  | two rows or more
        just words                  | ``    | ``  | no rows of numbers
        """)
    void andSoIsWhatCouldBeReadInTwoWays(String lines, String x, String y, String message) {
        assertThatThrownBy(() -> rows(
                        new TableQuery("p.csv", x, y), lines.replace('/', '\n').replace('>', '\t')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Large
    @Test
    void theLimitsAreReachedAndNotPassed() {
        String most = IntStream.range(0, 100_000).mapToObj(i -> i + ",1\n").collect(Collectors.joining());
        assertThat(rows(BY_DEFAULT, most)).hasSize(100_000);
        assertThatThrownBy(() -> rows(BY_DEFAULT, most + "1e6,1")).hasMessageContaining("p.csv:100001", "100,000 rows");
        assertThatThrownBy(() -> read(BY_DEFAULT, new byte[TextLines.MAX_BYTES + 1]))
                .hasMessageContaining("100 MB");
        assertThatThrownBy(() -> rows(BY_DEFAULT, "1,".repeat(1 << 20))).hasMessageContaining("1,000,000 characters");
        assertThatThrownBy(() -> rows(BY_DEFAULT, "some words 1 here\n".repeat(20_000)))
                .hasMessageContaining("over the limit");
        assertThatThrownBy(() -> rows(BY_DEFAULT, "PK\3\4\0\0")).hasMessageContaining("export the table as CSV");
    }

    /** A slip in one row may change that row, but may never lose others in silence. */
    @ScaledProperty
    @Property(tries = 20_000, seed = "1")
    void aDamagedFileIsReadWholeOrRefusedCleanly(
            @ForAll("clean") String clean,
            @ForAll @IntRange(max = 80) int at,
            @ForAll @IntRange(max = 2) int removed,
            @ForAll @IntRange(max = 15) int inserted,
            @ForAll boolean byName) {
        String damaged =
                clean.substring(0, at) + "\",;\t \n#.-e1xD%()".charAt(inserted) + clean.substring(at + removed);
        try {
            TableRows rows = read(byName ? BY_NAME : BY_DEFAULT, damaged.getBytes(UTF_8));
            if (!rows.origin().reading().contains("and not")) {
                assertThat(text(rows).stream().filter(ROWS::contains))
                        .as(damaged)
                        .hasSizeGreaterThanOrEqualTo(3);
            }
        } catch (InvalidInputException e) {
            assertThat(e.getMessage()).startsWith("p.csv").doesNotContain("\n");
        }
    }

    @Provide
    Arbitrary<String> clean() {
        return Arbitraries.of(CLEAN, withCommas(CLEAN, ";"), CLEAN.replace(",", "\t"), CLEAN.replace(",", "  "));
    }
}
