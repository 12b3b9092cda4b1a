<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rolandic</groupId>
    <artifactId>rolandic</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rolandic-bench</artifactId>
  <description>Benchmarks, and side-by-side runs against Python peers</description>

  <dependencies>
    <dependency>
      <groupId>org.rolandic</groupId>
      <artifactId>rolandic-server</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
