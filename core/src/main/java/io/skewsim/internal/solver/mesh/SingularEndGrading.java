package io.skewsim.internal.solver.mesh;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.solver.element.Element;
import io.skewsim.internal.solver.element.NodeCondition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A geometric grading of the tip of a singular end: spans that shrink toward the end. At each stage the innermost of
 * them are merged into one element that carries the density's power of the distance, as many as the time step allows.
 */
final class SingularEndGrading {
    /** The largest ratio between the distances of a span's two edges from the end, in x and at unit diffusion alike. */
    private static final double RATIO = 1.5;

    /** No stage is short enough to need less than this share of the tip's length. */
    private static final double LEAST_LENGTH = 1e-8;

    /** A span stays this many doubles away from the end, so that the formulas keep their digits on it. */
    private static final double LEAST_ULPS = 0x1p32;

    /** The spans come this near instead, if the end absorbs and the start is nearer than {@link #LEAST_ULPS}. */
    private static final double LEAST_ULPS_TO_A_START = 0x1p27;

    private static final double FINEST = 1e-280;

    /** The element at the end is at most this long, in units of the root of the time step. */
    private static final double INNERMOST = 0.25;

    private final Junction.Singular end;
    private final SingularTip tip;
    private final int layer;
    private final NodeCondition condition;

    /** The edges of the spans, from the tip's edge inward. */
    private final List<Double> edges = new ArrayList<>();

    /**
     * The distance from the end to the start. The law's integral over time has a kink there, so an edge is put on it.
     */
    private final double startGap;

    SingularEndGrading(Junction.Singular end, int layer, NodeCondition condition, Interval start) {
        this.end = end;
        this.layer = layer;
        this.condition = condition;
        tip = end.tip();
        double ratio = Math.min(RATIO, Math.pow(RATIO, 1 / (1 - tip.noisePower())));
        startGap = Math.abs(end.tip().side().of(start) - end.x());
        double ulp = Math.ulp(tip.end());
        boolean startIsNear = end.absorbs() && startGap > 0 && startGap < LEAST_ULPS * ulp;
        double least = Math.max(FINEST, (startIsNear ? LEAST_ULPS_TO_A_START : LEAST_ULPS) * ulp);
        edges.add(tip.edge());
        for (double gap = tip.span().width() / ratio;
                gap > least && tip.lengthAt(gap) > LEAST_LENGTH * tip.length();
                gap /= ratio) {
            boolean nearStart = Math.abs(Math.log(startGap / gap)) < Math.log(ratio) / 2;
            edges.add(tip.end() - tip.side().sign() * (nearStart ? startGap : gap));
        }
    }

    private double lengthTo(double x) {
        return tip.lengthAt(Math.abs(x - tip.end()));
    }

    /** The time that paths take to cross the shortest element, if any start there; else 0. No stage resolves less. */
    double unresolvedTime() {
        double edge = edges.get(edges.size() - 1);
        return startGap < Math.abs(edge - tip.end()) ? Math.pow(lengthTo(edge), 2) : 0;
    }

    /** The spans from left to right. On each, b is taken as that of a Bessel process, (δ − 1)/2y away from the end. */
    List<SmoothSpan> smoothSpans(Interval wholeLayer) {
        List<SmoothSpan> smoothSpans = new ArrayList<>();
        for (int i = 0; i < edges.size(); i++) {
            double inner = i + 1 < edges.size() ? edges.get(i + 1) : tip.end();
            Interval span = Interval.between(inner, edges.get(i));
            Interval lengths = new Interval(lengthTo(inner), lengthTo(edges.get(i)));
            Interval drift = inner == tip.end()
                    ? Interval.ZERO
                    : lengths.map(y -> -tip.side().sign() * (tip.dimension() - 1) / (2 * y));
            smoothSpans.add(new SmoothSpan(
                    new Element(span, layer, NodeCondition.PLAIN, NodeCondition.PLAIN),
                    wholeLayer,
                    lengths.width(),
                    drift,
                    RATIO * span.width() / lengths.width(),
                    tip.killing().size()));
        }
        smoothSpans.sort(Comparator.comparingDouble(smooth -> smooth.span().lower()));
        return smoothSpans;
    }

    /**
     * The element that holds the end. If the end absorbs, it stops short of the start where it can: the solution is
     * small there, so a short element does no harm.
     */
    Element innermost(double timeStep) {
        double edge = edges.stream()
                .filter(x -> lengthTo(x) <= INNERMOST * Math.sqrt(timeStep))
                .filter(x -> !end.absorbs() || startGap == 0 || Math.abs(x - tip.end()) <= startGap)
                .findFirst()
                .orElse(edges.get(edges.size() - 1));
        return new Element(
                Interval.between(tip.end(), edge),
                layer,
                tip.side().pick(condition, NodeCondition.PLAIN),
                tip.side().pick(NodeCondition.PLAIN, condition),
                Optional.of(end));
    }
}
