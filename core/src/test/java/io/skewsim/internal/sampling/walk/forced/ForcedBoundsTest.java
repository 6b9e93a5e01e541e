package io.skewsim.internal.sampling.walk.forced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Fit;
import io.skewsim.Models;
import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.forcing.TimeCurves;
import io.skewsim.internal.compile.forcing.UnitForcing;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.EntryPoint;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.WorkMeter;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.walk.junction.ElasticBoundary;
import io.skewsim.internal.sampling.walk.junction.ExcursionProposal;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/**
 * The bounds of moves under a forcing, on random boxes in space and time. Each model's potential B is integrated by
 * hand, and φ comes from it by differences, so nothing here reads the tables that the bounds are made from.
 */
class ForcedBoundsTest {
    private static final int BOXES = 200;
    private static final double STEP = 1e-4;

    /** The error of the differences. */
    private static final double ERROR = 1e-5;

    /** Its σ is 1 at first, so Y is X but for its origin. On the clock s = ∫σ² dt, the drift and killing are divided by σ². */
    private static final String WAVES =
            "sigma = \"sqrt(1 + t^4)\", drift = \"2*sin(3*t)*cos(2*x) - x + t\", killing = \"t*x^2\"";

    private static double variance(double t) {
        return 1 + t * t * t * t;
    }

    private static double intrinsicTimeAt(double t) {
        return t * (4 + variance(t)) / 5;
    }

    /** Inverts the clock by Newton's method. */
    private static double timeAt(double s) {
        double t = s;
        for (int i = 0; i < 6; i++) {
            t -= (intrinsicTimeAt(t) - s) / variance(t);
        }
        return t;
    }

    /** B(s, x) of {@link #WAVES}. */
    private static double potential(double s, double x) {
        double t = timeAt(s);
        return (Math.sin(3 * t) * Math.sin(2 * x) - x * x / 2 + t * x) / variance(t);
    }

    private static double drift(double s, double x) {
        return slope(at -> potential(s, at), x);
    }

    private static double killing(double s, double x) {
        return timeAt(s) * x * x / variance(timeAt(s));
    }

    private static double slope(DoubleUnaryOperator f, double at) {
        return (f.applyAsDouble(at + STEP / 10) - f.applyAsDouble(at - STEP / 10)) / (STEP / 5);
    }

    /** The true values where a move could end. */
    private record Point(double elapsed, double u, double logWeight, double phi, double killing) {}

    /**
     * A grid on a box. By Itô's formula, a log weight D(s, u) against a reference with the drift c(u) has
     * φ = ∂D/∂s + cD′ + (D′² + D″)/2.
     */
    private static List<Point> grid(
            double time,
            Interval span,
            DoubleBinaryOperator logWeight,
            DoubleUnaryOperator referenceDrift,
            DoubleBinaryOperator killing) {
        List<Point> points = new ArrayList<>();
        for (double s : Fit.grid(0, time, 4)) {
            DoubleUnaryOperator now = u -> logWeight.applyAsDouble(s, u);
            for (double u : Fit.grid(span.lower(), span.upper(), 12)) {
                double value = now.applyAsDouble(u);
                double first = slope(now, u);
                double second = (now.applyAsDouble(u + STEP) - 2 * value + now.applyAsDouble(u - STEP)) / (STEP * STEP);
                double phi = slope(then -> logWeight.applyAsDouble(then, u), s)
                        + referenceDrift.applyAsDouble(u) * first
                        + (first * first + second) / 2;
                points.add(new Point(s, u, value, phi, killing.applyAsDouble(s, u)));
            }
        }
        return points;
    }

    private static Interval range(List<Point> points, ToDoubleFunction<Point> value) {
        return points.stream()
                .map(point -> Interval.point(value.applyAsDouble(point)))
                .reduce(Interval::hull)
                .orElseThrow();
    }

    /** Only a stream can make the meter that moves count their work on. */
    private static final class IdleStream extends PathStream {
        IdleStream(BlockRandom random) {
            super(0, random);
        }

        WorkMeter workMeter() {
            return meter;
        }

        @Override
        public void next() {}

        @Override
        public double start() {
            return 0;
        }
    }

    /** A compiled forcing, and a path that can be put at any place and time in it. */
    private static final class Setting {
        final BlockRandom random = new BlockRandom(1, 0);
        final MoveVariates variates = new MoveVariates(random, new IdleStream(random).workMeter(), false);
        final MoveWorkspace workspace = MoveWorkspace.of(variates);
        final PathState path = new PathState(0, Optional.empty());
        final UnitForcing forcing;
        final UnitDiffusion diffusion;

        Setting(String model) {
            Domain domain = Domain.of(Models.equation(model + ", start = 0.3, horizon = 1"), 1);
            assertThat(domain.epochs()).hasSize(1);
            forcing = domain.epochs().get(0).unitForcing().orElseThrow();
            diffusion = forcing.diffusion();
            workspace.enter(forcing.curves());
        }

        /** Goes to a random time, which it returns, and lets the path run to the end of that time cell. */
        double anyTime() {
            double t = random.uniform();
            TimeCurves curves = forcing.curves().curves();
            int timeCell = curves.cellAt(t);
            workspace.begin(timeCell);
            workspace.set(curves.intrinsicTimeAt(timeCell, t));
            path.startClock(curves.length(timeCell) - curves.intrinsicTimeAt(timeCell, t));
            return t;
        }

        void place(double x) {
            path.begin(new EntryPoint(diffusion, x));
        }
    }

    /** Holds each move's bounds against the true values, and keeps count of what their slack wastes. */
    private static final class Slack {
        private int moves;
        private double logProposals;
        private double idleRings;

        /** {@code duration} is about how long, in time or in local time, the clock runs in one move. */
        void check(List<Point> points, double rise, ThinningClock clock, double duration) {
            double logWeight = range(points, Point::logWeight).upper();
            double leastRate = Math.max(
                    0, range(points, point -> point.phi + point.killing).upper());
            double leastPhi = range(points, Point::phi).lower();
            double ceiling = leastPhi < 0 ? 1 - leastPhi / clock.rate : 1;
            assertThat(rise).isGreaterThan(logWeight - ERROR);
            assertThat(clock.rate).isGreaterThan(leastRate - ERROR);
            assertThat(clock.ceiling).isGreaterThan(ceiling - ERROR);
            moves++;
            logProposals += rise - logWeight + Math.log(clock.ceiling / ceiling);
            idleRings += (clock.rate - leastRate) * duration;
        }

        /** On average, the slack less than doubles the proposals for a move, and adds under two rings to its time limit. */
        void assertSmall() {
            assertThat(logProposals / moves).isLessThan(Math.log(2));
            assertThat(idleRings / moves).isLessThan(2);
        }
    }

    @Test
    void aWeightHasTheValuesOfTheFormulasAndEnclosesThemClosely() {
        Setting setting = new Setting(WAVES);
        ForcedWeight box = setting.workspace.boxes[0];
        double widths = 0;
        double trueWidths = 0;
        double rises = 0;
        double trueSpreads = 0;
        for (int i = 0; i < BOXES; i++) {
            double s0 = intrinsicTimeAt(setting.anyTime());
            double x0 = 4 * setting.random.uniform() - 2;
            double y0 = setting.diffusion.region(0).toY(x0);
            Interval span = new Interval(-setting.random.uniform() / 2, setting.random.uniform() / 2);
            double time = Math.min(setting.path.timeLeft, setting.random.uniform() / 10);
            double b0 = drift(s0, x0);
            box.anchor(setting.forcing.tables().get(0), y0);
            box.enclose(span.lower(), span.upper(), time);
            List<Point> points = grid(
                    time,
                    span,
                    (s, z) -> potential(s0 + s, x0 + z) - potential(s0 + s, x0) - b0 * z,
                    z -> b0,
                    (s, z) -> killing(s0 + s, x0 + z));
            for (Point point : points) {
                box.weigh(y0 + point.u, point.elapsed);
                assertThat(new double[] {box.potentialThere, box.phiThere, box.killingThere})
                        .containsExactly(new double[] {point.logWeight, point.phi, point.killing}, within(ERROR));
            }
            assertEncloses(box.phi, range(points, Point::phi));
            assertEncloses(box.killing, range(points, Point::killing));
            assertThat(box.rise(0))
                    .isGreaterThan(range(points, Point::logWeight).upper() - ERROR);
            assertThat(box.rise(b0))
                    .isGreaterThan(range(points, point -> point.logWeight + b0 * point.u)
                                    .upper()
                            - ERROR);
            widths += box.phi.width();
            trueWidths += range(points, Point::phi).width();
            rises += box.rise(0);
            trueSpreads += range(points, Point::logWeight).width();
        }
        assertThat(widths).isLessThan(5 * trueWidths);
        assertThat(rises).isLessThan(trueSpreads);
    }

    private static void assertEncloses(IntervalSum bounds, Interval values) {
        assertThat(bounds.lower).isLessThan(values.lower() + ERROR);
        assertThat(bounds.upper).isGreaterThan(values.upper() - ERROR);
    }

    /** In the frame of a wall W, the path at u is at x₀ + u + W(s) − W(s₀), and its drift is less by W′. */
    @Test
    void anIntervalMoveIsBoundedInAStillFrameAndInThatOfAWall() {
        Setting setting = new Setting(WAVES + ", upper = {at = \"1 + sin(4*t)/2\", kind = absorbing}");
        DoubleUnaryOperator wall = s -> 1 + Math.sin(4 * timeAt(s)) / 2;
        DoubleUnaryOperator wallSpeed = s -> 2 * Math.cos(4 * timeAt(s)) / variance(timeAt(s));
        ForcedIntervalMove move = setting.workspace.intervalMove;
        Slack slack = new Slack();
        int following = 0;
        for (int i = 0; i < BOXES; i++) {
            double s0 = intrinsicTimeAt(setting.anyTime());
            double x0 = wall.applyAsDouble(s0) - 1.5 * setting.random.uniform();
            setting.place(x0);
            move.advance(
                    setting.path, setting.diffusion, setting.forcing.tables().get(0), setting.variates);
            int follows = move.frame == null ? 0 : 1;
            following += follows;
            DoubleBinaryOperator x = (s, u) -> x0 + u + follows * (wall.applyAsDouble(s0 + s) - wall.applyAsDouble(s0));
            DoubleUnaryOperator speed = s -> follows * wallSpeed.applyAsDouble(s0 + s);
            double b0 = drift(s0, x0);
            List<Point> points = grid(
                    move.limit,
                    new Interval(-move.rooms[0], move.rooms[1]),
                    (s, u) -> potential(s0 + s, x.applyAsDouble(s, u))
                            - potential(s0 + s, x0)
                            - b0 * (x.applyAsDouble(s, u) - x0)
                            - (speed.applyAsDouble(s) - speed.applyAsDouble(0)) * u,
                    u -> b0 - speed.applyAsDouble(0),
                    (s, u) -> killing(s0 + s, x.applyAsDouble(s, u)));
            slack.check(points, move.rise, move.thinning, move.limit);
        }
        assertThat(following).isBetween(BOXES / 10, BOXES - BOXES / 10);
        slack.assertSmall();
    }

    @Test
    void aBallMoveIsBoundedAtAnInterface() {
        Setting setting = new Setting(WAVES + ", interfaces = [{at = 0.5, beta = -0.6}]");
        Junction.SkewBrownian junction = (Junction.SkewBrownian) setting.diffusion.junction(1);
        assertBoundsBall(
                setting, new ExcursionProposal(setting.diffusion.skewPoint(1, junction), 1), null, 0.5, -0.6, 0);
    }

    @Test
    void aBallMoveIsBoundedAtAReactiveWall() {
        Setting setting = new Setting(WAVES + ", lower = {at = 0.1, kind = reactive, rate = 1.5}");
        Junction.ElasticWall elasticWall = ((Junction.Reactive) setting.diffusion.junction(0)).elasticWall();
        ExcursionProposal proposal = new ExcursionProposal(setting.diffusion.skewPoint(0, elasticWall.mirror()), 0);
        ElasticBoundary wall = new ElasticBoundary(
                elasticWall.uptake(), 0, proposal.skewPoint().above(), Fate.ABSORBED_LOWER);
        assertBoundsBall(setting, proposal, wall, 0.1, 1, 1.5);
    }

    /** The drift is continuous, so θ = βb at the junction z. A wall's rate gives γ = 2·rate/σ². */
    private static void assertBoundsBall(
            Setting setting, ExcursionProposal proposal, ElasticBoundary wall, double z, double beta, double rate) {
        ForcedBallMove move = new ForcedBallMove(setting.diffusion, setting.forcing.tables(), proposal, wall);
        ForcedBallMove.BallWeights bounds = setting.workspace.ballWeights;
        Slack inTime = new Slack();
        Slack onLocalTime = new Slack();
        for (int i = 0; i < BOXES; i++) {
            double s0 = intrinsicTimeAt(setting.anyTime());
            setting.place(z);
            move.advance(setting.path, setting.variates);
            List<Point> points = grid(
                    bounds.limit,
                    new Interval(beta == 1 ? 0 : -bounds.radius, bounds.radius),
                    (s, u) -> potential(s0 + s, z + u) - potential(s0 + s, z),
                    u -> 0,
                    (s, u) -> killing(s0 + s, z + u));
            inTime.check(points, bounds.rise, bounds.inTime, bounds.limit);
            List<Point> onJunction = Arrays.stream(Fit.grid(s0, s0 + bounds.limit, 8))
                    .mapToObj(s -> new Point(s - s0, 0, 0, beta * drift(s, z), 2 * rate / variance(timeAt(s))))
                    .toList();
            onLocalTime.check(onJunction, 0, bounds.onLocalTime, Math.sqrt(bounds.limit));
        }
        inTime.assertSmall();
        onLocalTime.assertSmall();
    }

    /** The reference takes the pole 0.7/x of the drift, and the weight has the rest. */
    @Test
    void aRadialMoveIsBounded() {
        Setting setting = new Setting(
                "sigma = 1, drift = \"0.7/x + 4*cos(5*t)*sin(2*x) - x\", killing = \"t*(1 + x^2)\", lower = {at = 0, kind = open}");
        DoubleBinaryOperator residual = (t, x) -> -2 * Math.cos(5 * t) * Math.cos(2 * x) - x * x / 2;
        Junction.Singular end = (Junction.Singular) setting.diffusion.end(Side.LOWER);
        ForcedRadialMove move = ForcedRadialMove.of(
                setting.diffusion, 0, end, setting.forcing.tips().get(Side.LOWER));
        ForcedRadialMove.RadialBounds bounds = setting.workspace.radialBounds;
        Slack slack = new Slack();
        for (int i = 0; i < BOXES; i++) {
            double t0 = setting.anyTime();
            double x0 = end.tip().length() * setting.random.uniform();
            setting.place(x0);
            move.advance(setting.path, setting.variates);
            List<Point> points = grid(
                    bounds.limit,
                    new Interval(10 * STEP, x0 + bounds.reach),
                    (t, x) -> residual.applyAsDouble(t0 + t, x) - residual.applyAsDouble(t0 + t, x0),
                    x -> 0.7 / x,
                    (t, x) -> (t0 + t) * (1 + x * x));
            slack.check(points, bounds.rise, bounds.thinning, bounds.limit);
        }
        slack.assertSmall();
    }
}
