<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.saddler</groupId>
    <artifactId>saddler-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>saddler-report</artifactId>
  <description>Draws a run folder as one HTML page.</description>

  <dependencies>
    <dependency>
      <groupId>dev.saddler</groupId>
      <artifactId>saddler-runs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Assets.java names this version in the path of the script. -->
      <groupId>org.webjars.npm</groupId>
      <artifactId>d3</artifactId>
      <version>7.9.0</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
