package io.skewsim.internal.solver.element;

import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.compile.start.StartPiece;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The live paths from which a stage of the solver sets out. */
public interface LiveMeasure {
    /** Takes a share of the mass at the point base + offset. */
    interface PointSink {
        void accept(double base, double offset, double mass);
    }

    /** A span that holds all of the mass but {@code cut} at each end. */
    Interval support(double cut);

    /** Gives a quadrature rule for the mass in [from, to): point masses that integrate polynomials as it does. */
    void forEachPoint(double from, double to, PointSink sink);

    default double mass() {
        return below(Double.POSITIVE_INFINITY);
    }

    default double below(double x) {
        double[] sum = {0};
        forEachPoint(Double.NEGATIVE_INFINITY, x, (base, offset, mass) -> sum[0] += mass);
        return sum[0];
    }

    /** The model's start. */
    final class Initial implements LiveMeasure {
        private static final Basis RULE = Basis.of(12);

        private final StartLaw law;
        private final List<StartPiece> pieces;
        private final GuideTable locator;

        public Initial(StartLaw law) {
            this.law = law;
            pieces = law.pieces();
            locator = new GuideTable(pieces.stream()
                    .mapToDouble(piece -> piece.span().upper())
                    .sorted()
                    .toArray());
        }

        @Override
        public Interval support(double cut) {
            return law.support();
        }

        @Override
        public void forEachPoint(double from, double to, PointSink sink) {
            Interval span = law.support();
            Interval window = new Interval(from, to);
            if (pieces.isEmpty()) {
                forEachPoint(span.lower(), span.plus(-span.lower()), window, offset -> 1 / span.width(), 1, sink);
            }
            for (int i = locator.rank(Math.nextDown(from));
                    i < pieces.size() && pieces.get(i).span().lower() <= to;
                    i++) {
                StartPiece piece = pieces.get(i);
                DoubleUnaryOperator density = offset -> piece.density(offset) / law.mass();
                forEachPoint(piece.base(), piece.offsets(), window, density, piece.mass() / law.mass(), sink);
            }
        }

        /** A part of no width is an atom of the given mass. */
        private static void forEachPoint(
                double base,
                Interval offsets,
                Interval window,
                DoubleUnaryOperator density,
                double mass,
                PointSink sink) {
            if (offsets.width() == 0 && window.lower() <= base && base < window.upper()) {
                sink.accept(base, 0, mass);
            }
            Interval part = window.plus(-base).map(offsets::clamp);
            double radius = window.width() > 0 ? part.width() / 2 : 0;
            for (int q = 0; radius > 0 && q < RULE.points.length; q++) {
                double offset = part.lower() + radius * (1 + RULE.points[q]);
                sink.accept(base, offset, RULE.weights[q] * radius * density.applyAsDouble(offset));
            }
        }
    }

    /** The part of another measure within a span, without the span's upper end. */
    record Restriction(LiveMeasure whole, Interval span) implements LiveMeasure {
        @Override
        public Interval support(double cut) {
            return whole.support(cut).map(span::clamp);
        }

        @Override
        public void forEachPoint(double from, double to, PointSink sink) {
            whole.forEachPoint(Math.max(from, span.lower()), Math.min(to, span.upper()), sink);
        }
    }
}
