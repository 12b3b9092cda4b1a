/** The running server below its console: finding the amplifier, scoring, outputs and recording. */
package org.rolandic.server.live;
