<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.saddler</groupId>
    <artifactId>saddler-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>saddler-runs</artifactId>
  <description>Problem files, many searches, and the run folder.</description>

  <dependencies>
    <dependency>
      <groupId>dev.saddler</groupId>
      <artifactId>saddler-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.saddler</groupId>
      <artifactId>saddler-formula</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.saddler</groupId>
      <artifactId>saddler-fields</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.saddler</groupId>
      <artifactId>saddler-atoms</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <version>2.2.0</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.15.0</version>
    </dependency>
    <dependency>
      <groupId>dev.saddler</groupId>
      <artifactId>saddler-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
      <version>4.0.3</version>
    </dependency>
  </dependencies>
</project>
