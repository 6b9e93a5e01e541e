package io.skewsim.internal.sampling;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.Method;
import io.skewsim.SamplingException;
import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.singular.SingularityDiagnosis;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.retrospective.PublishedSampler;
import io.skewsim.internal.sampling.retrospective.RetrospectiveSampler;
import io.skewsim.internal.sampling.retrospective.SingleInterface;
import io.skewsim.internal.sampling.scheme.EulerSampler;
import io.skewsim.internal.sampling.scheme.RandomWalkSampler;
import io.skewsim.internal.sampling.walk.WalkSampler;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes each method ready for a model, and picks among them by their counted work.
 *
 * @param hopeless the work that a trial of the walk's moves may take
 */
record MethodSelector(ModelFile.Request request, Domain domain, UnitDiffusion diffusion, long hopeless) {
    /** The zigzag is of use only if it beats the moves, so its trial gets only their work divided by this. */
    private static final int ZIGZAG_PATIENCE = 5;

    /** The paper's algorithm needs e^O(T) proposals, so a few draws are tried: briefly for auto, at length if asked. */
    private static final int RETROSPECTIVE_DRAWS = 20;

    private static final long RETROSPECTIVE_WORK_FOR_AUTO = 40_000;
    private static final long RETROSPECTIVE_WORK = 2_000_000;
    private static final int PUBLISHED_DRAWS = 10;
    private static final long PUBLISHED_WORK = 5_000_000;

    /** A longer trial makes 16 draws, which gives an exponential mean to a quarter of itself, and gets a third of the work. */
    private static final int LONG_DRAWS = 16;

    private static final int LONG_PATIENCE = 3;

    /** A trial of a thousand draws can miss a place that is less likely than this. */
    private static final double SELDOM = 0.1;

    /** A region whose visit takes fewer moves than this cannot stall a run. */
    private static final double MANY_CROSSINGS = 1e5;

    /** A method and why it was taken. */
    record Chosen(SamplingPlan.Choice choice, String reason) {}

    Attempt<Chosen> choose() {
        try {
            Method asked = settings().method();
            return (asked == Method.AUTO ? cheapest() : build(asked).map(choice -> new Chosen(choice, "as asked")))
                    .map(this::withLongerTrial);
        } catch (InvalidInputException | SamplingException e) { // the planners and the trials know no line of the file
            throw refusal(e.getMessage());
        }
    }

    /**
     * The time that a path lives is about exponential, so a trial that ends after a long draw or two can be off by a
     * factor of 30. The longer one comes after the choice, and so changes no draw.
     */
    private Chosen withLongerTrial(Chosen chosen) {
        SamplingPlan.Choice choice = chosen.choice();
        if (choice.method() != Method.WALK || !request.equation().canEnd() || !CostTrial.endsAfterFew(choice.cost())) {
            return chosen;
        }
        DrawCost longer = new CostTrial(choice.sampler(), LONG_DRAWS, hopeless / LONG_PATIENCE).cost();
        // The first cost counts rare visits to thin regions, which the longer trial may miss, so the greater is kept.
        DrawCost first = choice.cost();
        DrawCost cost = new DrawCost(
                (first.units() > longer.units() ? first : longer).perDraw(),
                first.isLowerBound() || longer.isLowerBound());
        return new Chosen(
                new SamplingPlan.Choice(Method.WALK, choice.sampler(), cost, choice.inexactness()), chosen.reason());
    }

    InvalidInputException refusal(String obstacle) {
        Method asked = settings().method();
        return asked == Method.AUTO || asked == Method.WALK
                ? request.equation().refusal("horizon", obstacle + steepEnds())
                : request.equation()
                        .refusal(
                                "method",
                                asked + " cannot sample this model: " + obstacle
                                        + ". The method auto has no such limit");
    }

    /** Names each singular wall that paths cannot reach. It has no move of its own, so paths near it take ever shorter moves. */
    private String steepEnds() {
        return Side.BOTH.stream()
                .filter(side -> mesh().end(side) instanceof Junction.OutOfReach)
                .flatMap(side -> SingularityDiagnosis.ofWall(mesh().equation(), side)
                        .map(what -> ". Moves are also short near the " + side.key() + " wall, " + what)
                        .stream())
                .collect(Collectors.joining());
    }

    /** Declines a model with killing, which only the walk takes. */
    private Attempt<UnitDiffusion> withoutKilling() {
        return request.equation().kills() ? Attempt.declined("it takes no killing") : Attempt.ready(diffusion);
    }

    /** Also declines a model that changes in time, which only the walk and Euler's scheme take. */
    private Attempt<UnitDiffusion> withoutKillingOrTime() {
        return request.equation().variesInTime()
                ? Attempt.declined("it takes no model that changes in time")
                : withoutKilling();
    }

    private Mesh mesh() {
        return domain.mesh();
    }

    private Attempt<Chosen> cheapest() {
        Attempt<SamplingPlan.Choice> walk = walk();
        if (settings().extremes() || request.equation().isEndless()) {
            return walk.map(choice -> new Chosen(
                    choice,
                    "no other method " + (settings().extremes() ? "gives extremes" : "takes an infinite horizon")));
        }
        return retrospective(RETROSPECTIVE_WORK_FOR_AUTO)
                .either(
                        retrospective -> Attempt.ready(walk.either(
                                other -> cheaperOf(other, retrospective),
                                obstacle -> new Chosen(retrospective, "walk is out: " + obstacle))),
                        obstacle -> walk.map(choice -> new Chosen(choice, "retrospective is out: " + obstacle)));
    }

    private static Chosen cheaperOf(SamplingPlan.Choice first, SamplingPlan.Choice second) {
        double ratio = second.cost().nanoseconds() / first.cost().nanoseconds();
        return ratio < 1
                ? cheaperOf(second, first)
                : new Chosen(first, second.method() + " would cost " + show(ratio, 2) + " times as much");
    }

    private Attempt<SamplingPlan.Choice> build(Method method) {
        double step = settings().step().orElse(0.0);
        return switch (method) {
            case AUTO, WALK -> walk();
            case RETROSPECTIVE -> retrospective(RETROSPECTIVE_WORK);
            case PUBLISHED ->
                withoutKillingOrTime()
                        .then(SingleInterface::of)
                        .then(model -> PublishedSampler.of(model, settings()))
                        .then(sampler -> DrawCost.ofTrial(sampler, PUBLISHED_DRAWS, PUBLISHED_WORK)
                                .map(cost -> new SamplingPlan.Choice(method, sampler, cost, sampler.inexactness())));
            case EULER ->
                withoutKilling()
                        .then(any -> EulerSampler.of(domain, times(), step))
                        .map(sampler -> discretised(method, sampler, step));
            case RANDOM_WALK ->
                withoutKillingOrTime()
                        .then(any -> RandomWalkSampler.of(diffusion, times(), step))
                        .map(sampler -> discretised(method, sampler, step * step));
        };
    }

    /** The cheaper of the walk's two forms. */
    private Attempt<SamplingPlan.Choice> walk() {
        if (request.equation().variesInTime()) {
            WalkSampler walk = WalkSampler.of(domain, times(), settings().extremes());
            return exact(Method.WALK, walk, trialOfMoves(walk));
        }
        WalkSampler sampler = settings().extremes()
                ? WalkSampler.withExtremes(diffusion, times())
                : WalkSampler.of(diffusion, times());
        Attempt<DrawCost> visits = rareVisits(sampler);
        Attempt<SamplingPlan.Choice> moves = exact(Method.WALK, sampler, plus(trialOfMoves(sampler), visits));
        if (settings().extremes()) {
            return moves;
        }
        return sampler.byZigzag(moves.result()
                        .map(choice -> choice.cost().nanoseconds())
                        .orElse(Work.ZIGZAGS.nanoseconds()))
                .then(zigzag -> exact(
                        Method.WALK, zigzag, plus(DrawCost.ofTrial(zigzag, 1, hopeless / ZIGZAG_PATIENCE), visits)))
                .result()
                .filter(zigzag -> moves.either(
                        other -> zigzag.cost().nanoseconds() < other.cost().nanoseconds(), obstacle -> true))
                .map(Attempt::ready)
                .orElse(moves);
    }

    private Attempt<DrawCost> trialOfMoves(PathSampler walk) {
        return new CostTrial(walk, 1, hopeless).verdict(new CostAdvice(request, domain)::ofHopeless);
    }

    private static Attempt<DrawCost> plus(Attempt<DrawCost> usual, Attempt<DrawCost> visits) {
        return usual.then(cost -> visits.map(cost::plus));
    }

    /**
     * The cost of a thin region that few paths get to, but which those few cross very often. The usual trial may miss it, so the
     * worst such region gets a trial that starts in it, whose cost is weighted by the chance of getting there.
     */
    private Attempt<DrawCost> rareVisits(WalkSampler sampler) {
        double spread = Math.sqrt(diffusion.horizon());
        ToDoubleFunction<Region> reach = region -> mesh().reachOf(region.span().middle());
        return IntStream.range(0, diffusion.regionCount())
                .mapToObj(diffusion::region)
                .filter(region -> spread / region.width() > MANY_CROSSINGS)
                .filter(region ->
                        reach.applyAsDouble(region) < SELDOM && reach.applyAsDouble(region) * RunSettings.MAX_DRAWS > 1)
                .max(Comparator.comparingDouble(region -> reach.applyAsDouble(region) / region.width()))
                .map(region ->
                        visit(sampler, region.span().middle()).map(visit -> visit.times(reach.applyAsDouble(region))))
                .orElse(Attempt.ready(new DrawCost(Map.of())));
    }

    /** A hopeless visit refuses only a run that is large enough to expect one. */
    private Attempt<DrawCost> visit(WalkSampler sampler, double x) {
        Attempt<DrawCost> trial = trialOfMoves(sampler.visitTo(x));
        return trial.result().isPresent() || mesh().reachOf(x) * settings().draws() > 1
                ? trial
                : Attempt.ready(new DrawCost(Map.of(Work.MOVE_PROPOSALS, (double) hopeless), true));
    }

    private Attempt<SamplingPlan.Choice> retrospective(long mostWork) {
        return withoutKillingOrTime()
                .then(SingleInterface::of)
                .then(model -> RetrospectiveSampler.of(model, times()))
                .then(sampler ->
                        exact(Method.RETROSPECTIVE, sampler, DrawCost.ofTrial(sampler, RETROSPECTIVE_DRAWS, mostWork)));
    }

    private static Attempt<SamplingPlan.Choice> exact(Method method, PathSampler sampler, Attempt<DrawCost> trial) {
        return trial.map(cost -> new SamplingPlan.Choice(method, sampler, cost, Optional.empty()));
    }

    /** A scheme's cost is its number of steps. A trial is not needed, and one draw of it could take seconds. */
    private SamplingPlan.Choice discretised(Method method, PathSampler sampler, double timeStep) {
        DrawCost cost =
                new DrawCost(Map.of(Work.STEPS, Math.ceil(request.equation().horizon() / timeStep)));
        String bias = method + " with step " + show(settings().step().orElseThrow()) + " is biased";
        return new SamplingPlan.Choice(method, sampler, cost, Optional.of(bias));
    }

    private RunSettings settings() {
        return request.settings();
    }

    private double[] times() {
        return settings().timesAfterTheStart();
    }
}
