/** Writing recordings in the Extensible Data Format, version 1.0. */
package org.rolandic.protocol.xdf;
