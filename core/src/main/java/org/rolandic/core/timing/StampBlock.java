package org.rolandic.core.timing;

/**
 * A summary of consecutive samples whose stamps have no jump.
 *
 * @param first the index of its first sample
 * @param step that sample's stamp − its predecessor's − one period, in seconds
 * @param leastDelayed the sample whose stamp is earliest for its index, and so nearest the truth
 * @param stamp that sample's stamp
 * @param spread seconds by which the stamps lie above that one on average, bunched ones left out
 */
record StampBlock(long first, double step, long leastDelayed, double stamp, double spread) {}
