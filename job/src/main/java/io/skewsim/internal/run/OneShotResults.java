package io.skewsim.internal.run;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.result.Results;
import java.io.IOException;

/** Results that are made whole and cannot be resumed. What they replace is deleted only once they exist. */
interface OneShotResults {
    Results compute() throws IOException;

    static Results publish(CommandContext context, OneShotResults work) throws IOException {
        try (OutputFolder folder = context.lockFolder()) {
            if (folder.isUsed() && !context.overwrite()) {
                throw new InvalidInputException(
                        context.storage() + " already holds results; choose another --out, or add --overwrite");
            }
            Results results = work.compute();
            folder.clear();
            folder.publish(results);
            return results;
        }
    }
}
