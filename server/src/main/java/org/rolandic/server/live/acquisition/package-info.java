/** Finds LSL streams, and follows their samples, markers and timing. */
package org.rolandic.server.live.acquisition;
