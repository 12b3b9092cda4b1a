/** What training produces and the decoder runs: plain values, which nothing changes once made. */
package org.rolandic.core.model;
