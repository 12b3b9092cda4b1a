/** Logs go to standard error, a line each. */
package org.rolandic.server.logging;
