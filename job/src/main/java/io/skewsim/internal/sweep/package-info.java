/** Many cases in one job: rounds of tasks that last about as long as each other, and then the writing of the tables. */
package io.skewsim.internal.sweep;
