package io.skewsim.internal.run;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.result.Durations;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;

/** A bar with the rate and the time left on a terminal, and a plain line now and then elsewhere. */
public final class ProgressBar implements AutoCloseable {
    private static final int BAR_WIDTH = 24;

    private final PrintWriter log;
    private final String unit;

    /** Java can only tell whether standard output is a terminal, so submit.sh says it of standard error. */
    private final boolean terminal = "1".equals(System.getenv("SKEWSIM_TERMINAL"));

    private final long from;
    private final long to;
    private final LongSupplier sampled;
    private final long began = System.nanoTime();
    private final Timer timer = new Timer("skewsim-progress", true);
    private long lastSampled;
    private long printed;
    private double rate;
    private boolean closed;

    /** Shows progress from {@code from} to {@code to}. {@code sampled} gives the amount done since {@code from}. */
    public ProgressBar(PrintWriter log, String unit, long from, long to, LongSupplier sampled) {
        this.log = log;
        this.unit = unit;
        this.from = from;
        this.to = to;
        this.sampled = sampled;
        long millis = terminal ? 250 : 5000;
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        print();
                    }
                },
                millis,
                millis);
    }

    private synchronized void print() {
        if (closed) {
            return;
        }
        long now = Math.min(sampled.getAsLong(), to - from);
        if (now != lastSampled) { // tasks report when they end, so the rate is taken only then
            rate = now * 1e9 / (System.nanoTime() - began);
            lastSampled = now;
        }
        printed = now;
        double share = (double) (from + now) / to;
        String line = String.format(Locale.ROOT, "%3d%%  %,d of %,d %s", (int) (100 * share), from + now, to, unit)
                + (rate > 0
                        ? "  " + show(rate, 3) + " " + unit + "/s  " + Durations.show((to - from - now) / rate)
                                + " left"
                        : "");
        int filled = (int) (share * BAR_WIDTH);
        log.print(
                terminal
                        ? "\r[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + line + "\033[K"
                        : line + "\n");
        log.flush();
    }

    @Override
    public synchronized void close() {
        timer.cancel();
        if (terminal || printed < to - from) {
            print();
        }
        closed = true;
        if (terminal) {
            log.println();
        }
    }
}
