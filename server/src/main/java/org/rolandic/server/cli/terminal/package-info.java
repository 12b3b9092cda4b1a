/** What commands print, and how they learn of Ctrl-C. */
package org.rolandic.server.cli.terminal;
