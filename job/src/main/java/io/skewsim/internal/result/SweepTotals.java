package io.skewsim.internal.result;

import io.skewsim.InvalidInputException;
import io.skewsim.SamplingException;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.check.GoodnessOfFit;
import io.skewsim.internal.model.sweep.Sweep;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The totals over some cases of a sweep that go into run.json. Their size does not grow with the number of cases. */
public final class SweepTotals implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * The cases of one kind, such as those that failed: how many there are, and the index and the message of the first.
     */
    private record CaseGroup(int count, int first, String text) implements Serializable {
        static final CaseGroup NONE = new CaseGroup(0, 0, "");

        static CaseGroup of(int index, Optional<String> text) {
            return text.map(said -> new CaseGroup(1, index, said)).orElse(NONE);
        }

        CaseGroup plus(CaseGroup later) {
            return count == 0 ? later : new CaseGroup(count + later.count, first, text);
        }

        Optional<String> firstText() {
            return count == 0 ? Optional.empty() : Optional.of(text);
        }

        Optional<String> describe(Sweep sweep, String what) {
            return firstText()
                    .map(said -> String.format(
                            Locale.ROOT,
                            "%,d of %,d cases %s; %s %s: %s",
                            count,
                            sweep.size(),
                            what,
                            count == 1 ? "it is" : "the first is",
                            sweep.describe(first),
                            said));
        }
    }

    /**
     * A case with a check, which its manifest holds. An inconclusive check counts as p = 2, so that any other is worse.
     */
    private record CheckedCase(int index, double p, Manifest manifest) implements Serializable {}

    private final Map<String, Long> counts = new TreeMap<>();
    private final Set<String> methods = new TreeSet<>();
    private CaseGroup failed = CaseGroup.NONE;
    private CaseGroup warned = CaseGroup.NONE;
    private CaseGroup inexact = CaseGroup.NONE;
    private CaseGroup inconclusive = CaseGroup.NONE;
    private int refused;
    private double solverError;
    private CheckedCase worst = new CheckedCase(0, Double.POSITIVE_INFINITY, new Manifest());

    public static SweepTotals of(CaseResult result) {
        SweepTotals one = new SweepTotals();
        Manifest manifest = result.manifest();
        int index = result.index();
        one.counts.putAll(manifest.counts());
        manifest.method().ifPresent(method -> one.methods.add(method.name()));
        one.failed = CaseGroup.of(index, result.failure());
        one.warned = CaseGroup.of(index, result.warning());
        one.inexact = CaseGroup.of(index, manifest.method().flatMap(MethodUsed::inexactness));
        one.refused = manifest.failure().filter(Manifest.Failure::isRefusal).isPresent() ? 1 : 0;
        manifest.solver().ifPresent(solver -> one.solverError = solver.error());
        manifest.check().ifPresent(check -> {
            one.solverError = Math.max(one.solverError, check.solverError());
            one.worst = new CheckedCase(index, check.isConclusive() ? check.p() : 2, manifest);
            if (!check.isConclusive()) {
                one.inconclusive =
                        new CaseGroup(1, index, check.whyUnchecked().orElse("the solver's error is too large"));
            }
        });
        return one;
    }

    /** Adds the totals of cases that come after these, so that "the first" stays the one with the least index. */
    public void add(SweepTotals later) {
        later.counts.forEach((key, count) -> counts.merge(key, count, Long::sum));
        methods.addAll(later.methods);
        failed = failed.plus(later.failed);
        warned = warned.plus(later.warned);
        inexact = inexact.plus(later.inexact);
        inconclusive = inconclusive.plus(later.inconclusive);
        refused += later.refused;
        solverError = Math.max(solverError, later.solverError);
        worst = later.worst.p < worst.p ? later.worst : worst;
    }

    /** The metadata of a Parquet file that holds these cases. */
    public Map<String, String> footer() {
        return method(inexact.firstText()).map(MethodUsed::footer).orElse(Map.of());
    }

    private Optional<MethodUsed> method(Optional<String> inexactness) {
        return methods.isEmpty()
                ? Optional.empty()
                : Optional.of(new MethodUsed(String.join(", ", methods), Optional.empty(), inexactness));
    }

    /** Completes the manifest of a sweep. These must be the totals of all its cases. */
    public void describe(Manifest manifest, Sweep sweep) {
        List<String> names =
                sweep.swept().stream().map(swept -> swept.column().name()).toList();
        manifest.setSweep(
                new SweepResult(sweep.size(), failed.count, refused, warned.count, Optional.of(sweep.seeds()), names));
        method(inexact.describe(sweep, "are not exact")).ifPresent(manifest::setMethod);
        failed.describe(sweep, "failed, and have their reasons in cases/").ifPresent(manifest::addCaution);
        warned.describe(sweep, "have a warning in cases/").ifPresent(manifest::addCaution);
        inconclusive.describe(sweep, "could not be checked").ifPresent(manifest::addCaution);
        sweep.warnings().forEach(manifest::addCaution);
        if (!counts.isEmpty()) {
            manifest.setCounts(counts);
        }
        if (manifest.kind() == ResultKind.DENSITY && failed.count < sweep.size()) {
            manifest.setSolver(SolverAccuracy.of(solverError));
        }
        worst.manifest.check().ifPresent(check -> manifest.setCheck(checkOfAll(check, sweep.size())));
    }

    private CheckResult checkOfAll(CheckResult ofWorst, int cases) {
        double p = GoodnessOfFit.worstOf(cases, Math.min(1, worst.p));
        Check.Verdict verdict = p < Check.LEVEL
                ? Check.Verdict.FAILED
                : inconclusive.count > 0 ? Check.Verdict.INCONCLUSIVE : Check.Verdict.PASSED;
        return ofWorst.asWorstCase(worst.index, verdict, p, solverError);
    }

    /** Throws if every case of a sweep failed, which makes the command a failure although its folder is whole. */
    public static void requireSomeCase(Results results) {
        results.manifest().sweep().filter(SweepResult::allFailed).ifPresent(sweep -> {
            String message = results.manifest().cautions().get(0);
            throw sweep.refused() == sweep.cases()
                    ? new InvalidInputException(message)
                    : new SamplingException(message);
        });
    }
}
