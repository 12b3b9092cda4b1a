<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rolandic</groupId>
    <artifactId>rolandic</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rolandic-core</artifactId>
  <description>Signals, causal filters, the model and its decoder</description>
</project>
