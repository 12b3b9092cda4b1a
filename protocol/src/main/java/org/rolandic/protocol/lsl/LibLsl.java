package org.rolandic.protocol.lsl;

import com.sun.jna.Pointer;

/**
 * The C functions of liblsl, by JNA's direct mapping. Pointers travel as {@code long}, so that a
 * call allocates nothing. C's {@code unsigned long} has 32 bits on Windows and 64 elsewhere: it is
 * passed as a {@code long} and returned as an {@code int}, which every 64-bit convention allows.
 */
final class LibLsl {
  static final int LOST = -2;

  private LibLsl() {}

  static native double lsl_local_clock();

  static native int lsl_resolve_all(long[] infos, int capacity, double seconds);

  static native long lsl_streaminfo_from_xml(byte[] xml);

  static native Pointer lsl_get_xml(long info);

  static native void lsl_destroy_streaminfo(long info);

  static native void lsl_destroy_string(Pointer text);

  static native long lsl_create_inlet(long info, int bufferSeconds, int chunkSamples, int recover);

  static native long lsl_get_fullinfo(long inlet, double timeout, int[] error);

  static native void lsl_open_stream(long inlet, double timeout, int[] error);

  static native double lsl_time_correction(long inlet, double timeout, int[] error);

  static native int lsl_pull_chunk_d(
      long inlet,
      long samples,
      long stamps,
      long sampleElements,
      long stampElements,
      double timeout,
      long error);

  static native double lsl_pull_sample_str(
      long inlet, long[] texts, int elements, double timeout, int[] error);

  static native void lsl_destroy_inlet(long inlet);

  static native long lsl_create_outlet(long info, int chunkSamples, int bufferSeconds);

  static native long lsl_get_info(long outlet);

  static native int lsl_push_chunk_dtn(long outlet, long samples, long elements, long stamps);

  static native int lsl_push_sample_strt(long outlet, long[] texts, double stamp);

  static native int lsl_have_consumers(long outlet);

  static native void lsl_destroy_outlet(long outlet);
}
