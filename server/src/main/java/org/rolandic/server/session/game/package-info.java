/** The feedback games. They have no clock and no display. */
package org.rolandic.server.session.game;
