/** Files on any Hadoop file system, written so that a crash leaves each whole or absent. */
package io.skewsim.internal.storage;
