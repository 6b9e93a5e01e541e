package io.skewsim.internal.model.sweep;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.numeric.NumberText;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The values that one swept name takes. Plain numbers are kept as doubles alone, since there may be millions. */
public final class SweptValues implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;
    private final String path;

    /** Empty unless all are numbers. */
    private final double[] numbers;

    /** The values as text, or empty if all are plain numbers. */
    private final List<String> texts;

    private SweptValues(String name, String path, double[] numbers, List<String> texts) {
        this.name = name;
        this.path = path;
        this.numbers = numbers;
        this.texts = texts;
    }

    /** The name as the user has given it. */
    public String name() {
        return name;
    }

    /** The path of its key in the model file. */
    public String path() {
        return path;
    }

    public boolean isNumeric() {
        return numbers.length > 0;
    }

    double number(int row) {
        return numbers[row];
    }

    String text(int row) {
        return texts.isEmpty() ? NumberText.exact(numbers[row]) : texts.get(row);
    }

    /** A text that is the same for two spellings of one number. */
    String canonical(int row) {
        return isNumeric() && !path.equals(Sweep.SEED) ? Double.toHexString(numbers[row]) : text(row);
    }

    /** Takes one value after another. */
    static final class Builder {
        /**
         * A plain number. A whole one has 15 digits at most, since a longer one, such as a seed, may not be exact as a
         * double.
         */
        private static final Pattern PLAIN =
                Pattern.compile("-?\\d{1,15}+|-?\\d++(\\.\\d*+|(\\.\\d*+)?[eE][-+]?\\d{1,2}+)");

        private static final Pattern LONG = Pattern.compile("-?\\d{1,19}+");

        private final ModelFile file;
        private final String name;
        private final String path;
        private final DoubleStream.Builder numbers = DoubleStream.builder();
        private final Map<Integer, String> unusual = new HashMap<>();
        private final Map<String, String> distinct = new HashMap<>();
        private int size;
        private boolean numeric = true;

        Builder(ModelFile file, String place, String name) {
            this.file = file;
            this.name = name;
            path = file.pathOf(place, name);
            file.assign(place, name, "0"); // only to refuse a name that cannot be set
            if (path.matches("(out|partitions|check|save_draws|compare)(\\..*)?")) {
                throw new InvalidInputException(place + ": this holds for the whole sweep; give it as a flag");
            }
        }

        String name() {
            return name;
        }

        void add(Supplier<String> place, String text) {
            boolean isLong = LONG.matcher(text).matches() && new BigInteger(text).bitLength() < Long.SIZE;
            if (path.equals(Sweep.SEED) && !isLong) {
                if (file.asksForRandomSeed(text.replace("\"", ""))) {
                    throw new InvalidInputException(
                            place.get()
                                    + ": random holds for the whole sweep; give --seed random, and each case gets a seed of its own");
                }
                file.set(place.get(), path, text).seed(); // cases/ needs it even if the case is refused
            }
            if (PLAIN.matcher(text).matches()) {
                numbers.add(Double.parseDouble(text) + 0.0);
            } else {
                unusual.put(size, distinct.computeIfAbsent(text, first -> first));
                OptionalDouble number = !numeric
                        ? OptionalDouble.empty()
                        : isLong ? OptionalDouble.of(Double.parseDouble(text)) : file.number(text);
                numeric = number.isPresent();
                numbers.add(number.orElse(Double.NaN));
            }
            size++;
        }

        SweptValues build() {
            double[] all = numbers.build().toArray();
            List<String> texts = IntStream.range(0, unusual.isEmpty() ? 0 : size)
                    .mapToObj(row -> unusual.containsKey(row) ? unusual.get(row) : NumberText.exact(all[row]))
                    .toList();
            return new SweptValues(name, path, numeric ? all : new double[0], texts);
        }
    }
}
