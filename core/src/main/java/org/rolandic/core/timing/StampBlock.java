package org.rolandic.core.timing;

/**
 * Consecutive samples whose stamps run on without a leap, summed up.
 *
 * @param first the index of its first sample
 * @param step seconds by which that sample's stamp is later than its predecessor's leads one to
 *     expect
 * @param promptest the sample whose stamp is earliest for its index, and so nearest the truth
 * @param stamp that sample's stamp
 * @param spread seconds by which the stamps lie above that one on average, bunched ones left out
 */
record StampBlock(long first, double step, long promptest, double stamp, double spread) {}
