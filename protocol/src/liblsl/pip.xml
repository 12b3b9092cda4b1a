<?xml version="1.0" encoding="UTF-8"?>
<!-- Defines <download-wheel>, for the builds of liblsl and of the package's Java runtime. -->
<project name="pip" xmlns:if="ant:if" xmlns:unless="ant:unless">
  <property name="tag.linux-x86_64" value="manylinux_2_28_x86_64 --platform manylinux1_x86_64"/>
  <property name="tag.linux-arm64" value="manylinux_2_28_aarch64 --platform manylinux_2_17_aarch64"/>
  <property name="tag.windows-x86_64" value="win_amd64"/>
  <property name="tag.macosx-arm64" value="macosx_11_0_arm64"/>
  <property name="tag.macosx-x86_64" value="macosx_11_0_x86_64"/>
  <fail unless="tag.${platform}">There is no platform ${platform}; there are linux-x86_64, linux-arm64, windows-x86_64, macosx-arm64 and macosx-x86_64.</fail>
  <condition property="on.windows">
    <os family="windows"/>
  </condition>

  <macrodef name="pip">
    <attribute name="command"/>
    <attribute name="prefix" default=""/>
    <attribute name="platform" default="${platform}"/>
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
        <arg file="${requirement}"/>
        <arg value="--dest"/>
        <arg file="${work}"/>
      </exec>
    </sequential>
  </macrodef>

  <!-- Puts into ${work} the wheel for ${platform} that PINNED-${platform}.txt names, or else PINNED.txt. -->
  <macrodef name="download-wheel">
    <attribute name="pinned"/>
    <sequential>
      <condition property="requirement" value="@{pinned}-${platform}.txt" else="@{pinned}.txt">
        <available file="@{pinned}-${platform}.txt"/>
      </condition>
      <mkdir dir="${work}"/>
      <pip command="python3" prefix="-m pip"/>
      <pip command="pip"/>
      <pip command="pip3"/>
      <pip if:set="on.windows" command="py" prefix="-m pip"/>
    </sequential>
  </macrodef>
</project>
