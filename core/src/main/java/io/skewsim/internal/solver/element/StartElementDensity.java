package io.skewsim.internal.solver.element;

import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.compile.start.StartPiece;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import java.util.List;

/** The law of the start as the density on one element, which is the solution at time 0. It may be an atom. */
public final class StartElementDensity implements ElementDensity {
    private final StartLaw law;
    private final LiveMeasure mass;
    private final GuideTable pieceOfX;

    private StartElementDensity(StartLaw law) {
        this.law = law;
        mass = new LiveMeasure.Initial(law);
        pieceOfX = new GuideTable(law.pieces().stream()
                .skip(1)
                .mapToDouble(piece -> piece.span().lower())
                .sorted()
                .toArray());
    }

    /** A point start lies in the middle of a span of the given half-width. */
    public static PiecewiseDensity asPiecewise(StartLaw law, double halfWidth) {
        Interval support = law.support();
        Interval span = support.width() > 0
                ? new Interval(support.lower(), Math.nextUp(support.upper()))
                : support.widened(halfWidth);
        return new PiecewiseDensity(
                List.of(new Element(span, 0, NodeCondition.PLAIN, NodeCondition.PLAIN)),
                List.of(new StartElementDensity(law)));
    }

    @Override
    public double density(double x) {
        if (!law.support().contains(x)) {
            return 0;
        }
        if (law.pieces().isEmpty()) {
            return 1 / law.support().width();
        }
        StartPiece piece = law.pieces().get(pieceOfX.rank(x));
        return piece.span().contains(x) ? piece.density(x - piece.base()) / law.mass() : 0;
    }

    @Override
    public double massBelow(double x) {
        return mass.below(x);
    }

    @Override
    public double mass() {
        return 1;
    }

    @Override
    public void forEachPoint(double from, double width, LiveMeasure.PointSink sink) {
        mass.forEachPoint(from, from + width, sink);
    }

    @Override
    public double absoluteMass() {
        return 1;
    }

    @Override
    public boolean goesBelowZero() {
        return false;
    }

    @Override
    public double massPerUlp() {
        return 0;
    }
}
