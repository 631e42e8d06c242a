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

  <artifactId>cat-autodiff</artifactId>
  <description>Automatic differentiation, expressions, and the compiled structure that SIF shares.</description>

  <properties>
    <module.name>io.catopt.autodiff</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-dense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-core</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
      <scope>test</scope>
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
  </dependencies>
</project>
