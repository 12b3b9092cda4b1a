/** Keeps cues on their samples when time stamps jitter, bunch, drift, jump or use other clocks. */
package org.rolandic.core.timing;
