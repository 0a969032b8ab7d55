/**
 * Random and quasi-random numbers that depend on a key and a position alone, so that any thread can draw any of them.
 */
package dev.snell.numerics.random;
