/**
 * Makes working samples fit a model's calibration: restores their gain and reference, estimates bad
 * electrodes from the others, and says when the result cannot be trusted. Nothing here allocates
 * for a sample.
 */
package org.rolandic.core.repair;
