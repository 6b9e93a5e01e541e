package io.skewsim.internal.cli;

import static io.skewsim.internal.numeric.NumberText.exact;
import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.time.Epoch;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.result.EquationText;
import io.skewsim.internal.sampling.SamplingPlan;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Collectors;

/** What {@code explain} says of one model: its equation, the compiled diffusion, the method and the cost. */
final class PlanText {
    private static final int PHI_STRIPS = 512;
    private static final double CANCELLED = 1e-12;

    private PlanText() {}

    static void print(SamplingPlan plan, PrintWriter out) {
        EquationText.lines(plan.request().equation()).forEach(out::println);

        Mesh mesh = plan.domain().lastMesh();
        UnitDiffusion diffusion = plan.diffusion();
        out.printf(
                "%nworking range [%s, %s] in %d cells; a path leaves it with an estimated probability of %s%n",
                show(mesh.span().lower()),
                show(mesh.span().upper()),
                mesh.cells().size(),
                show(
                        mesh.end(Side.LOWER).escapeProbability()
                                + mesh.end(Side.UPPER).escapeProbability(),
                        2));
        Side.BOTH.stream()
                .filter(mesh::endsAtZeroDiffusion)
                .forEach(side -> out.printf(
                        "%s is 0 %s x = %s, so no path goes there%n",
                        mesh.equation().convention().key(), side.pick("below", "above"), show(side.of(mesh.span()))));
        if (plan.request().equation().isEndless()) {
            out.printf(
                    "a path lives for about %s in the mean%n",
                    show(plan.domain().duration(), 2));
        }
        if (!diffusion.start().pieces().isEmpty()) {
            Interval support = diffusion.start().support();
            out.printf("all but 1e-20 of the start lies in [%s, %s]%n", show(support.lower()), show(support.upper()));
        }
        if (plan.request().equation().variesInTime()) {
            describeTime(plan.domain(), out);
        }
        if (plan.domain().epochs().get(0).unitForcing().isEmpty()) {
            out.println((plan.domain().epochs().size() > 1 ? "in the first epoch, " : "")
                    + "at unit diffusion, Y = integral of dx/sigma, with drift b and phi = (b^2 + b')/2:");
            EquationText.abridged(
                            2 * diffusion.regionCount() + 1,
                            i -> i % 2 == 0 ? junction(diffusion, i / 2) : region(diffusion.region(i / 2)))
                    .forEach(out::println);
        }

        SamplingPlan.Choice choice = plan.choice();
        out.printf(
                "%nmethod: %s, %s (%s)%n",
                choice.method(),
                choice.inexactness().map(why -> "NOT EXACT: " + why).orElse("exact"),
                plan.reason());
        out.println("work a draw: "
                + choice.cost().perDraw().entrySet().stream()
                        .map(work -> show(work.getValue(), 3) + " "
                                + work.getKey().key().replace('_', ' '))
                        .collect(Collectors.joining(", ")));
        long count = plan.request().settings().draws();
        out.printf(
                Locale.ROOT,
                "expected cost: %s %s ns a draw, or %s on one core for %,d draws%n",
                choice.cost().isLowerBound() ? "at least" : "about",
                show(1e9 * plan.secondsPerDraw(), 2),
                Durations.show(count * plan.secondsPerDraw()),
                count);
        plan.costCaveat().ifPresent(out::println);
        plan.adviceOnCost().ifPresent(advice -> out.printf("%n%s.%n", advice));
        plan.cautions().forEach(caution -> out.printf("%nWARNING: %s%n", caution));
    }

    private static void describeTime(Domain domain, PrintWriter out) {
        out.println("in time, epoch by epoch:");
        EquationText.abridged(domain.epochs().size(), i -> epoch(domain.epochs().get(i)))
                .forEach(out::println);
        if (domain.closes()) {
            out.println("  then the walls have met, and every path has ended");
        }
    }

    private static String epoch(Epoch epoch) {
        Timeline timeline = epoch.mesh().equation().timeline();
        return "  " + timeline.show(epoch.span().lower()) + " to "
                + timeline.showReading(epoch.span().upper()) + ": "
                + epoch.unitForcing()
                        .filter(unitForcing ->
                                !unitForcing.forcing().whatVaries().isEmpty())
                        .map(unitForcing ->
                                String.join(", ", unitForcing.forcing().whatVaries()) + "; "
                                        + unitForcing.curves().curves().cellCount() + " time cell(s)")
                        .orElse("steady");
    }

    private static String junction(UnitDiffusion diffusion, int index) {
        Junction junction = diffusion.junction(index);
        Interval extent = junction.extent();
        String place = extent.width() == 0 || junction instanceof Junction.Singular
                ? "x = " + show(junction.x())
                : "x = " + exact(extent.lower()) + " to " + exact(extent.upper())
                        + ", too thin to walk through and so taken as one point";
        String constants = junction instanceof Junction.SkewBrownian skewed
                ? ", beta = " + show(skewed.skewness()) + ", theta = "
                        + show(thetaOf(diffusion.skewPoint(index, skewed)))
                : "";
        return "  " + place + ": " + junction.describe() + constants;
    }

    /** θ is a sum of two terms, and is shown as 0 where they cancel but for rounding. */
    private static double thetaOf(SkewPoint point) {
        double term = point.share(Side.UPPER) * point.above().outwardDrift(0);
        return Math.abs(point.theta()) < CANCELLED * Math.abs(term) ? 0 : point.theta();
    }

    private static String region(Region region) {
        Interval phi = WeightBounds.over(
                        region.view(0, region.lower()).strips(region.lower(), region.width() / PHI_STRIPS, PHI_STRIPS))
                .phi();
        return "    width " + show(region.width(), 4) + ", phi within [" + show(phi.lower(), 5) + ", "
                + show(phi.upper(), 5) + "], sup - inf = " + show(phi.width(), 5);
    }
}
