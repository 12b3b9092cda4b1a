/** The scoring thread's loop, and what keeps its latency low. */
package org.rolandic.server.live.scoring;
