<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.catopt</groupId>
    <artifactId>catopt</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>cat-dense</artifactId>
  <description>The dense kernels that the subproblem solvers and automatic differentiation share.</description>

  <properties>
    <module.name>io.catopt.dense</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <!-- Only cat-subproblem brings OpenBLAS, so that one exclusion there leaves it out. -->
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>${openblas.version}</version>
      <scope>test</scope>
      <classifier>${native.classifier}</classifier>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>${javacpp.version}</version>
      <scope>test</scope>
      <classifier>${native.classifier}</classifier>
    </dependency>
  </dependencies>
</project>
