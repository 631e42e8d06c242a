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

  <artifactId>cat-baselines</artifactId>
  <description>The methods that CAT is compared with.</description>

  <properties>
    <module.name>io.catopt.baselines</module.name>
    <!-- For Javadoc: the baselines are reached by name, so no class is public. -->
    <show>package</show>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-subproblem</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- Python plug-ins are served by the Python package, from within the jar. -->
      <resource>
        <directory>../python/src</directory>
        <targetPath>io/catopt/baselines/internal/bridge/python</targetPath>
        <includes>
          <include>__main__.py</include>
          <include>catopt/*.py</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
