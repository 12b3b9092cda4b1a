/** One class for each subcommand, with the helpers that only it uses. */
package org.rolandic.server.cli.command;
