/** Warnings and advice that are read off a compiled mesh. */
package io.skewsim.internal.compile.advice;
