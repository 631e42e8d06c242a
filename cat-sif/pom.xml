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

  <artifactId>cat-sif</artifactId>
  <description>The reader of CUTEst's SIF files and their Fortran.</description>

  <properties>
    <module.name>io.catopt.sif</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-autodiff</artifactId>
    </dependency>
  </dependencies>
</project>
