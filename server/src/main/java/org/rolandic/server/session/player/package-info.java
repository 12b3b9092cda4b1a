/** How the demo's simulated person follows the cues and plays the games. */
package org.rolandic.server.session.player;
