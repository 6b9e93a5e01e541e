package io.skewsim.internal.sweep;

import io.skewsim.InvalidInputException;
import io.skewsim.SamplingException;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.check.GoodnessOfFit;
import io.skewsim.internal.folder.sweep.CaseShard;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.result.CheckResult;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.TableNames;
import io.skewsim.internal.result.tables.SolverTables;
import io.skewsim.internal.run.RunSummariser;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.summary.LayoutPilot;
import io.skewsim.internal.summary.Tally;
import io.skewsim.internal.summary.TallyLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * A finished case of a sweep of another stream version, which can be checked but not drawn again. A sweep saves only
 * the fingerprint of a case's bins, which came from a pilot sample. If this release's pilot gives the same bins, the
 * tally is summarised and checked in full. If not, the case keeps its tables, and their counts are tested against the
 * solver.
 */
final class OlderStreamCase {
    private final CaseShard.Reader shards;
    private final CaseShard.Mark mark;
    private final Manifest manifest;
    private final Map<String, ResultTable> tables;

    OlderStreamCase(CaseShard.Reader shards, int index, CaseShard.Mark mark) throws IOException {
        this.shards = shards;
        this.mark = mark;
        Results saved = shards.result(index, mark).results();
        manifest = saved.manifest();
        manifest.removeCheck();
        tables = new LinkedHashMap<>(saved.tables());
        tables.remove(TableNames.DENSITY);
    }

    /**
     * The case's results, checked if that is asked for. If this release refuses the model, the case keeps its tables,
     * since they could not be made again.
     */
    Results results(Supplier<ModelFile.Request> model) throws IOException {
        try {
            ModelFile.Request request = model.get();
            if (request.settings().isChecked()) {
                Optional<TallyLayout> layout = layout(request);
                if (layout.isPresent()) {
                    CaseShard.Counted all = new CaseShard.Counted(
                            new Tally(layout.get()), layout.get().fingerprint());
                    shards.addTally(mark, all);
                    return RunSummariser.results(request, layout.get(), all.tally(), manifest);
                }
                checkTables(request);
            }
        } catch (InvalidInputException | SamplingException e) {
            manifest.setCheck(CheckResult.unchecked("this release refuses it: " + e.getMessage()));
        }
        return Results.of(manifest, List.copyOf(tables.values()));
    }

    /** This release's layout for the case, if it is the one that the saved tally was made with. */
    private Optional<TallyLayout> layout(ModelFile.Request request) throws IOException {
        try {
            TallyLayout layout = LayoutPilot.layout(SamplingPlan.of(request));
            return shards.hasLayout(mark, layout.fingerprint()) ? Optional.of(layout) : Optional.empty();
        } catch (InvalidInputException e) {
            return Optional.empty(); // the solver may take what the sampler no longer does
        }
    }

    private void checkTables(ModelFile.Request request) {
        List<Double> all = request.settings().times();
        Solution solution = new ForwardSolver(
                        request.equation(),
                        EvenIndices.of(all.size(), Check.MOST_TIMES).stream()
                                .mapToDouble(all::get)
                                .toArray())
                .solve();
        long draws = request.settings().draws();
        List<Check.Test> tests = new ArrayList<>();
        for (SolvedLaw law : solution.laws()) {
            List<GoodnessOfFit.Category> outcomes = outcomes(law, draws);
            tests.add(new Check.Test("histogram", law.time(), GoodnessOfFit.chiSquared(outcomes, solution.error())));
            tests.add(new Check.Test(
                    "distribution function",
                    law.time(),
                    OptionalDouble.of(GoodnessOfFit.gapProbability(
                            GoodnessOfFit.largestGap(outcomes), draws, solution.error()))));
        }
        ResultTable histogram = tables.get(TableNames.HISTOGRAM);
        tables.put(
                TableNames.DENSITY,
                SolverTables.density(
                        request.equation(),
                        solution.laws(),
                        law -> histogram.rowsAt(law.time()).stream()
                                .skip(1)
                                .mapToDouble(row -> histogram.number(ColumnNames.LOWER, row))
                                .toArray()));
        manifest.setCheck(
                CheckResult.of(
                        tests,
                        solution.error(),
                        "the check tested only the histogram and the probability of each exit, since the finer counts need the release that drew them"));
    }

    /** The observed count and the solver's probability of each bin of the histogram, and then of each exit. */
    private List<GoodnessOfFit.Category> outcomes(SolvedLaw law, long draws) {
        ResultTable histogram = tables.get(TableNames.HISTOGRAM);
        ResultTable means = tables.get(TableNames.EXPECTATIONS);
        List<GoodnessOfFit.Category> outcomes = new ArrayList<>();
        for (int row : histogram.rowsAt(law.time())) {
            outcomes.add(new GoodnessOfFit.Category(
                    histogram.column(ColumnNames.COUNT).count(row),
                    law.aliveBelow(histogram.number(ColumnNames.UPPER, row))
                            - law.aliveBelow(histogram.number(ColumnNames.LOWER, row))));
        }
        for (Fate exit : Fate.EXITS) {
            double share = means.rowsAt(law.time()).stream()
                    .filter(row -> means.column(ColumnNames.NAME).text(row).equals(exit.estimateName()))
                    .mapToDouble(row -> means.number(ColumnNames.ESTIMATE, row))
                    .sum();
            outcomes.add(new GoodnessOfFit.Category(Math.round(share * (double) draws), law.ended(exit)));
        }
        return outcomes;
    }
}
