package io.skewsim.internal.solver.mesh;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.Layer;
import io.skewsim.internal.compile.mesh.EscapeBound;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.element.Element;
import io.skewsim.internal.solver.element.JunctionConditions;
import io.skewsim.internal.solver.element.NodeCondition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Places the solver's elements. The compiled mesh only says where the law lives and how fast it can vary; none of its
 * polynomials enters the equations. Lengths are at unit diffusion, where the drift is b, unless they are said to be in
 * x.
 */
public final class ElementMesher {
    /** A stage that would need more elements gets longer ones, which shows in the solver's error. */
    public static final int MOST_ELEMENTS = 6000;

    /** An element this much shorter than its neighbour, or than √T, would only spoil the conditioning. */
    private static final double SLIVER = 1e-4;

    /** An element may span this many of the lengths on which the law varies within one step. */
    private static final double SPAN = 4;

    /**
     * Beside a junction the law has a boundary layer like e^(2by), and an element there may span this many times 1/|b|.
     * Killing at the rate k thins the layer, so √k is added to |b|.
     */
    private static final double BOUNDARY_LAYER = 3;

    /** An element's Gauss points need this many doubles between its ends. */
    private static final int LEAST_ULPS = 1024;

    /** Against the drift, the search for the window's end takes steps of at most this many times 1/|b|. */
    private static final double STEEPEST_FALL = 8;

    private final Equation equation;
    private final List<SingularEndGrading> gradings = new ArrayList<>();
    private final List<SmoothSpan> smoothSpans = new ArrayList<>();
    private final GuideTable locator;
    /**
     * If a table has more rows than there may be elements, an element may span rows up to this length; else it is 0.
     */
    private final double acrossRows;

    public ElementMesher(Mesh mesh) {
        equation = mesh.equation();
        acrossRows = mesh.cells().size() <= MOST_ELEMENTS
                ? 0
                : 3 * mesh.cells().stream().mapToDouble(Cell::length).sum() / MOST_ELEMENTS;
        JunctionConditions cases = new JunctionConditions(mesh);
        List<NodeCondition> conditions =
                mesh.junctions().stream().map(junction -> junction.match(cases)).toList();
        for (int i = 0; i < mesh.layers().size(); i++) {
            Layer layer = mesh.layers().get(i);
            Optional<SingularEndGrading> below =
                    gradingAt(mesh.junctions().get(i), layer.end(Side.LOWER), conditions.get(i));
            Optional<SingularEndGrading> above =
                    gradingAt(mesh.junctions().get(i + 1), layer.end(Side.UPPER), conditions.get(i + 1));
            below.ifPresent(grading -> smoothSpans.addAll(grading.smoothSpans(layer.span())));
            add(
                    layer,
                    below.isPresent()
                            ? NodeCondition.PLAIN
                            : conditions.get(i).beyond().orElse(conditions.get(i)),
                    above.isPresent() ? NodeCondition.PLAIN : conditions.get(i + 1));
            above.ifPresent(grading -> smoothSpans.addAll(grading.smoothSpans(layer.span())));
        }
        locator = new GuideTable(smoothSpans.stream()
                .skip(1)
                .mapToDouble(smooth -> smooth.span().lower())
                .toArray());
    }

    private Optional<SingularEndGrading> gradingAt(Junction junction, Cell beside, NodeCondition condition) {
        if (!(junction instanceof Junction.Singular end)) {
            return Optional.empty();
        }
        SingularEndGrading grading =
                new SingularEndGrading(end, beside.coefficients().layer(), condition, equation.start());
        gradings.add(grading);
        return Optional.of(grading);
    }

    private void add(Layer layer, NodeCondition below, NodeCondition above) {
        List<Cell> cells = layer.cells();
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            Element whole = new Element(
                    cell.span(),
                    cell.coefficients().layer(),
                    i == 0 ? below : NodeCondition.PLAIN,
                    i == cells.size() - 1 ? above : NodeCondition.PLAIN);
            double sigma = Math.max(cell.sigma(Side.LOWER), cell.sigma(Side.UPPER));
            SmoothSpan smooth = new SmoothSpan(
                    whole,
                    layer.span(),
                    cell.length(),
                    cell.driftRange(),
                    sigma,
                    cell.killingRange().magnitude());
            int last = smoothSpans.size() - 1;
            boolean atRow = i > 0 && !cell.sharesFormulasWith(cells.get(i - 1));
            if ((atRow && smoothSpans.get(last).length() + smooth.length() < acrossRows)
                    || (i > 0 && belongTogether(smoothSpans.get(last), smooth))) {
                smooth = smoothSpans.remove(last).joined(smooth);
            }
            smoothSpans.add(smooth);
        }
    }

    /**
     * Two spans are joined if one is a sliver beside the other, or if both are short and b and σ hardly change over
     * them.
     */
    private boolean belongTogether(SmoothSpan left, SmoothSpan right) {
        double spread = Math.sqrt(equation.horizon());
        SmoothSpan both = left.joined(right);
        return Math.min(left.length(), right.length()) < SLIVER * both.length()
                || (both.length() < SLIVER * spread
                        && both.drift().width() * spread < SLIVER
                        && both.sigma() * both.length()
                                < (1 + SLIVER) * both.span().width());
    }

    /** The part of the mean time alive that no stage can resolve, for paths that start very near a singular end. */
    public double unresolvedTime() {
        return gradings.stream().mapToDouble(SingularEndGrading::unresolvedTime).sum();
    }

    /** Where paths from a span can be during a time, but for a probability {@code cut}. */
    public Interval window(Interval support, double duration, double cut) {
        return new Interval(
                furthest(support.lower(), Side.LOWER, duration, cut),
                furthest(support.upper(), Side.UPPER, duration, cut));
    }

    private double furthest(double from, Side side, double duration, double cut) {
        EscapeBound escape = new EscapeBound(duration);
        double travelled = 0;
        for (int i = locator.rank(from); ; i += side.sign()) {
            SmoothSpan smooth = smoothSpans.get(i);
            Interval span = smooth.span();
            double x = span.clamp(from);
            double outward = side.sign() * side.of(smooth.drift());
            for (double room = Math.abs(side.of(span) - x); room > 0; room = side.sign() * (side.of(span) - x)) {
                double length = Math.max(Math.sqrt(duration), travelled / 8);
                length = outward < 0 ? Math.min(length, STEEPEST_FALL / -outward) : length;
                double step = Math.min(room, Math.max(length * smooth.sigma(), LEAST_ULPS * Math.ulp(x)));
                escape.advance(step / smooth.sigma(), outward, 0);
                travelled += step / smooth.sigma();
                x = step == room ? side.of(span) : x + side.sign() * step;
                if (!(escape.probability() > cut)) {
                    return x;
                }
            }
            if (i == side.pick(0, smoothSpans.size() - 1)) {
                return x;
            }
            escape.cross(side.sign()
                    * side.pick(smooth.whole().below(), smooth.whole().above()).skewness());
        }
    }

    /**
     * Covers a window with elements, for time steps of length τ. A law that such steps resolve varies over lengths of
     * at least the larger of √τ and |b|τ. It has boundary layers of width 1/|b| beside a junction, and its integral
     * over time has them beside the start too.
     */
    public List<Element> elements(Interval window, double timeStep) {
        List<SmoothSpan> within = smoothSpans.subList(locator.rank(window.lower()), locator.rank(window.upper()) + 1);
        double count = within.stream()
                .mapToDouble(smooth -> smooth.span().overlap(window) / longest(smooth, timeStep))
                .sum();
        double coarsening = Math.max(1, count / MOST_ELEMENTS);
        List<Element> elements = new ArrayList<>();
        List<Element> tips =
                gradings.stream().map(grading -> grading.innermost(timeStep)).toList();
        for (SmoothSpan smooth : within) {
            Interval span = smooth.span();
            Optional<Element> tip = tips.stream()
                    .filter(inner -> inner.span().contains(span.middle()))
                    .findFirst();
            if (tip.isPresent()) {
                tip.filter(inner -> elements.isEmpty() || !inner.equals(elements.get(elements.size() - 1)))
                        .ifPresent(elements::add);
                continue;
            }
            double width = Math.max(coarsening * longest(smooth, timeStep), LEAST_ULPS * Math.ulp(span.magnitude()));
            long parts = (long) Math.ceil(span.width() / width);
            long last = smooth.whole().partAt(window.upper(), parts);
            for (long part = smooth.whole().partAt(window.lower(), parts); part <= last; part++) {
                grade(smooth, smooth.whole().part(part, parts), elements);
            }
        }
        return withMembranes(elements);
    }

    /** Puts an element of no width between the two faces of each membrane. */
    private static List<Element> withMembranes(List<Element> elements) {
        List<Element> all = new ArrayList<>();
        for (Element element : elements) {
            NodeCondition before = all.isEmpty()
                    ? NodeCondition.PLAIN
                    : all.get(all.size() - 1).above();
            if (before.beyond().isPresent()) {
                all.add(new Element(Interval.point(element.span().lower()), element.layer(), before, element.below()));
            }
            all.add(element);
        }
        return all;
    }

    /** The greatest width in x that an element of this span may have. */
    private static double longest(SmoothSpan smooth, double timeStep) {
        double length =
                SPAN * Math.max(Math.sqrt(timeStep), smooth.drift().abs().lower() * timeStep);
        return length * smooth.span().width() / smooth.length();
    }

    /**
     * Halves an element until it is no wider than the boundary layer, or than its distance from a junction or the
     * start.
     */
    private void grade(SmoothSpan smooth, Element element, List<Element> elements) {
        Interval span = element.span();
        double distance = DoubleStream.of(
                        smooth.layer().lower(),
                        smooth.layer().upper(),
                        equation.start().lower(),
                        equation.start().upper())
                .map(x -> Math.max(span.lower() - x, x - span.upper()))
                .min()
                .orElseThrow();
        double boundaryLayer = BOUNDARY_LAYER
                / (smooth.drift().magnitude() + Math.sqrt(smooth.killing() + equation.uniformKilling()))
                * smooth.sigma();
        if (span.width() <= Math.max(boundaryLayer, distance)
                || span.width() < LEAST_ULPS * Math.ulp(span.magnitude())) {
            elements.add(element);
            return;
        }
        grade(smooth, element.part(0, 2), elements);
        grade(smooth, element.part(1, 2), elements);
    }
}
