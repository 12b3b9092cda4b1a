/** Publishes the control signal. */
package org.rolandic.server.live.output;
