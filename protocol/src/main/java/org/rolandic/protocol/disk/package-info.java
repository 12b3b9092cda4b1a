/** Writing files so that nothing is lost or overwritten. */
package org.rolandic.protocol.disk;
