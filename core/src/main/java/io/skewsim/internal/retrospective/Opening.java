package io.skewsim.internal.retrospective;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.variate.Randomness;
import io.skewsim.internal.variate.StepEnvelope;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The walk's first move in the paper's setting, where both of its outcomes have closed-form densities. With one rate
 * λ ≥ sup φ for the whole range, the path reaches the first observation with no ring, with density e^(−λt) times step
 * 1's, or it rings first. One envelope covers both, and a ring that comes too late is rejected.
 */
public final class Opening implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int STEPS = 768;

    private final SingleInterface model;
    private final double time;
    private final Outcomes outcomes;
    private final StepEnvelope envelope;

    private record Outcomes(EndPointDensity quiet, double logQuiet, FirstRingDensity ringing)
            implements StepEnvelope.Density, Serializable {
        @Override
        public List<Interval> supports() {
            return Stream.concat(quiet.supports().stream(), ringing.supports().stream())
                    .toList();
        }

        @Override
        public double logAt(int part, double y) {
            return rings(part) ? ringing.logAt(part - KernelDensity.PARTS, y) : logQuiet + quiet.logAt(part, y);
        }

        @Override
        public Interval logBounds(int part, double from, double to) {
            return rings(part)
                    ? ringing.logBounds(part - KernelDensity.PARTS, from, to)
                    : quiet.logBounds(part, from, to).plus(logQuiet);
        }
    }

    private Opening(SingleInterface model, double time) {
        this.model = model;
        this.time = time;
        double leastKappa = Math.max(0, -model.junction().theta()) + 0.2 / Math.sqrt(time);
        double ringRate = Math.max(model.phiBounds().upper() + 1e-3 / time, leastKappa * leastKappa / 2);
        outcomes =
                new Outcomes(new EndPointDensity(model, time), -ringRate * time, new FirstRingDensity(model, ringRate));
        envelope = new StepEnvelope(outcomes, STEPS);
    }

    /** Empty unless it applies and pays: a good share of the paths must be quiet, at few proposals each. */
    public static Optional<Opening> of(Tables tables, double firstObservation) {
        if (SingleInterface.obstacle(tables).isPresent()) {
            return Optional.empty();
        }
        try {
            SingleInterface model = new SingleInterface(tables);
            return Optional.of(model)
                    .filter(mild -> mild.phiBounds().width() * firstObservation < 16)
                    .map(mild -> new Opening(mild, firstObservation))
                    .filter(opening -> opening.envelope.mass(part -> !rings(part)) > 0.2
                            && opening.envelope.mass(part -> true) < 3);
        } catch (InvalidInputException e) {
            return Optional.empty(); // the drift is too strong for a global weight; ordinary moves need none
        }
    }

    private static boolean rings(int part) {
        return part >= KernelDensity.PARTS;
    }

    public Drawer open(Randomness random) {
        return new Drawer(random);
    }

    /** Draws on one generator. */
    public final class Drawer {
        private final Randomness random;
        private final StepEnvelope.Drawer places;
        private double y;
        private double duration;
        private double localTimeToRing;

        private Drawer(Randomness random) {
            this.random = random;
            places = envelope.open(random);
        }

        /** One proposal; if it is accepted, the other methods describe the move. */
        public boolean propose() {
            y = places.propose();
            duration = time;
            int part = places.part();
            if (Double.isNaN(y) || !rings(part)) {
                return !Double.isNaN(y);
            }
            localTimeToRing = outcomes.ringing.drawLocalTime(part - KernelDensity.PARTS, random);
            duration = outcomes.ringing.drawTime(part - KernelDensity.PARTS, y, localTimeToRing, random);
            return duration < time;
        }

        /** In the coordinate of the tables. */
        public double position() {
            return model.junction().y() + y;
        }

        public double duration() {
            return duration;
        }

        /** At unit diffusion. Call it at most once for a move; calling it changes no other draw. */
        public double localTime() {
            return rings(places.part())
                    ? localTimeToRing
                    : outcomes.quiet.drawLocalTime(places.part(), y, random.aside());
        }
    }
}
