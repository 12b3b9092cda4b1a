<?xml version="1.0" encoding="UTF-8"?>
<!-- Takes liblsl 1.17.7 out of the mne-lsl wheel for one platform, and puts it among the jar's resources. -->
<project name="liblsl" default="pack" xmlns:if="ant:if" xmlns:unless="ant:unless">
  <property name="tag.linux-x86_64" value="manylinux_2_28_x86_64"/>
  <property name="tag.linux-arm64" value="manylinux_2_28_aarch64"/>
  <property name="tag.windows-x86_64" value="win_amd64"/>
  <property name="tag.macosx-arm64" value="macosx_11_0_arm64"/>
  <property name="tag.macosx-x86_64" value="macosx_11_0_x86_64"/>

  <macrodef name="pip">
    <attribute name="command"/>
    <attribute name="prefix" default=""/>
    <attribute name="platform"/>
    <sequential>
      <local name="have"/>
      <condition property="have">
        <resourcecount when="greater" count="0">
          <fileset dir="${work}" includes="*.whl"/>
        </resourcecount>
      </condition>
      <exec unless:set="have" executable="@{command}" failifexecutionfails="false" output="${work}/pip.log" append="true">
        <arg line="@{prefix} download --no-deps --only-binary=:all: --python-version 3.11 --require-hashes"/>
        <arg line="--platform ${tag.@{platform}}"/>
        <arg value="--requirement"/>
        <arg file="${basedir}/src/liblsl/wheel.txt"/>
        <arg value="--dest"/>
        <arg file="${work}"/>
      </exec>
    </sequential>
  </macrodef>

  <target name="pack">
    <property name="natives" location="${classes}/org/rolandic/protocol/lsl/native"/>
    <fail unless="tag.${platform}">There is no platform ${platform}; there are linux-x86_64, linux-arm64, windows-x86_64, macosx-arm64 and macosx-x86_64.</fail>
    <mkdir dir="${work}"/>
    <pip platform="${platform}" command="python3" prefix="-m pip"/>
    <pip platform="${platform}" command="pip"/>
    <pip platform="${platform}" command="pip3"/>
    <condition property="windows">
      <os family="windows"/>
    </condition>
    <pip if:set="windows" platform="${platform}" command="py" prefix="-m pip"/>
    <delete includeemptydirs="true" failonerror="false">
      <fileset dir="${natives}" includes="*/**" excludes="${platform}/**"/>
    </delete>
    <unzip dest="${natives}/${platform}" overwrite="false">
      <fileset dir="${work}" includes="*.whl"/>
      <patternset includes="mne_lsl/lsl/lib/*lsl*"/>
      <mergemapper to="liblsl"/>
    </unzip>
    <available file="${natives}/${platform}/liblsl" property="packed"/>
    <copy if:set="packed" file="${basedir}/src/liblsl/LICENSE.txt" todir="${natives}/${platform}"/>
    <echo unless:set="packed" level="warning">pip could not supply liblsl for ${platform}; ${work}/pip.log says why. Rolandic will look for the system's liblsl.</echo>
  </target>
</project>
