package io.skewsim.internal.sampling.variate;

/**
 * How much work a draw may still do. Every rejection loop spends from it, so none can run for ever or miss a
 * cancellation.
 */
public final class WorkAllowance {
    /** About a millisecond of work. */
    private static final long BETWEEN_POLLS = 1 << 14;

    /** Unwinds a draw that has run out. */
    public static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Exhausted() {
            super(null, null, false, false);
        }
    }

    private Runnable poll = () -> {};
    private long betweenPolls = BETWEEN_POLLS;
    private long spent;
    private long limit = Long.MAX_VALUE;
    private long nextCheck;

    /** Allows this many units from now on, in place of what was left. */
    public void grant(long units) {
        limit = spent + units;
        if (limit < nextCheck) {
            nextCheck = limit;
        }
    }

    /** The poll runs now and then, even within one draw, and stops the work by throwing. */
    public void pollWith(Runnable stopIfCancelled) {
        poll = stopIfCancelled;
    }

    /** Sets a poll that runs after every so many units. */
    public void pollWith(Runnable observer, long units) {
        poll = observer;
        betweenPolls = units;
    }

    public long betweenPolls() {
        return betweenPolls;
    }

    public void spend(long units) {
        spent += units;
        if (spent > nextCheck) {
            checkAndPoll();
        }
    }

    private void checkAndPoll() {
        if (spent > limit) {
            throw new Exhausted();
        }
        nextCheck = Math.min(spent + betweenPolls, limit);
        poll.run();
    }
}
