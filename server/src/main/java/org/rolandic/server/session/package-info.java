/**
 * Coordinates the experiment, and states it in the records that the routes send. It knows no HTTP,
 * and time is given to it. The packages below hold the parts, and none of them names this one.
 */
package org.rolandic.server.session;
