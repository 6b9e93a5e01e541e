/** Spark sessions, ranges of work, and what is sent to executors. */
package io.skewsim.internal.spark;
