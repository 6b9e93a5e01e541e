package io.skewsim.internal.cli;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.sampling.SamplingPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@code explain} says of a sweep: its names and values, and the method and cost of a few cases. */
final class SweepText {
    private static final int MOST_CASES = 24;
    private static final int MOST_VALUES = 6;

    private SweepText() {}

    static List<String> lines(Sweep sweep) {
        List<String> lines = new ArrayList<>(List.of(String.format(Locale.ROOT, "a sweep of %,d cases", sweep.size())));
        sweep.swept().forEach(swept -> lines.add("  " + swept.column().name() + " = " + values(swept)));
        int[] tried = sweep.thinned(MOST_CASES);
        lines.add(tried.length < sweep.size() ? tried.length + " of them, from all over it:" : "case by case:");
        double seconds = 0;
        boolean isLowerBound = false;
        for (int index : tried) {
            String line = "  " + sweep.describe(index) + ", seed " + sweep.seed(index) + ": ";
            try {
                SamplingPlan plan = SamplingPlan.of(sweep.fileOf(index).read());
                seconds += plan.secondsPerDraw() * plan.request().settings().draws();
                isLowerBound |= plan.costCaveat().isPresent();
                lines.add(line + plan.choice().method()
                        + (plan.choice().inexactness().isPresent() ? ", NOT EXACT" : "")
                        + (plan.costCaveat().isPresent() ? ", at least " : ", about ")
                        + show(1e9 * plan.secondsPerDraw(), 2) + " ns a draw");
            } catch (InvalidInputException e) {
                lines.add(line + "REFUSED: " + e.getMessage());
            }
        }
        lines.add("expected cost of the sweep: " + (isLowerBound ? "at least " : "about ")
                + Durations.show(seconds / tried.length * sweep.size())
                + " on one core, and the compiling of each case");
        lines.add(
                sweep.file().randomSeed().isPresent() && !sweep.sweepsSeed()
                        ? "The seed is random, so a run will have other seeds than these."
                        : sweep.seeds().describe());
        sweep.warnings().forEach(warning -> lines.add("warning: " + warning));
        return lines;
    }

    private static String values(Sweep.Swept swept) {
        int count = swept.axis().size();
        return IntStream.range(0, count)
                        .filter(row -> row < MOST_VALUES - 1 || row == count - 1)
                        .mapToObj(row ->
                                (row >= MOST_VALUES ? "..., " : "") + Spelling.brief(swept.text(row * swept.stride())))
                        .collect(Collectors.joining(", "))
                + (count > MOST_VALUES ? String.format(Locale.ROOT, " (%,d values)", count) : "");
    }
}
