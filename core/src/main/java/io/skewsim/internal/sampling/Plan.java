package io.skewsim.internal.sampling;

import static io.skewsim.internal.numeric.Numbers.show;

import io.skewsim.InvalidInputException;
import io.skewsim.Method;
import io.skewsim.SamplingException;
import io.skewsim.internal.compile.Mesh;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.model.ModelFile.Request;
import io.skewsim.internal.model.Settings;
import io.skewsim.internal.path.PathSampler;
import io.skewsim.internal.path.Work;
import io.skewsim.internal.published.PublishedSampler;
import io.skewsim.internal.retrospective.RetrospectiveSampler;
import io.skewsim.internal.retrospective.SingleInterface;
import io.skewsim.internal.scheme.EulerSampler;
import io.skewsim.internal.scheme.RandomWalkSampler;
import io.skewsim.internal.walk.WalkSampler;
import io.skewsim.internal.zigzag.ZigzagSampler;
import java.util.Map;
import java.util.Optional;

/**
 * A compiled model with the sampler that will draw from it.
 *
 * @param reason why this method
 */
public record Plan(Request request, Mesh mesh, Tables tables, Choice choice, String reason) {
    /** A method made ready; {@code inexactness} says why its draws are not exact, if they are not. */
    public record Choice(Method method, PathSampler sampler, Cost cost, Optional<String> inexactness) {}

    public static Plan of(Request request) {
        Settings settings = request.settings();
        // The discretised schemes have heavier tails than the process, so they get a wider range.
        Mesh mesh = Mesh.of(request.equation(), settings.isDiscretised() ? 1e-60 : Mesh.NEGLIGIBLE);
        Builder builder = new Builder(settings, mesh, new Tables(mesh));
        try {
            return settings.method() == Method.AUTO
                    ? builder.cheapest(request)
                    : builder.plan(request, builder.build(settings.method()), "as asked");
        } catch (InvalidInputException | SamplingException e) {
            boolean generalMethod = settings.method() == Method.AUTO || settings.method() == Method.WALK;
            throw new InvalidInputException(
                    generalMethod
                            ? request.equation().placeOf("horizon") + ": " + e.getMessage()
                            : request.equation().placeOf("method") + ": " + settings.method()
                                    + " cannot sample this model: " + e.getMessage()
                                    + ". The method auto has no such limit");
        }
    }

    /** A nominal time on one core, tallying included. */
    public double secondsPerDraw() {
        Settings settings = request.settings();
        int values = 1
                + request.equation().expectations().size()
                + (settings.localTime() ? request.equation().interfaces().size() : 0);
        return 1e-9
                * (choice.cost.nanoseconds() + 10.0 * values * settings.times().size());
    }

    private record Builder(Settings settings, Mesh mesh, Tables tables) {
        Plan plan(Request request, Choice choice, String reason) {
            return new Plan(request, mesh, tables, choice, reason);
        }

        Plan cheapest(Request request) {
            Choice retrospective;
            try {
                retrospective = retrospective(20, 40_000);
            } catch (InvalidInputException e) {
                return plan(request, build(Method.WALK), "retrospective is out: " + e.getMessage());
            }
            Choice walk = build(Method.WALK);
            boolean walkWins = walk.cost.nanoseconds() <= retrospective.cost.nanoseconds();
            Choice winner = walkWins ? walk : retrospective;
            Choice loser = walkWins ? retrospective : walk;
            return plan(
                    request,
                    winner,
                    loser.method + " would cost " + show(loser.cost.nanoseconds() / winner.cost.nanoseconds(), 2)
                            + " times as much");
        }

        Choice build(Method method) {
            double[] times = settings.timeArray();
            return switch (method) {
                case AUTO, WALK -> walk(times);
                case RETROSPECTIVE -> retrospective(20, 2_000_000);
                case PUBLISHED -> {
                    PublishedSampler sampler = new PublishedSampler(singleInterface(), settings);
                    yield tried(method, sampler, 10, 5_000_000, sampler.inexactness());
                }
                case EULER -> discretised(method, new EulerSampler(mesh, times, step()), step());
                case RANDOM_WALK -> discretised(method, new RandomWalkSampler(tables, times, step()), step() * step());
            };
        }

        /** The cheaper of the walk's two forms. */
        private Choice walk(double[] times) {
            Choice moves = tried(Method.WALK, new WalkSampler(tables, times), 1, 50_000_000, Optional.empty());
            return ZigzagSampler.of(tables, times)
                    .flatMap(zigzag -> Cost.ofTrial(zigzag, 1, 10_000_000)
                            .filter(cost -> cost.nanoseconds() < moves.cost.nanoseconds())
                            .map(cost -> new Choice(Method.WALK, zigzag, cost, Optional.empty())))
                    .orElse(moves);
        }

        private Choice retrospective(int leastDraws, long mostWork) {
            PathSampler sampler = new RetrospectiveSampler(singleInterface(), settings.timeArray());
            return tried(Method.RETROSPECTIVE, sampler, leastDraws, mostWork, Optional.empty());
        }

        private SingleInterface singleInterface() {
            SingleInterface.obstacle(tables).ifPresent(obstacle -> {
                throw new InvalidInputException(obstacle);
            });
            return new SingleInterface(tables);
        }

        private double step() {
            return settings.step().orElseThrow();
        }

        /** Its cost needs no trial, in which a single draw could take seconds. */
        private Choice discretised(Method method, PathSampler sampler, double timeStep) {
            Cost cost = new Cost(Map.of(Work.STEPS, Math.ceil(mesh.equation().horizon() / timeStep)));
            return new Choice(method, sampler, cost, Optional.of(method + " with step " + show(step()) + " is biased"));
        }

        private static Choice tried(
                Method method, PathSampler sampler, int leastDraws, long mostWork, Optional<String> inexactness) {
            Cost cost = Cost.ofTrial(sampler, leastDraws, mostWork)
                    .orElseThrow(() -> new InvalidInputException("it is hopeless, at more than "
                            + show((double) mostWork / leastDraws) + " proposals a draw"
                            + (method == Method.WALK ? "; shorten the horizon, or widen the thinnest layer" : "")));
            return new Choice(method, sampler, cost, inexactness);
        }
    }
}
