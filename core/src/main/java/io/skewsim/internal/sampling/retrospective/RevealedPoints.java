package io.skewsim.internal.sampling.retrospective;

import java.util.Arrays;

/** The points of a proposed path that are known so far, in the order in which they were revealed. */
final class RevealedPoints {
    private double[] values = new double[96];
    private int size;

    void clear() {
        size = 0;
    }

    void add(double time, double position, double localTime) {
        if (3 * size == values.length) {
            values = Arrays.copyOf(values, 2 * values.length);
        }
        values[3 * size] = time;
        values[3 * size + 1] = position;
        values[3 * size + 2] = localTime;
        size++;
    }

    int size() {
        return size;
    }

    double time(int point) {
        return values[3 * point];
    }

    double position(int point) {
        return values[3 * point + 1];
    }

    double localTime(int point) {
        return values[3 * point + 2];
    }
}
