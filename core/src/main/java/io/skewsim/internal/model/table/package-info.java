/** Reading two columns of numbers from a file as people save it. */
package io.skewsim.internal.model.table;
