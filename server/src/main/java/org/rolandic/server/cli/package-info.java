/** The command line: a class for each command. Results go to standard output, all else to error. */
package org.rolandic.server.cli;
