/** The data source, and the query that samples a run. */
package io.skewsim.internal.spark.source;
