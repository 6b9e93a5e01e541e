/** Reading a model: from a file, flags or the builder to a checked equation and the settings of a run. */
package io.skewsim.internal.model.file;
