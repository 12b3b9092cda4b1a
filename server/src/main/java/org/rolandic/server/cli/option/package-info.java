/** Groups of options that several commands share. */
package org.rolandic.server.cli.option;
