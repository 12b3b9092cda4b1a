/** Discrete commands from the decoder's decisions, and stillness while the person rests. */
package org.rolandic.core.command;
