/** Reading and writing Parquet with the library that Spark ships, and without Spark's committers. */
package io.skewsim.internal.parquet;
