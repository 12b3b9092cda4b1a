/** Lab Streaming Layer, on the real liblsl. */
package org.rolandic.protocol.lsl;
