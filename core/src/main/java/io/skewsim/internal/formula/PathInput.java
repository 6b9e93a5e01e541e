package io.skewsim.internal.formula;

import io.skewsim.internal.formula.parse.Names;
import io.skewsim.internal.formula.parse.Spelling;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an expectation may ask of a path, besides its position.
 *
 * @param argument the time of {@code x_at}, or the interface of a local time from 0; else 0
 */
public record PathInput(Kind kind, double argument, String column) implements Serializable {
    public PathInput(Kind kind, double argument) {
        this(
                kind,
                argument,
                switch (kind) {
                    case START -> "x0";
                    case LOCAL_TIME -> "local_time_" + ((int) argument + 1);
                    default -> kind.name().toLowerCase(Locale.ROOT);
                });
    }

    public static PathInput ofColumn(String name) {
        return new PathInput(Kind.MAXIMUM, 0, name);
    }

    private static final Pattern LOCAL_TIME = Pattern.compile("local_time_([1-9]\\d{0,5})");

    /** But for the first three, each is named as it is typed. */
    public enum Kind {
        TIME,
        START,
        POSITION_AT,
        ALIVE,
        TIME_ALIVE,
        AVERAGE,
        LOCAL_TIME,
        MAXIMUM,
        MINIMUM
    }

    public static PathInput of(Kind kind) {
        return new PathInput(kind, 0);
    }

    public static Optional<PathInput> named(String name, String variable, String timeVariable) {
        if (name.equals(timeVariable)) {
            return Optional.of(of(Kind.TIME));
        }
        Matcher localTime = LOCAL_TIME.matcher(name);
        if (localTime.matches()) {
            return Optional.of(new PathInput(Kind.LOCAL_TIME, Integer.parseInt(localTime.group(1)) - 1));
        }
        if (Stream.of(Names.X, variable).anyMatch(position -> Spelling.isSameName(name, position + "0"))) {
            return Optional.of(of(Kind.START));
        }
        return switch (name) {
            case "alive", "time_alive", "average", "maximum", "minimum" ->
                Optional.of(of(Kind.valueOf(name.toUpperCase(Locale.ROOT))));
            default -> Optional.empty();
        };
    }

    /** The index of the time that {@code x_at} means, which may be typed to nine digits; empty if it is none of them. */
    public OptionalInt indexAmong(List<Double> times) {
        int found = Collections.binarySearch(times, argument);
        return IntStream.of(found, -found - 1, -found - 2)
                .filter(i ->
                        i >= 0 && i < times.size() && Math.abs(times.get(i) - argument) <= 1e-9 * Math.abs(argument))
                .findFirst();
    }
}
