package io.skewsim.internal.sampling.path;

import io.skewsim.internal.sampling.variate.WorkAllowance;

/** Counts a stream's work by kind, against its {@link WorkAllowance}. */
public final class WorkMeter {
    private final long[] counts = new long[Work.values().length];
    private final WorkAllowance allowance;

    WorkMeter(WorkAllowance allowance) {
        this.allowance = allowance;
    }

    public void count(Work kind, long units) {
        counts[kind.slot()] += units;
        allowance.spend(units);
    }

    /** Counts work without spending it, because the caller has spent it or it is part of other work. */
    public void record(Work kind, long units) {
        counts[kind.slot()] += units;
    }

    public long total(Work kind) {
        return counts[kind.slot()];
    }
}
