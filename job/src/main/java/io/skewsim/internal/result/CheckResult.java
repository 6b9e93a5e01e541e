package io.skewsim.internal.result;

import io.skewsim.internal.check.Check;
import io.skewsim.internal.solver.Solution;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The outcome of testing the draws against the solver.
 *
 * @param p the p-value of all the tests together
 * @param level the p-value below which the check fails
 * @param whyUnchecked present if no test could be made
 * @param release the release that made the check; 0.1.0 did not record it
 * @param worstCase for a sweep, the case with the least p-value, to which the tests belong
 */
public record CheckResult(
        Check.Verdict verdict,
        double p,
        double level,
        double solverError,
        Optional<String> whyUnchecked,
        Optional<String> release,
        List<String> cautions,
        List<Check.Test> tests,
        OptionalInt worstCase) {

    public static CheckResult of(Check check) {
        return madeNow(
                check.verdict(), check.p(), check.solverError(), Optional.empty(), check.cautions(), check.tests());
    }

    /**
     * A check that consists of these tests alone, combined by Bonferroni's bound. It is inconclusive if the solver has
     * missed its usual tolerance, whatever the number of draws.
     */
    public static CheckResult of(List<Check.Test> tests, double solverError, String caution) {
        double p = Check.bonferroni(tests);
        Check.Verdict verdict = solverError > Solution.TOLERANCE
                ? Check.Verdict.INCONCLUSIVE
                : p < Check.LEVEL ? Check.Verdict.FAILED : Check.Verdict.PASSED;
        return madeNow(verdict, p, solverError, Optional.empty(), List.of(caution), tests);
    }

    public static CheckResult unchecked(String why) {
        return madeNow(Check.Verdict.INCONCLUSIVE, 1, 0, Optional.of(why), List.of(why), List.of());
    }

    private static CheckResult madeNow(
            Check.Verdict verdict,
            double p,
            double solverError,
            Optional<String> whyUnchecked,
            List<String> cautions,
            List<Check.Test> tests) {
        return new CheckResult(
                verdict,
                p,
                Check.LEVEL,
                solverError,
                whyUnchecked,
                Optional.of(Version.number()),
                cautions,
                tests,
                OptionalInt.empty());
    }

    /** The check of a sweep whose worst case this is: the tests of the case, under the verdict on all cases. */
    CheckResult asWorstCase(int index, Check.Verdict ofAll, double pOfAll, double largestSolverError) {
        return new CheckResult(
                ofAll,
                pOfAll,
                Check.LEVEL,
                largestSolverError,
                whyUnchecked,
                release,
                List.of(),
                tests,
                OptionalInt.of(index));
    }

    public boolean isConclusive() {
        return verdict != Check.Verdict.INCONCLUSIVE;
    }
}
