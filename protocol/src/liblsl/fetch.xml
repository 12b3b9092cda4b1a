<?xml version="1.0" encoding="UTF-8"?>
<!-- Takes liblsl out of the wheel that is pinned for one platform, and puts it among the jar's resources. -->
<project name="liblsl" default="pack" xmlns:if="ant:if" xmlns:unless="ant:unless">
  <import file="pip.xml"/>

  <target name="pack">
    <property name="natives" location="${classes}/org/rolandic/protocol/lsl/native"/>
    <download-wheel pinned="${basedir}/src/liblsl/wheel"/>
    <delete includeemptydirs="true" failonerror="false">
      <fileset dir="${natives}" includes="*/**" excludes="${platform}/**"/>
    </delete>
    <unzip dest="${natives}/${platform}" overwrite="false">
      <fileset dir="${work}" includes="*.whl"/>
      <patternset includes="mne_lsl/lsl/lib/*lsl*,pylsl/lib/*lsl*"/>
      <mergemapper to="liblsl"/>
    </unzip>
    <available file="${natives}/${platform}/liblsl" property="packed"/>
    <copy if:set="packed" file="${basedir}/src/liblsl/LICENSE.txt" todir="${natives}/${platform}"/>
    <echo unless:set="packed" level="warning">pip could not supply liblsl for ${platform}; ${work}/pip.log says why. Rolandic will look for the system's liblsl.</echo>
  </target>
</project>
