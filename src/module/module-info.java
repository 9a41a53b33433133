/** The Java API. It requires what an analysis needs; the command runs on the class path. */
open module undula {
  requires JTransforms;
  requires TarsosDSP;
  requires com.github.albfernandez.juniversalchardet;
  requires com.github.pjfanning.excelstreamingreader;
  requires com.google.gson;
  requires com.ibm.icu;
  requires com.microsoft.onnxruntime;
  requires commons.math3;
  requires java.desktop;
  requires org.apache.commons.codec;
  requires org.apache.commons.compress;
  requires org.apache.commons.csv;
  requires org.apache.commons.io;
  requires org.apache.commons.lang3;
  requires org.apache.commons.text;
  requires org.bytedeco.ffmpeg;
  requires org.bytedeco.javacpp;
  requires org.bytedeco.opencv;
  requires org.apache.poi.ooxml;
  requires org.jspecify;

  exports undula.analysis;
  exports undula.music;
}
