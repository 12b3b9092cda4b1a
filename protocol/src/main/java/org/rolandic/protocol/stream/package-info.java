/** Live streams as Lab Streaming Layer defines them, apart from what carries them. */
package org.rolandic.protocol.stream;
