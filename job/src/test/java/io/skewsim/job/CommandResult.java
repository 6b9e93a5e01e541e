package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;

/** How a command ended. */
record CommandResult(int status, String out, String err) {
    CommandResult expect(int expected) {
        assertThat(status).as("exit status, after%n%s%s", out, err).isEqualTo(expected);
        return this;
    }

    /** A refusal has exit status 2, one line on standard error and nothing on standard output. */
    void expectRefusal(String... parts) {
        assertThat(expect(2).err).hasLineCount(1).contains(parts);
        assertThat(out).isEmpty();
    }
}
