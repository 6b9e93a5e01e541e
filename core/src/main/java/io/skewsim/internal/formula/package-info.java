/** A formula as a postfix program: its values, its derivatives, its kinks and the tables that it reads. */
package io.skewsim.internal.formula;
