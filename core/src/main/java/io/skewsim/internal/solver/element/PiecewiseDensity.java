package io.skewsim.internal.solver.element;

import io.skewsim.internal.formula.Breakpoints;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Quadrature;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.measure.EndedMeasure;
import io.skewsim.internal.solver.measure.FormulaIntegrand;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A density on a row of elements. */
public final class PiecewiseDensity implements LiveMeasure, EndedMeasure {
    /** The most mass that ripples in a tail may have and be dropped. It shows as a defect in the total. */
    private static final double RIPPLE_MASS = 1e-11;
    /** The same limit as a share of the live mass, so that the last few survivors are not all taken for ripples. */
    private static final double RIPPLE_SHARE = 1e-6;

    private final List<Element> elements;
    private final GuideTable locator;
    private final List<ElementDensity> densities;
    private final double[] massBefore;

    public PiecewiseDensity(List<Element> elements, List<ElementDensity> densities) {
        this.densities = densities;
        this.elements = elements;
        locator = new GuideTable(elements.stream()
                .skip(1)
                .mapToDouble(element -> element.span().lower())
                .toArray());
        massBefore = new double[elements.size() + 1];
        Arrays.setAll(
                massBefore,
                e -> e == 0 ? 0 : massBefore[e - 1] + densities.get(e - 1).mass());
    }

    /** The density 0 on a span. */
    public static PiecewiseDensity empty(Interval span) {
        Element element = new Element(span, 0, NodeCondition.PLAIN, NodeCondition.PLAIN);
        Basis basis = Basis.of(2);
        return new PiecewiseDensity(
                List.of(element), List.of(new LegendreSeries(element, basis, new double[basis.points.length])));
    }

    public Interval span() {
        return spanOf(0).hull(spanOf(elements.size() - 1));
    }

    public DoubleStream nodes() {
        return elements.stream().skip(1).mapToDouble(element -> element.span().lower());
    }

    private Interval spanOf(int element) {
        return elements.get(element).span();
    }

    /**
     * The limit from one side, which may be infinite. A thin feature is a gap between two elements. It has the density
     * at its lower end, for as far as the element below it is wide.
     */
    public double density(double x, Side from) {
        double beside = from == Side.LOWER ? Math.nextDown(x) : x;
        int e = locator.rank(beside);
        Interval span = spanOf(e);
        double end = e == elements.size() - 1 ? span.upper() : span.upper() + span.width();
        return beside < span.lower() || beside >= end ? 0 : densities.get(e).density(x);
    }

    @Override
    public double massBelow(double x) {
        int e = locator.rank(x);
        return massBefore[e] + densities.get(e).massBelow(x);
    }

    @Override
    public double mass() {
        return massBefore[elements.size()];
    }

    @Override
    public double integral(DoubleUnaryOperator f) {
        double[] coarse = new double[elements.size()];
        Arrays.setAll(coarse, e -> gauss(f, e, spanOf(e)));
        Quadrature quadrature =
                new Quadrature(Arrays.stream(coarse).map(Math::abs).sum());
        double sum = 0;
        for (int e = 0; e < elements.size(); e++) {
            int element = e;
            // Halving alone can miss a jump that lies beyond the outermost point of each rule.
            List<Interval> parts = f instanceof FormulaIntegrand integrand
                    ? Breakpoints.smoothParts(integrand.formula(), spanOf(e))
                    : List.of(spanOf(e));
            for (Interval whole : parts) {
                sum += quadrature.refine(
                        part -> gauss(f, element, part), whole, parts.size() == 1 ? coarse[e] : gauss(f, e, whole));
            }
        }
        return sum;
    }

    private double gauss(DoubleUnaryOperator f, int e, Interval span) {
        double[] sum = {0};
        densities
                .get(e)
                .forEachPoint(
                        span.lower(),
                        span.width(),
                        (base, offset, mass) -> sum[0] += mass * f.applyAsDouble(base + offset));
        return sum[0];
    }

    @Override
    public Interval support(double cut) {
        int first = outermost(Side.LOWER, elements.size() - 1, cut);
        return spanOf(first).hull(spanOf(outermost(Side.UPPER, first, cut)));
    }

    /**
     * The last element to keep on one side. Beyond it lie a mass under the cut, and the ripples that a travelling law
     * sheds, which are known as a faint tail that goes below 0.
     */
    private int outermost(Side side, int innermost, double cut) {
        int kept = side.pick(0, elements.size() - 1);
        double rippleMass = Math.min(RIPPLE_MASS, Math.max(cut, RIPPLE_SHARE * Math.abs(mass())));
        double dropped = 0;
        for (int e = kept; e != innermost; e -= side.sign()) {
            dropped += densities.get(e).absoluteMass();
            if (dropped > rippleMass) {
                break;
            }
            if (dropped < cut || densities.get(e).goesBelowZero()) {
                kept = e - side.sign();
            }
        }
        return kept;
    }

    @Override
    public void forEachPoint(double from, double to, PointSink sink) {
        for (int e = locator.rank(from); e < elements.size() && spanOf(e).lower() < to; e++) {
            densities
                    .get(e)
                    .forEachPoint(Math.max(from, spanOf(e).lower()), spanOf(e).overlap(new Interval(from, to)), sink);
        }
    }

    /**
     * The most mass between two neighbouring doubles. Draws are rounded to doubles, so it limits any comparison with
     * them.
     */
    public double massPerUlp() {
        return densities.stream().mapToDouble(ElementDensity::massPerUlp).reduce(0, Math::max);
    }

    @Override
    public DoubleStream probes() {
        return elements.stream()
                .flatMapToDouble(element -> IntStream.rangeClosed(1, 4)
                        .mapToDouble(quarter ->
                                element.span().lower() + element.span().width() * quarter / 4));
    }
}
