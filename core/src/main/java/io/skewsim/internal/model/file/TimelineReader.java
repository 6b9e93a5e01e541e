package io.skewsim.internal.model.file;

import static io.skewsim.internal.numeric.NumberText.exact;

import io.skewsim.internal.formula.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Checks the keys {@code horizon} and {@code times}, which are readings of the model's clock. */
record TimelineReader(ParameterScope scope) {
    Timeline read(ConfigNode horizon, Optional<ConfigNode> times) {
        double start = scope.startTime();
        double end = start == 0 && !scope.isInfinity(horizon) ? scope.positive(horizon) : reading(horizon);
        if (end <= start) {
            throw horizon.error(
                    "this is a time on the model's clock, so it must be later than start_time, " + exact(start));
        }
        List<Double> readings = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (ConfigNode item : times.map(this::withRangesExpanded).orElse(List.of())) {
            double time = reading(item);
            if (time < start
                    || time - start <= last - start
                    || time > end
                    || (time < end && time - start == end - start)) {
                throw item.error(
                        "times must increase from the start, " + exact(start) + ", up to the horizon, " + exact(end)
                                + "; move or remove " + exact(time) + EquationReader.commaHint(times.orElseThrow()));
            }
            readings.add(time);
            last = time;
        }
        if (last < end) {
            readings.add(end);
        }
        times.ifPresent(node -> requireRoomForTimes(readings.size(), node));
        return new Timeline(scope.timeVariable(), start, List.copyOf(readings));
    }

    private double reading(ConfigNode node) {
        return scope.isInfinity(node) ? Double.POSITIVE_INFINITY : scope.number(node);
    }

    private List<ConfigNode> withRangesExpanded(ConfigNode times) {
        List<ConfigNode> items = new ArrayList<>();
        for (ConfigNode item : times.items()) {
            Function<String, ConfigNode> inPlace = text -> new ConfigNode.Text(item.place(), text);
            RangeSyntax.expand(
                            item,
                            part -> scope.isInfinity(inPlace.apply(part))
                                    ? Double.NaN
                                    : scope.number(inPlace.apply(part)),
                            count -> requireRoomForTimes(items.size() + count, times))
                    .map(inPlace)
                    .forEach(items::add);
        }
        return items;
    }

    private static void requireRoomForTimes(double count, ConfigNode times) {
        if (count > RunSettings.MAX_TIMES) {
            throw times.error("more than the limit of 10,000 times, the horizon included; give fewer");
        }
    }
}
