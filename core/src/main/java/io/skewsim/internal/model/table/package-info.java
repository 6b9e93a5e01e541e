/** Reading a table, or a list of cases, from a file as people save it. */
package io.skewsim.internal.model.table;
