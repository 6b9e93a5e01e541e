package io.skewsim.internal.compile.start;

import io.skewsim.WallKind;
import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.longrun.StationaryLaw;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.StartShape;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tabulates the density of a start that is normal, typed as a formula, or stationary. */
final class StartDensities {
    /**
     * No start may touch an open wall, so the pieces are halved this often toward one, and the last is light enough to
     * leave out.
     */
    private static final int HALVINGS = 90;
    /** What lies within this share of a tip's width from its end is put on the end. */
    private static final double AT_THE_END = 1e-200;

    private final Equation equation;
    private final double negligible;
    private final StartTabulator tabulator;
    private final List<String> cautions = new ArrayList<>();

    StartDensities(Equation equation, double negligible) {
        this.equation = equation;
        this.negligible = negligible;
        tabulator = new StartTabulator(equation);
    }

    List<StartPiece> tabulated() {
        if (equation.startShape() instanceof StartShape.Normal normal) {
            addNormal(normal);
        } else if (equation.startShape() instanceof StartShape.TypedDensity given) {
            addGraded(new StartDensity.Typed(given.formula()), equation.start());
        } else {
            addStationary(StationaryLaw.of(equation, negligible / 4));
        }
        return tabulator.pieces();
    }

    /** The warnings that arose in {@link #tabulated}. */
    List<String> cautions() {
        return List.copyOf(cautions);
    }

    /**
     * Adds a normal start, as far as the z at which its logarithm has fallen from the peak, by z·(z/2 + |beyond|), to 2
     * below that of the negligible.
     */
    private void addNormal(StartShape.Normal normal) {
        double peak = equation.start().clamp(normal.mean());
        double beyond = (peak - normal.mean()) / normal.deviation();
        double fall = 2 - StrictMath.log(negligible);
        double reach =
                normal.deviation() * 2 * fall / (Math.abs(beyond) + StrictMath.hypot(beyond, Math.sqrt(2 * fall)));
        double base = Math.abs(peak) <= reach ? 0 : peak;
        addGraded(
                new StartDensity.Gaussian(base, peak - base, normal.deviation(), beyond),
                new Interval(-reach, reach)
                        .plus(peak - base)
                        .map(equation.start().plus(-base)::clamp));
    }

    /** Adds a density on a span of offsets, in pieces that shrink toward any open wall that the span touches. */
    private void addGraded(StartDensity density, Interval offsets) {
        DoubleStream graded = Side.BOTH.stream()
                .filter(side -> equation.wall(side).kind() == WallKind.OPEN
                        && equation.wall(side).at() == density.base() + side.of(offsets))
                .flatMapToDouble(side -> IntStream.rangeClosed(1, HALVINGS)
                        .mapToDouble(k -> side.of(offsets) - side.sign() * Math.scalb(offsets.width(), -k)));
        addBetween(density, DoubleStream.concat(graded, DoubleStream.of(offsets.lower(), offsets.upper())));
    }

    private void addBetween(StartDensity density, DoubleStream offsets) {
        double[] cuts = offsets.sorted().toArray();
        for (int i = 1; i < cuts.length; i++) {
            tabulator.add(density, new Interval(cuts[i - 1], cuts[i]));
        }
    }

    private void addStationary(StationaryLaw law) {
        cautions.addAll(law.cautions());
        addTip(law, Side.LOWER);
        List<Cell> cells = law.mesh().cells();
        for (int i = 0; i < cells.size(); i++) {
            tabulator.add(
                    new StartDensity.OnCell(cells.get(i), law.level(i)),
                    new Interval(0, cells.get(i).span().width()));
        }
        addTip(law, Side.UPPER);
    }

    private void addTip(StationaryLaw law, Side side) {
        if (!(law.mesh().end(side) instanceof Junction.Singular end)) {
            return;
        }
        SingularTip tip = end.tip();
        StartDensity.OnTip density = new StartDensity.OnTip(tip, tip.potential(0), law.level(side));
        double width = tip.span().width();
        double least = Math.max(AT_THE_END * width, Math.min(width, AT_THE_END));
        DoublePredicate matters = gap -> gap > least
                && StrictMath.pow(tip.lengthAt(gap) / tip.length(), tip.dimension()) > negligible * negligible;
        double[] gaps = DoubleStream.iterate(width, gap -> matters.test(2 * gap) || gap == width, gap -> gap / 2)
                .toArray();
        StartPiece atom = new StartPiece(density, density.massWithin(gaps[gaps.length - 1]));
        if (side == Side.LOWER) {
            tabulator.add(atom);
        }
        addBetween(density, Arrays.stream(gaps).map(gap -> -side.sign() * gap));
        if (side == Side.UPPER) {
            tabulator.add(atom);
        }
    }
}
