package io.skewsim.internal.compile.start;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Quadrature;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Cuts a density into pieces, until their bounds make a close envelope and a Gauss rule integrates each. */
final class StartTabulator {
    /** The mass between the upper and lower bounds may be this share of the mass under the lower bounds. */
    private static final double SLACK = 0.05;
    /** Mass that may be negative counts this many times in the slack, which keeps it far within the tolerance. */
    private static final double NEGATIVE = SLACK / Exactness.HARMLESS / 100;
    /** The Gauss rule may err on one piece by this share of the whole mass. */
    private static final double RULE_ERROR = 1e-14;
    /** A span is left out if it holds fewer doubles than this, or is narrower than FINEST. */
    private static final int LEAST_ULPS = 16;

    private static final double FINEST = 1e-290;
    /** MOST_PIECES pieces may be tried, which takes some seconds, and this many more for each row of a table. */
    private static final int PIECES_OF_A_ROW = 4;

    private static final int MOST_PIECES = 200_000;

    private static final String NARROWING = ModelAdvice.changingTheLaw("A narrower range");

    private final Equation equation;
    private List<StartPiece> pieces = new ArrayList<>();
    private int allowance;
    /** The largest estimated mass of a span that was left out; {@code lostAt} is its place. */
    private double lost;

    private double lostAt;

    StartTabulator(Equation equation) {
        this.equation = equation;
        allowance = MOST_PIECES + PIECES_OF_A_ROW * CompileBudget.tableRows(equation);
    }

    void add(StartPiece atom) {
        pieces.add(atom);
    }

    /**
     * Adds a span to the right of all earlier ones. It is cut at each breakpoint, and toward any point where the
     * density has no bound.
     */
    void add(StartDensity density, Interval offsets) {
        Deque<Interval> pending = new ArrayDeque<>(List.of(offsets));
        while (!pending.isEmpty()) {
            Interval span = pending.pop();
            double value = density.at(span.middle());
            if (isSliver(span)) {
                noteLoss(density, span);
                continue;
            }
            requireSound(density, span.middle(), value);
            OptionalDouble cut = density.breakpoint(span.inside());
            if (cut.isEmpty() && density.range(span.inside()).isFinite()) {
                pieces.add(new StartPiece(density, span));
            } else {
                pending.push(new Interval(cut.orElse(span.middle()), span.upper()));
                pending.push(new Interval(span.lower(), cut.orElse(span.middle())));
            }
        }
    }

    private static boolean isSliver(Interval span) {
        return span.width() < Math.max(FINEST, LEAST_ULPS * Math.ulp(span.magnitude()));
    }

    private void noteLoss(StartDensity density, Interval span) {
        double mass = span.width()
                * DoubleStream.of(span.lower(), span.middle(), span.upper())
                        .map(density::at)
                        .filter(Double::isFinite)
                        .reduce(0, Math::max);
        if (mass > lost) {
            lost = mass;
            lostAt = density.base() + (span.magnitude() < 1e3 * FINEST ? 0 : span.middle());
        }
    }

    private void requireSound(StartDensity density, double offset, double value) {
        String place = " x = " + show(density.base() + offset);
        if (--allowance < 0) {
            throw equation.refusal(
                    "start",
                    "the density varies too fast, or cancels its own digits, near" + place + "; simplify it. "
                            + NARROWING);
        }
        // Rounding may take a formula that touches 0 just below it; a piece's bounds then show how little.
        double largest =
                pieces.isEmpty() ? 0 : pieces.get(pieces.size() - 1).bounds.upper();
        if (Double.isNaN(value) || value < -Exactness.HARMLESS * largest) {
            throw equation.refusal(
                    "start",
                    "the density is " + (value < 0 ? show(value, 3) : "undefined") + " at" + place
                            + density.sourceAt(offset) + ", and must be at least 0; check it. " + NARROWING);
        }
    }

    /**
     * Halves pieces until the envelope is close and the Gauss rule has converged on each, and returns them from left to
     * right.
     */
    List<StartPiece> pieces() {
        while (true) {
            double slack = sum(StartTabulator::slack);
            if (slack <= SLACK * (sum(StartPiece::envelope) - slack) || !Double.isFinite(slack)) {
                break;
            }
            double mean = slack / pieces.size();
            halve(piece -> slack(piece) >= mean / 2);
        }
        double total = sum(StartPiece::mass);
        Set<StartPiece> settled = new HashSet<>();
        while (settled.size() < pieces.size()) {
            halve(piece -> !settled.contains(piece) && (ruleError(piece) > RULE_ERROR * total || !settled.add(piece)));
        }
        requireMass(total);
        return pieces;
    }

    private void requireMass(double total) {
        if (!(total > 0 && Double.isFinite(total))) {
            throw equation.refusal("start", "the density's integral is " + show(total) + "; check it and its range");
        }
        if (lost > Exactness.TOLERANCE / 10 * total) {
            throw equation.refusal(
                    "start",
                    "near x = " + show(lostAt) + " the density has no integral, or holds more"
                            + " than double precision resolves there; measure x from that point. " + NARROWING);
        }
    }

    private double sum(ToDoubleFunction<StartPiece> term) {
        return pieces.stream().mapToDouble(term).reduce(0, Double::sum);
    }

    private static double slack(StartPiece piece) {
        return piece.offsets().width() * (piece.bounds.width() + NEGATIVE * Math.max(0, -piece.bounds.lower()));
    }

    private static double ruleError(StartPiece piece) {
        return piece.offsets().width() == 0
                ? 0
                : Math.abs(halves(piece)
                                .mapToDouble(half -> Quadrature.gauss(piece.density::at, half))
                                .sum()
                        - piece.mass);
    }

    private static Stream<Interval> halves(StartPiece piece) {
        Interval span = piece.offsets();
        return Stream.of(new Interval(span.lower(), span.middle()), new Interval(span.middle(), span.upper()));
    }

    private void halve(Predicate<StartPiece> which) {
        List<StartPiece> before = pieces;
        pieces = new ArrayList<>();
        for (StartPiece piece : before) {
            if (which.test(piece)) {
                halves(piece).forEach(half -> add(piece.density, half));
            } else {
                pieces.add(piece);
            }
        }
    }
}
