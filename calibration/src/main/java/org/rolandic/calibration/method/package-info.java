/** The decoding methods. Each is a trainer that returns members made of the decoder's stages. */
package org.rolandic.calibration.method;
