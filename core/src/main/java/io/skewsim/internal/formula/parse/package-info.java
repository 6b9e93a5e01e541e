/** From the text of a formula, in the spelling of any of several languages, to its tree. */
package io.skewsim.internal.formula.parse;
