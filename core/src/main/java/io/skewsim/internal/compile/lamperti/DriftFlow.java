package io.skewsim.internal.compile.lamperti;

import io.skewsim.internal.compile.cell.LampertiChart;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A curve m(t) that nearly solves m′ = b(m), across a span where b keeps its sign. It is a polynomial in the phase,
 * which is linear in time and runs between −1 and 1. Seen from the curve, U = Y − m has the potential D = B(m + U) −
 * B(m) − m′U, and Φ = ∂D/∂t + ((b − m′)² + b′)/2 takes the place of φ. These hold for any curve, so an error in m costs
 * speed and not exactness.
 */
public final class DriftFlow implements Serializable {
    private static final long serialVersionUID = 1;

    private final Region region;
    private final Region.View view;
    private final double origin;

    /** The polynomials m − origin, m′ and m″ in the phase; the derivatives are in time. */
    private final double[] offset;

    private final double[] velocity;
    private final double[] acceleration;

    /** The rate at which the phase changes in time; negative where the flow is downward. */
    private final double pace;

    public DriftFlow(Region region, Interval span) {
        this.region = region;
        view = region.view(0, span.middle());
        origin = span.lower();
        LampertiChart chart = new LampertiChart(span, y -> Math.abs(region.drift(y)));
        pace = Math.copySign(2 / chart.length(), region.drift(span.middle()));
        offset = chart.offset();
        velocity = Polynomials.derivative(offset, pace);
        acceleration = Polynomials.derivative(velocity, pace);
    }

    /** The span of y that the curve covers. */
    public Interval span() {
        return new Interval(at(-1), at(1));
    }

    /** Encloses m′. */
    public Interval speeds() {
        return Polynomials.range(velocity, 4);
    }

    public double duration() {
        return 2 / Math.abs(pace);
    }

    public double at(double phase) {
        return origin + Polynomials.value(offset, phase);
    }

    /** The phase at which the curve passes a point, or comes nearest to it. */
    public double phaseAt(double y) {
        return Math.max(-1, Math.min(1, Polynomials.solve(offset, y - origin)));
    }

    public double after(double phase, double time) {
        return phase + pace * time;
    }

    public double timeLeft(double phase) {
        return (Math.copySign(1, pace) - phase) / pace;
    }

    /** D, Φ and the killing at one time, as functions of U. */
    public record Instant(DriftFlow flow, double phase) implements GirsanovWeight {
        @Override
        public double potential(double u) {
            double m = flow.at(phase);
            double y = m + u;
            return flow.view.potential(y) - flow.view.potential(m) - Polynomials.value(flow.velocity, phase) * (y - m);
        }

        @Override
        public double phi(double u) {
            double m = flow.at(phase);
            double y = m + u;
            double speed = Polynomials.value(flow.velocity, phase);
            double drift = flow.region.drift(y);
            return speed * (drift - flow.region.drift(m))
                    - Polynomials.value(flow.acceleration, phase) * (y - m)
                    + ((drift - speed) * (drift - speed) + flow.region.driftSlope(y)) / 2;
        }

        @Override
        public double killing(double u) {
            return flow.view.killing(flow.at(phase) + u);
        }
    }

    /**
     * The quantities that bound D and Φ within a distance of the curve, at all times.
     *
     * @param slope encloses b′
     * @param bend encloses m′b″
     * @param lag bounds |b(m) − m′| plus the jumps of b from cell to cell
     * @param lagRate bounds the rate of change of b(m) − m′, plus m′ times the jumps of b′
     * @param step bounds m′ times the jumps of b
     */
    public record Tube(Interval slope, Interval bend, double lag, double lagRate, double step, Interval killing) {
        /** Encloses D and Φ on a strip of U that does not straddle 0, by Taylor's theorem in U. */
        public WeightBounds on(Interval strip) {
            Interval halfSquare = strip.map(u -> u * u / 2);
            double reach = strip.magnitude();
            Interval halfSquaredDrift = slope.times(strip).widened(lag).abs().map(drift -> drift * drift / 2);
            return WeightBounds.of(
                    slope.times(halfSquare).widened(lag * reach),
                    bend.times(halfSquare)
                            .widened(lagRate * reach + step)
                            .plus(halfSquaredDrift)
                            .plus(slope.times(0.5)),
                    killing);
        }
    }

    public Tube tube(double radius) {
        Interval within = span().widened(radius);
        List<Region.CellDrift> pieces = region.cellDrifts(within);
        List<double[]> slopes = pieces.stream()
                .map(piece ->
                        Polynomials.derivative(piece.drift(), 2 / piece.span().width()))
                .toList();
        double driftSteps = steps(pieces.stream().map(Region.CellDrift::drift).toList());
        Interval bends = hull(IntStream.range(0, pieces.size())
                .mapToObj(i -> Polynomials.derivative(
                        slopes.get(i), 2 / pieces.get(i).span().width())));
        double lag = 0;
        double lagRate = 0;
        for (Region.CellDrift piece : region.cellDrifts(span())) {
            Interval phases = piece.span().map(this::phaseAt);
            if (phases.width() > 0) {
                double[] own = lagOn(piece, phases);
                lag = Math.max(lag, Polynomials.range(own).magnitude());
                lagRate = Math.max(
                        lagRate,
                        Polynomials.range(Polynomials.derivative(own, 2 * pace / phases.width()))
                                .magnitude());
            }
        }
        double speed = speeds().magnitude();
        return new Tube(
                hull(slopes.stream()),
                bends.times(speeds()),
                lag + driftSteps,
                lagRate + speed * steps(slopes),
                speed * driftSteps,
                new Interval(0, region.kills() ? region.mostKilling(within) : 0));
    }

    /** b(m) − m′, as a polynomial on the phases at which m is in one cell. */
    private double[] lagOn(Region.CellDrift piece, Interval phases) {
        double[] local = Polynomials.zoom(offset, phases.middle(), phases.width() / 2);
        local[0] += origin - piece.span().middle();
        Arrays.setAll(local, k -> local[k] * 2 / piece.span().width());
        return Polynomials.plus(
                Polynomials.composed(piece.drift(), local),
                -1,
                Polynomials.zoom(velocity, phases.middle(), phases.width() / 2));
    }

    private static Interval hull(Stream<double[]> polynomials) {
        return polynomials
                .map(p -> Polynomials.range(p, 2))
                .reduce(Interval::hull)
                .orElseThrow();
    }

    /** The sum of the absolute jumps where each polynomial meets the next. */
    private static double steps(List<double[]> polynomials) {
        return IntStream.range(1, polynomials.size())
                .mapToDouble(i -> Math.abs(
                        Polynomials.value(polynomials.get(i), -1) - Polynomials.value(polynomials.get(i - 1), 1)))
                .reduce(0, Double::sum);
    }
}
