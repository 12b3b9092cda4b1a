/** The control signal as datagrams, in the formats of the programs that labs use for feedback. */
package org.rolandic.protocol.udp;
