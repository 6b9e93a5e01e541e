package io.skewsim.internal.compile.singular;

import static io.skewsim.internal.numeric.NumberText.exact;
import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.WallKind;
import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.model.StartShape;
import io.skewsim.internal.numeric.Side;
import java.util.Optional;

/** Describes a singular point whose leading powers are known, and says why a model is refused for it. */
public final class SingularityDiagnosis {
    private final LocalExpansion expansion;
    private final Equation equation;
    private final String place;

    SingularityDiagnosis(LocalExpansion expansion) {
        this.expansion = expansion;
        equation = expansion.equation();
        place = "x = " + exact(expansion.point());
    }

    /** Describes the wall on a side if it is a singular end, and is otherwise empty. */
    public static Optional<String> ofWall(Equation equation, Side side) {
        return LocalExpansion.atWall(equation, new CompileBudget(equation), side)
                .filter(expansion -> expansion.type() != LocalExpansion.SingularityType.MILD)
                .map(expansion -> (expansion.type() == LocalExpansion.SingularityType.POWER
                                ? "a singular end " + dimension(expansion.dimension())
                                : "a singular end of no finite dimension delta")
                        + ", which " + reach(expansion.isReached()));
    }

    /** States a dimension, with all its digits if fewer would seem to put it on the Feller boundary δ = 2. */
    public static String dimension(double dimension) {
        String brief = show(dimension, 4);
        return "of dimension delta = " + (brief.equals("2") ? exact(dimension) : brief);
    }

    public static String reach(boolean reached) {
        return reached ? "can be reached" : "is never reached";
    }

    static String wallLine(Side side, double at, WallKind kind) {
        return side.key() + " = { at = " + exact(at) + ", kind = " + kind + " }";
    }

    InvalidInputException refusal(boolean atStart) {
        boolean byNoise = expansion.noisePower() != 0
                || expansion.sigma().overLead().plus(-1).order() < 1;
        String culprit = byNoise ? equation.convention().key() : ModelAdvice.keyOfTheDrift(equation);
        if (expansion.killsWithoutBound()) {
            return equation.refusal(
                    Equation.KILLING,
                    "the process can come near " + place + ", where the rate of killing grows without bound; "
                            + ModelAdvice.changingTheLaw("capping it with min"));
        }
        ZeroDiffusionSpan zeroDiffusion = new ZeroDiffusionSpan(equation, expansion.end());
        if (expansion.isReached()
                && zeroDiffusion.beginsAt(expansion.point())
                && !zeroDiffusion.reflectsAt(expansion.point())) {
            return zeroDiffusion.refusal(expansion.point(), true);
        }
        if (expansion.type() == LocalExpansion.SingularityType.STEEPER) {
            return equation.refusal(atStart ? "start" : culprit, steeper(atStart));
        }
        Equation.Wall wall = equation.wall(expansion.end());
        if (wall.at() != expansion.point()) {
            boolean isEnd = expansion.dimension() != 1 || expansion.noisePower() != 0;
            return equation.refusal(culprit, isEnd ? missingWall(atStart, wall) : inside());
        }
        if (!SingularityScanner.allows(wall.kind(), expansion.dimension())) {
            String fault = switch (wall.kind()) {
                case OPEN -> "the process can reach the open end at " + exact(expansion.point());
                case REACTIVE -> "a reactive wall needs regular formulas, and " + place + " is a singular end";
                default -> "nothing can reflect at " + exact(expansion.point()) + ", an end";
            };
            return equation.refusal(expansion.end().key(), fault + " " + advice("write") + freeOutlet());
        }
        return equation.refusal(culprit, beyondTheMethod());
    }

    /**
     * Advice on a column's free outlet. Where the concentration c has no slope, the outflow is n·v·c, with n the
     * porosity and v the velocity. That is v/R times the density R·n·c, as at a reactive wall of rate v/R.
     */
    private String freeOutlet() {
        double velocity = ZeroDiffusionSpan.outflow(
                equation,
                expansion.layer(),
                expansion.point(),
                expansion.end(),
                expansion.end().opposite());
        if (expansion.isIto() || expansion.type() != LocalExpansion.SingularityType.MILD || velocity <= 0) {
            return "";
        }
        return ". A column's free outlet, where the concentration has no slope, is neither: it is kind = reactive, with rate = "
                + (Double.isNaN(velocity) ? "" : show(velocity, 12) + ", ") + "the outward velocity there"
                + (equation.given().containsKey("retardation") ? " over the retardation" : "");
    }

    private String missingWall(boolean atStart, Equation.Wall wall) {
        String what = expansion.noisePower() == 0
                ? "the drift" + (ModelAdvice.keyOfTheDrift(equation).equals("drift") ? "" : " that it gives")
                        + " has a pole"
                : equation.convention().key() + (expansion.noisePower() > 0 ? " vanishes" : " grows without bound");
        return "the process " + (atStart ? "starts on" : expansion.isReached() ? "can reach" : "comes arbitrarily near")
                + " a singularity at " + place + ", where " + what + ". It is an end "
                + advice(wall.exists() ? "write" : "add");
    }

    /** Continues a sentence that has just named the end, with its dimension and the wall that it needs. */
    private String advice(String verb) {
        String text = dimension(expansion.dimension());
        if (expansion.dimension() <= 0) {
            return text + ", which the process cannot leave again; " + verb + " " + line(WallKind.ABSORBING);
        }
        return expansion.isReached()
                ? text + ", and the model must say what happens there; " + verb + " " + line(WallKind.REFLECTING)
                        + ", or kind = absorbing, each of which gives another law"
                : text + ", which is never reached from elsewhere; " + verb + " " + line(WallKind.OPEN);
    }

    private String line(WallKind kind) {
        return wallLine(expansion.end(), expansion.point(), kind);
    }

    private String inside() {
        return "the process can reach a singularity at " + place
                + ", where phi = (b^2 + b')/2 is unbounded, and skewsim has no exact move across it; "
                + ModelAdvice.changingTheLaw("smoothing the formula there");
    }

    private String beyondTheMethod() {
        String end = "at the singular end " + place + ", " + dimension(expansion.dimension()) + ", ";
        if (!expansion.hasLowPowers()) {
            return end + "the formulas reach their leading powers only nearer than double precision resolves; "
                    + (expansion.point() == 0
                            ? ModelAdvice.changingTheLaw("a wall just inside")
                            : "measure x from that end");
        }
        return end
                + "the drift at unit diffusion is (delta - 1)/(2y) plus a term that vanishes more slowly than y. That"
                + " leaves phi unbounded, so exact moves there are too short to be of use"
                + (expansion.point() == 0 ? "; " : ", at least unless x is measured from that end; ")
                + ModelAdvice.changingTheLaw("a wall just inside, or a formula without that term,");
    }

    private String steeper(boolean atStart) {
        String law = "At a distance d from it sigma goes as d^" + show(expansion.noisePower(), 4)
                + (expansion.drift().size() == 0
                        ? ""
                        : " and the drift as d^" + show(expansion.drift().order(), 4))
                + ". Exact moves need sigma to vanish more slowly than d, and drift/sigma^2 to grow no faster than 1/d; ";
        if (atStart && equation.startShape() instanceof StartShape.Normal) {
            return "the normal start has a tail across a singularity at " + place
                    + ". To condition it on one side, which changes its law, add a wall there, as in "
                    + wallLine(Side.LOWER, expansion.point(), WallKind.OPEN);
        }
        if (atStart) {
            return "the start touches a singularity at " + place + ". " + law
                    + ModelAdvice.changingTheLaw("a start inside");
        }
        return "the process can " + (expansion.isReached() ? "reach" : "come nearer than double precision resolves to")
                + " a singularity at " + place + ". " + law + ModelAdvice.changingTheLaw("a wall before that point");
    }
}
