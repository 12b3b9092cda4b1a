/** The control signal as datagrams, in the dialects of the programs that labs use for feedback. */
package org.rolandic.protocol.udp;
