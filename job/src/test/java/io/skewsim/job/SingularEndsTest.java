package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on models with a singular end. */
class SingularEndsTest extends SparkTest {
    private static final String SHORT_RATE = "../conf/short-rate.conf";
    private static final String ALLELE = "../conf/allele-fixation.conf";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mean=0.042              | of dimension delta = 0.1867, which can be reached
            mean=0.45               | of dimension delta = 2, which is never reached
            mean=45                 | of dimension delta = 200, which is never reached
            sigma=s*x               | of no finite dimension delta, which is never reached
            """)
    void explainSaysWhatAnEndIs(String setting, String words) {
        assertThat(skewsim("explain", SHORT_RATE, scratch, "--set " + setting)
                        .expect(0)
                        .out())
                .contains("lower end at 0: reflecting; a singular end " + words);
    }

    @Test
    void savedDrawsNameTheirExit() throws SQLException {
        skewsim("run", ALLELE, scratch, "--draws 1e5 --times 30 --save-draws --check=strict")
                .expect(0);
        String draws = Folders.table(scratch, "draws");
        for (String side : List.of("lower", "upper")) {
            assertThat(Folders.number(
                            "SELECT count(*) / 1e5 FROM " + draws + " WHERE time = 300 AND exit_by = '" + side + "'"))
                    .isEqualTo(Folders.number("SELECT estimate FROM " + Folders.table(scratch, "expectations")
                            + " WHERE time = 300 AND name = 'absorbed_" + side + "'"));
        }
        assertThat(Folders.number(
                        "SELECT count(*) FROM " + draws + " WHERE exit_by IS DISTINCT FROM CASE WHEN exit_time IS NULL"
                                + " THEN NULL WHEN x = 0 THEN 'lower' WHEN x = 1 THEN 'upper' END"))
                .isZero();
    }

    @Test
    void compareShowsEulersBiasAndDensityItsInfinity() throws SQLException {
        skewsim("compare", SHORT_RATE, scratch, "--draws 5e4 --euler-steps 0.01 --walk-steps 0.1")
                .expect(0);
        String ratio = "SELECT cdf_error / cdf_noise FROM " + Folders.table(scratch, "comparison") + " WHERE method = ";
        // By the Dvoretzky-Kiefer-Wolfowitz bound, exact draws pass twice the noise with probability 8e-7.
        assertThat(Folders.number(ratio + "'walk'")).isLessThan(2);
        assertThat(Folders.number(ratio + "'euler'")).isGreaterThan(10);
        assertThat(Folders.number("SELECT max(density) FROM " + Folders.table(scratch, "density") + " WHERE x = 0"))
                .isEqualTo(Double.POSITIVE_INFINITY);
    }
}
