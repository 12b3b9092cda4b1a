/** Linear classifiers over the decoder's features, and how well they do on trials held out. */
package org.rolandic.calibration.classifier;
