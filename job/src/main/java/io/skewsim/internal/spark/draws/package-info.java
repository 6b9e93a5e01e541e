/** The columns of the table of draws, and its Parquet files. */
package io.skewsim.internal.spark.draws;
