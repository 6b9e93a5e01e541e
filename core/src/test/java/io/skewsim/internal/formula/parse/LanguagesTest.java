package io.skewsim.internal.formula.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.Formula;
import java.util.Map;
import java.util.function.DoublePredicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas as they are pasted from NumPy, R, MATLAB, Julia and Fortran. */
class LanguagesTest {
    private static final Names NAMES = Names.of("z", Map.of("alpha", 2.0, "κ", 5.0, "D0", 7.0, "off", 0.0, "x", 11.0));

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        np.exp(-z**2/9)*numpy.pi/math.e             # 0.4251683315876363
        np.where((z > 0) & ~(z >= 3), 1, 2)         # 2
        np.maximum(z, 4) + np.clip(z, 0, 1)         # 5
        np.heaviside(z - 3, 0.5) + np.mod(-z, 2)    # 1.5
        scipy.special.expit(0*z) + np.power(z, 2)   # 9.5
        1 if z > 4 else 2 if not z < 3 else 3       # 2
        max(1, z, 2)                                # 3
        ifelse(z > 0 & z <= 3, pmax(z, 1L), 0)      # 3
        if (z != 3 || !(z > 4)) 5 else 6            # 5
        2*z %% 2 + pnorm(z, 3, 2)                   # 2.5
        z.^2./2 + 2.*z - 1./(z - 2);                # 9.5
        ~(z ~= 3).*4 + sech(0*z)                    # 5
        z .> 2 ? exp.(0 .* z) .+ 1 : 0              # 2
        clamp(z, 0, 1) + 2f0*ℯ^0 + (z ≥ 3)          # 4
        1.d-1*z**2 + 2.0_dp + dsqrt(1D0)            # 3.9
        merge(1., 2., z.gt.2.and..not.z.eq.4.d0)    # 1
        sign(2.d0, -z) + 4/2 + (z /= 3)             # 0
        α*kappa + D₀ + x                            # 28
        ifelse(z > 0, z, log(-z))                   # 3
        ifelse(off > 0, 1/off, z) + if(off, 9, 1)   # 4
        z < 0 and sqrt(-z) > 1                      # 0
        floor(z/2) + ceil(z/2) + (z > 1)*(z < 5)    # 4
        """)
    void eachMeansWhatItMeantThere(String text, double atThree) {
        assertThat(FormulaParser.parse(text, NAMES).at(3)).isCloseTo(atThree, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        0 < x < 1         # chain of comparisons
        x.^2.^3           # in MATLAB and a^(b^c) in Julia
        log(x, 2)         # base last in Python
        mod(x, 2)         # modulo(a, b)
        x % 2             # modulo(a, b)
        x // 2            # floor(a/b)
        sinc(x)           # sin(x)/x elsewhere
        round(x)          # floor(x + 0.5)
        np.max(x, 0)      # np.maximum(a, b)
        x and 2           # plain number
        !(x > 0) * 2      # in R
        1.d0*x**(1/3)     # 1/2 is 0
        y = 2*x           # unknown name y
        x = 2             # compare with ==
        -65*mV            # mV looks like a unit; write plain numbers, in units that are consistent
        5 ms              # ms looks like a unit
        2*z               # add variable = z
        np.exq(x)         # unknown function np.exq; write it with
        np.inf*x          # not a finite number
        ifelse(x > 0, 1)  # takes 3 argument(s), not 2
        """)
    void whatLanguagesDisagreeOnIsRefusedByName(String text, String cause) {
        assertThatThrownBy(() -> FormulaParser.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"np", "y", "k", "besselj(z)", "interp1(z)"})
    void aHintIsGivenOnlyIfItIsNear(String text) {
        assertThatThrownBy(() -> FormulaParser.parse(text, NAMES)).hasMessageNotContaining("did you mean");
        assertThatThrownBy(() -> FormulaParser.parse("alhpa", NAMES)).hasMessageContaining("did you mean alpha?");
    }

    @Test
    void aSecondCoordinateIsNotTakenForTheFirst() {
        assertThatThrownBy(() -> FormulaParser.parse("z*x", Names.of("z", Map.of())))
                .hasMessageContaining("this model's variable is z");
    }

    @Test
    void functionsThatRepeatTheirArgumentCannotBlowUp() {
        assertThatThrownBy(() -> FormulaParser.parse("modulo(".repeat(100) + "x" + ", 2)".repeat(100)))
                .hasMessageContaining("50,000 steps");
    }

    private record Condition(String text, DoublePredicate holds) {}

    @Property(tries = 3000, seed = "1")
    void aRandomConditionChoosesAsJavaDoes(
            @ForAll("conditions") Condition condition, @ForAll("choices") String choice) {
        Formula formula = FormulaParser.parse(choice.formatted(condition.text));
        for (double x = -2; x <= 2; x += 0.5) {
            assertThat(formula.at(x)).isEqualTo(condition.holds.test(x) ? x : 7);
        }
    }

    @Provide
    Arbitrary<String> choices() {
        return Arbitraries.of(
                "ifelse(%s, x, 7)",
                "np.where(%s,x,7)", "x if %s else 7", "%s ? x : 7", "if (%s) x else 7", "merge(x, 7, %s)");
    }

    @Provide
    Arbitrary<Condition> conditions() {
        Arbitrary<Condition> leaf = Arbitraries.integers()
                .between(-1, 1)
                .flatMap(n -> Arbitraries.of(
                        new Condition("x<" + n, x -> x < n),
                        new Condition(n + ".lt.x", x -> n < x),
                        new Condition("x .<= " + n, x -> x <= n),
                        new Condition("x.GE." + n, x -> x >= n),
                        new Condition("x==" + n, x -> x == n),
                        new Condition("x ~= " + n, x -> x != n)));
        return Arbitraries.recursive(
                () -> leaf,
                inner -> Combinators.combine(
                                inner, inner, Arbitraries.of("and", "&&", "&", ".and.", "or", "||", "|", ".OR."))
                        .as((a, b, joint) -> joint.matches("\\.?and\\.?|&+")
                                ? new Condition(
                                        "!(" + a.text + ") " + joint + " (" + b.text + ")",
                                        a.holds.negate().and(b.holds))
                                : new Condition(
                                        "(" + a.text + ") " + joint + " not (" + b.text + ")",
                                        a.holds.or(b.holds.negate()))),
                0,
                3);
    }
}
