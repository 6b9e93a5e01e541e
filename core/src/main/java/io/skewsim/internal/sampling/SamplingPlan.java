package io.skewsim.internal.sampling;

import io.skewsim.Method;
import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.Work;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A compiled model with the sampler that will draw from it.
 *
 * @param diffusion the first epoch at unit diffusion
 * @param reason why this method was chosen
 */
public record SamplingPlan(
        ModelFile.Request request,
        Domain domain,
        UnitDiffusion diffusion,
        Choice choice,
        String reason,
        Recording recording) {
    /** The work after which a draw by moves is hopeless, which takes a few seconds. */
    private static final long HOPELESS = 50_000_000;

    /** The discretised schemes have heavier tails than the process, so they get a wider range. */
    private static final double NEGLIGIBLE_FOR_SCHEMES = 1e-60;

    /**
     * The working range may be 1e3·√T wide, so positions are rounded by about 2e-13·√T. The law at a time t is √t wide, and that
     * rounding nears the tolerance of it, 1e-6·√t, when t is this share of T.
     */
    private static final double EARLIEST_TIME = 1e-13;

    private static final double NANOSECONDS_TO_TALLY = 10;

    /** A draw seldom takes more moves than this, unless the model has a thin layer. */
    private static final int MANY_MOVES = 20;

    /** A method made ready; {@code inexactness} says why its draws are not exact, if they are not. */
    public record Choice(Method method, PathSampler sampler, DrawCost cost, Optional<String> inexactness) {}

    public static SamplingPlan of(ModelFile.Request request) {
        return of(request, HOPELESS);
    }

    /** The same, with another amount of work after which a draw by moves is hopeless. */
    public static SamplingPlan of(ModelFile.Request request, long hopeless) {
        RunSettings settings = request.settings();
        Equation equation = request.equation();
        double firstTime = settings.timesAfterTheStart()[0];
        Domain domain = Domain.of(
                equation,
                StartLaw.of(equation, Mesh.NEGLIGIBLE),
                firstTime,
                settings.isDiscretised() ? NEGLIGIBLE_FOR_SCHEMES : Mesh.NEGLIGIBLE);

        UnitDiffusion diffusion = new UnitDiffusion(domain.mesh(), domain.start());
        if (firstTime < EARLIEST_TIME * diffusion.horizon() && isWide(diffusion, firstTime)) {
            throw equation.refusal(
                    "times",
                    "the first time is under 1e-13 of the horizon, and its law would be lost in the rounding of the"
                            + " range; give it a run of its own");
        }
        MethodSelector methods = new MethodSelector(request, domain, diffusion, hopeless);
        return methods.choose()
                .either(
                        chosen -> new SamplingPlan(
                                request, domain, diffusion, chosen.choice(), chosen.reason(), Recording.of(request)),
                        obstacle -> {
                            throw methods.refusal(obstacle);
                        });
    }

    /** The cautions that every command prints. */
    public List<String> cautions() {
        return domain.cautions(request);
    }

    /** What to say beside the expected cost, if a trial ran out of work. */
    public Optional<String> costCaveat() {
        return Optional.of("the trial ran out of work within a draw, so the expected cost is a lower bound")
                .filter(any -> choice.cost.isLowerBound());
    }

    /** Why a draw takes many moves, if it does and a cause stands out. It makes trials of its own. */
    public Optional<String> adviceOnCost() {
        return choice.cost.perDraw().getOrDefault(Work.MOVES, 0.0) > MANY_MOVES
                ? new CostAdvice(request, domain).of(choice.sampler)
                : Optional.empty();
    }

    private static boolean isWide(UnitDiffusion diffusion, double firstTime) {
        return IntStream.range(0, diffusion.regionCount())
                .anyMatch(i -> Math.ulp(diffusion.region(i).width()) > Exactness.TOLERANCE * Math.sqrt(firstTime));
    }

    /** The nominal time of a draw on one core, its share of the tally included. */
    public double secondsPerDraw() {
        int values = 1
                + request.equation().expectations().size()
                + recording.reportedColumns().size();
        return 1e-9
                * (choice.cost.nanoseconds()
                        + NANOSECONDS_TO_TALLY * values * recording.times().size());
    }
}
