<?xml version="1.0" encoding="UTF-8"?>
<!-- Holds the examples to catopt's own linters. A copy of this folder needs only pom.xml. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.catopt</groupId>
    <artifactId>catopt</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>examples-lint</artifactId>

  <properties>
    <module.name>io.catopt.examples</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-problems</artifactId>
    </dependency>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-subproblem</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <directory>${project.basedir}/target/lint</directory>
  </build>
</project>
