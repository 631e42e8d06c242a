<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>my-plugins</artifactId>
  <version>1</version>
  <description>One catopt plug-in of each kind. Copy this folder to start your own.</description>

  <properties>
    <catopt.version>0.1.0-SNAPSHOT</catopt.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-api</artifactId>
      <version>${catopt.version}</version>
    </dependency>
    <!-- For automatic differentiation; it brings Hipparchus too. -->
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-problems</artifactId>
      <version>${catopt.version}</version>
    </dependency>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-core</artifactId>
      <version>${catopt.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-subproblem</artifactId>
      <version>${catopt.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.catopt</groupId>
      <artifactId>cat-testkit</artifactId>
      <version>${catopt.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <systemPropertyVariables>
            <jqwik.database>${project.build.directory}/jqwik-database</jqwik.database>
            <jqwik.reporting.onlyfailures>true</jqwik.reporting.onlyfailures>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
