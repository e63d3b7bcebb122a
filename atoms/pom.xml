<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.saddler</groupId>
    <artifactId>saddler-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>saddler-atoms</artifactId>
  <description>Structures, XYZ files, potentials and priors.</description>

  <properties>
    <internal.module>false</internal.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.saddler</groupId>
      <artifactId>saddler-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- For its digits of numbers. Jackson 3 has packages of its own, so it cannot clash with Spark's Jackson 2. -->
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>3.3.0</version>
    </dependency>
    <!-- Loads libxtb, in child processes only. -->
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.17.0</version>
    </dependency>
    <dependency>
      <groupId>dev.saddler</groupId>
      <artifactId>saddler-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
