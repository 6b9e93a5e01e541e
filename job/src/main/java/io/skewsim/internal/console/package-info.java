/** The results as they are printed. */
package io.skewsim.internal.console;
