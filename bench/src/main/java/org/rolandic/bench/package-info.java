/** Benchmarks, and runs beside Python peers. {@code bench/run} starts them. */
package org.rolandic.bench;
