/**
 * Works a member's classifier out from a prior and running sums over trials. Values in, values out.
 */
package org.rolandic.core.learning;
